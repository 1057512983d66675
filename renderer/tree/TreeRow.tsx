import { ChevronRight, CircleAlert, Link2, TriangleAlert } from 'lucide-react';
import { memo } from 'react';
import type { GraphNode } from '../../core/graph/piece.ts';
import { isOn } from '../../core/restructure/reach.ts';
import { NameField } from '../canvas/NameField.tsx';
import { useIsSelected } from '../canvas/selection.ts';
import { useCanvas } from '../canvas/state.ts';
import { titleOf } from '../canvas/title.ts';
import { useProblems } from '../canvas/use-problems.ts';
import { categoryColour } from '../colours.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import type { Zone } from './moves.ts';
import type { Row } from './rows.ts';

export const ROW_HEIGHT = 24;
const INDENT = 11;
/** Deeper rows are indented no further, so that their names stay in sight. */
const DEEPEST = 10;

export const rowElementId = (row: Row): string => `tree-${row.key}`;

interface Props {
  row: Row;
  index: number;
  active: boolean;
  drop?: Zone;
}

export const TreeRow = memo(function TreeRow({ row, index, active, drop }: Props) {
  const { id } = row;
  const node = usePiece((state): GraphNode | undefined => state.piece.nodes[id]);
  const category = useRendered((state) => state.declarations.get(node?.type ?? '')?.category);
  const summary = useRendered((state) => state.reports[id]?.summary);
  const selected = useIsSelected(id);
  const typing = useCanvas((state) => active && state.typing?.id === id && state.typing.view === 'tree');
  const [problem] = useProblems(id);
  if (!node) return null;
  const title = titleOf(node);
  const Sign = problem?.severity === 'error' ? CircleAlert : TriangleAlert;
  const states = (['mute', 'bypass', 'solo'] as const).filter((name) => isOn(node, name));
  const isLoose = !row.wired && row.level === 1;
  const detail = [title !== node.type && node.type, isLoose ? 'not wired in' : summary].filter(Boolean).join(' · ');
  return (
    // biome-ignore lint/a11y/useFocusableInteractive: the tree holds the focus, and names its active row
    <div
      id={rowElementId(row)}
      className="tree-row"
      role="treeitem"
      aria-label={title}
      aria-description={[detail, ...states, row.again && 'shared', problem?.message].filter(Boolean).join(', ')}
      aria-level={row.level}
      aria-posinset={row.place}
      aria-setsize={row.siblings}
      aria-expanded={row.expandable ? row.expanded : undefined}
      aria-selected={selected}
      data-index={index}
      data-active={active || undefined}
      data-drop={drop}
      data-silent={!row.wired || isOn(node, 'mute') || undefined}
      title={[title, detail, problem?.message].filter(Boolean).join('\n')}
      draggable={!typing}
      style={{ top: index * ROW_HEIGHT, paddingLeft: Math.min(row.level - 1, DEEPEST) * INDENT }}
    >
      <span className="tree-twist">
        {row.expandable && <ChevronRight size={12} aria-hidden />}
        {row.again && <Link2 size={11} aria-hidden />}
      </span>
      <i className="category-dot" style={{ color: categoryColour(category ?? '') }} />
      {typing ? <NameField node={node} /> : <span className="tree-title">{title}</span>}
      {!typing && <span className="tree-detail">{detail}</span>}
      {states.map((name) => (
        <b key={name} className="tree-state">
          {name[0].toUpperCase()}
        </b>
      ))}
      {problem && <Sign className={`tree-${problem.severity}`} size={12} aria-hidden />}
    </div>
  );
});
