import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { IconButton } from './IconButton.tsx';

interface Props {
  title: string;
  open?: boolean;
  /** Called on Escape, the close button and a click outside. */
  onClose(): void;
  /** The buttons along the bottom, the main one last. */
  actions?: ReactNode;
  /** Pixels. */
  width?: number;
  className?: string;
  children?: ReactNode;
}

function OpenDialog({ title, onClose, actions, width = 440, className = '', children }: Props) {
  const [focusedBefore] = useState(() => document.activeElement as HTMLElement | null);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-veil" />
        <Radix.Content
          className={`dialog ${className}`}
          style={{ width }}
          aria-describedby={undefined}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (document.activeElement === document.body) focusedBefore?.focus();
          }}
        >
          <Radix.Title className="dialog-title">{title}</Radix.Title>
          <div className="dialog-body">{children}</div>
          {actions && <div className="dialog-actions">{actions}</div>}
          <IconButton className="dialog-close" label="Close" icon={X} onClick={onClose} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** A modal dialog. Focus starts on the control that has `autoFocus`, or else on the first. */
export const Dialog = ({ open = true, ...rest }: Props) => (open ? <OpenDialog {...rest} /> : null);
