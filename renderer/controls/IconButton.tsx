import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { shortcutText } from '../commands/shortcuts.ts';

interface Props extends Omit<ComponentProps<'button'>, 'children'> {
  label: string;
  icon: LucideIcon;
  /** For a button that stays down. */
  pressed?: boolean;
  /** Shown in its tip, written as for a command. */
  shortcut?: string;
}

export function IconButton({ label, icon: Icon, pressed, shortcut, className = '', ...rest }: Props) {
  return (
    <button
      type="button"
      className={`button button-quiet icon-button ${className}`}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${shortcutText(shortcut)})` : label}
      {...rest}
    >
      <Icon size={15} aria-hidden />
    </button>
  );
}
