import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

interface FoldProps {
  title: string;
  /** Shown faintly after the title. */
  detail?: string;
  open: boolean;
  onToggle(open: boolean): void;
  tools?: ReactNode;
  children: ReactNode;
}

export function Fold({ title, detail, open, onToggle, tools, children }: FoldProps) {
  return (
    <div className="inspector-fold">
      <div className="inspector-line">
        <button type="button" className="inspector-fold-title" aria-expanded={open} onClick={() => onToggle(!open)}>
          <ChevronRight size={13} aria-hidden />
          {title}
          {detail && <span className="inspector-detail">{detail}</span>}
        </button>
        {tools}
      </div>
      {open && children}
    </div>
  );
}
