import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { Popover } from 'radix-ui';
import { create } from 'zustand';
import { useShallow } from 'zustand/shallow';
import { nodeLabel } from '../../core/graph/piece.ts';
import { isError, type Problem } from '../../core/graph/problem.ts';
import { useDocument } from '../state/document.ts';
import { select, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { counted } from './figures.ts';
import { showPanel, usePanels } from './panels.ts';

const MOST_LISTED = 200;

const useListOpen = create(() => false);
export const showProblems = (): void => useListOpen.setState(true);

const keyOf = ({ node, message }: Problem): string => `${node} ${message}`;

function ProblemRow({ problem }: { problem: Problem }) {
  const node = usePiece(({ piece }) => (problem.node ? piece.nodes[problem.node] : undefined));
  const Icon = isError(problem) ? CircleAlert : TriangleAlert;
  const place = [node && nodeLabel(node), problem.line && `line ${problem.line}`].filter(Boolean).join(', ');
  const content = (
    <>
      <Icon className={`tone-${problem.severity}`} size={14} role="img" aria-label={problem.severity} />
      <span>
        {place && <strong>{place}: </strong>}
        {problem.message}
      </span>
    </>
  );
  if (!node) return <div className="problem">{content}</div>;
  const reveal = (): void => {
    select([node.id]);
    showPanel(usePanels.getState().panels.find(({ area }) => area === 'right')?.id ?? '');
  };
  return (
    <Popover.Close className="problem" onClick={reveal}>
      {content}
    </Popover.Close>
  );
}

/** The count of problems, which opens their list: those of the last render, and those met in reading the file. */
export function Problems() {
  const rendered = useRendered(({ rendering }) => rendering.problems);
  const read = useDocument(({ warnings }) => warnings);
  const open = useListOpen();
  // A warning from the file no longer holds once its node is gone.
  const standing = usePiece(useShallow(({ piece }) => read.filter(({ node }) => !node || node in piece.nodes)));
  const problems = [...new Map([...rendered, ...standing].map((problem) => [keyOf(problem), problem])).values()];
  const errors = problems.filter(isError);
  const warnings = problems.filter((problem) => !isError(problem));
  const culprit = usePiece(({ piece }) => piece.nodes[errors[0]?.node ?? '']);
  const tone = errors.length > 0 ? 'error' : warnings.length > 0 ? 'warning' : 'calm';
  const Icon = { error: CircleAlert, warning: TriangleAlert, calm: CircleCheck }[tone];
  const counts = [
    errors.length && counted(errors.length, 'error'),
    warnings.length && counted(warnings.length, 'warning'),
  ];
  return (
    <Popover.Root open={open} onOpenChange={(value) => useListOpen.setState(value)}>
      <Popover.Trigger className={`status-problems tone-${tone}`}>
        <Icon size={13} aria-hidden />
        {counts.filter(Boolean).join(', ') || 'No problems'}
      </Popover.Trigger>
      {errors.length > 0 && (
        <span className="status-first-error">
          {culprit && `${nodeLabel(culprit)}: `}
          {errors[0].message}
        </span>
      )}
      <Popover.Portal>
        <Popover.Content
          className="problems"
          side="top"
          align="start"
          sideOffset={6}
          collisionPadding={8}
          aria-label="Problems"
        >
          {[...errors, ...warnings].slice(0, MOST_LISTED).map((problem) => (
            <ProblemRow key={keyOf(problem)} problem={problem} />
          ))}
          {problems.length > MOST_LISTED && <div className="problem">And {problems.length - MOST_LISTED} more.</div>}
          {problems.length === 0 && <div className="problem">The piece has no errors or warnings.</div>}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
