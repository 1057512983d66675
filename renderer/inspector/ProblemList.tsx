import { CircleAlert, TriangleAlert } from 'lucide-react';
import type { Problem } from '../../core/graph/problem.ts';
import { sentence } from '../shell/sentence.ts';

/** Beside its property, a message need not start with the property's name. */
function wording({ message, property, row }: Problem): string {
  const text = property && message.startsWith(`${property}: `) ? message.slice(property.length + 2) : message;
  if (row !== undefined) return `Row ${(row + 1).toLocaleString('en-US')}: ${text}`;
  return sentence({ message: text, property });
}

export function ProblemList({ problems }: { problems: readonly Problem[] }) {
  return problems.map((problem) => {
    const Icon = problem.severity === 'error' ? CircleAlert : TriangleAlert;
    return (
      <p key={problem.message} className="inspector-note" data-tone={problem.severity} role="status">
        <Icon size={13} aria-label={problem.severity} role="img" />
        <span>{wording(problem)}</span>
      </p>
    );
  });
}
