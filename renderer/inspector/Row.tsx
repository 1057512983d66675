import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Problem } from '../../core/graph/problem.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { ProblemList } from './ProblemList.tsx';

interface RowProps {
  label: string;
  /** The id of the control. */
  htmlFor?: string;
  description?: string;
  /** The control goes beneath its label, at full width. */
  wide?: boolean;
  /** Given while the value is not the default. */
  onReset?: (() => void) | undefined;
  /** Further buttons at the end of the label's line. */
  tools?: ReactNode;
  problems?: readonly Problem[];
  property?: string;
  children: ReactNode;
}

export function Row({
  label,
  htmlFor,
  description,
  wide,
  onReset,
  tools,
  problems = [],
  property,
  children,
}: RowProps) {
  return (
    <div className="inspector-row" data-wide={wide || undefined} data-property={property}>
      <label className="inspector-label" htmlFor={htmlFor} title={description} data-set={onReset && ''}>
        {label}
      </label>
      <div className="inspector-control">{children}</div>
      <div className="inspector-row-tools">
        {tools}
        {onReset && (
          <IconButton className="inspector-small" label={`Reset ${label}`} icon={RotateCcw} onClick={onReset} />
        )}
      </div>
      <ProblemList problems={problems} />
    </div>
  );
}
