import { Handle, type NodeProps, Position } from '@xyflow/react';
import { CircleAlert, Infinity as Endless, Layers, TriangleAlert, Volume2 } from 'lucide-react';
import { type CSSProperties, memo } from 'react';
import { type GraphNode, nodeLabel, PIECE } from '../../core/graph/piece.ts';
import { isError, type Problem } from '../../core/graph/problem.ts';
import { isOn } from '../../core/restructure/reach.ts';
import { categoryColour } from '../colours.ts';
import { amountOf } from '../shell/figures.ts';
import { sentence } from '../shell/sentence.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { flip } from './edits.ts';
import { type FlowNode, inputSocket, OUTPUT } from './flow-elements.ts';
import { InputRows } from './InputRows.tsx';
import { NameField } from './NameField.tsx';
import { type Card, currentScene, socketOffset } from './scene.ts';
import { useIsSelected } from './selection.ts';
import { useCanvas } from './state.ts';
import { Thumbnail } from './Thumbnail.tsx';
import { titleOf } from './title.ts';
import { useProblems } from './use-problems.ts';

const SWITCHES = { mute: 'Muted', bypass: 'Bypassed', solo: 'Solo' } as const;

function Body({ node, card, problems }: { node: GraphNode; card: Card; problems: readonly Problem[] }) {
  const report = useRendered((state) => state.reports[node.id]);
  const known = useRendered((state) => state.declarations.has(node.type));
  const error = problems.find(isError);
  if (!known)
    return <p className="card-message">No node type “{node.type}” is installed. Its settings and wires are kept.</p>;
  if (error) return <p className="card-message">{sentence(error)}</p>;
  const summary = report && (node.type === PIECE || !report.summary ? amountOf(report) : report.summary);
  const lacksInput = card.input && node.children.length === 0 && !report?.connections.length;
  return (
    <div className="card-body">
      <p className="card-summary" title={report && `${report.summary}\n${amountOf(report)}`.trim()}>
        {summary}
      </p>
      {report?.thumbnail.length ? (
        <Thumbnail notes={report.thumbnail} />
      ) : (
        <p className="card-hint">{lacksInput && 'Wire notes in at the left'}</p>
      )}
      {report?.endless && <Endless className="card-endless" size={13} aria-label="Endless" />}
    </div>
  );
}

/** The state of a node, on tabs above its card. Clicking one turns it off. */
function Tags({ node, card }: { node: GraphNode; card: Card }) {
  const hidesError = useRendered(
    ({ rendering }) =>
      card.holds > 0 &&
      rendering.problems.some(
        (problem) => isError(problem) && currentScene().hidden.get(problem.node ?? '') === node.id,
      ),
  );
  const tag = (name: 'folded' | keyof typeof SWITCHES, tip: string) => ({
    className: 'card-tag nodrag',
    'data-switch': name,
    title: tip,
    tabIndex: -1,
    onClick: () => flip(name, [node.id]),
  });
  return (
    <div className="card-tags">
      {isOn(node, 'folded') && (
        <button type="button" {...tag('folded', 'Unfold')} data-error={hidesError || undefined}>
          {hidesError ? <CircleAlert size={10} aria-hidden /> : <Layers size={10} aria-hidden />}
          {card.holds} folded
        </button>
      )}
      {(['mute', 'bypass', 'solo'] as const)
        .filter((name) => isOn(node, name))
        .map((name) => (
          <button key={name} type="button" {...tag(name, 'Turn off')}>
            {SWITCHES[name]}
          </button>
        ))}
      {!card.wired && (
        <span className="card-tag" title="No wire leads from it to the piece, so it is silent.">
          Not wired in
        </span>
      )}
    </div>
  );
}

const Content = memo(function Content({ card }: { card: Card }) {
  const { id } = card;
  const node = usePiece((state): GraphNode | undefined => state.piece.nodes[id]);
  const selected = useIsSelected(id);
  const typing = useCanvas((state) => state.typing?.id === id && state.typing.view === 'canvas');
  const running = useTransport((state) => state.running.has(id));
  const known = useRendered((state) => state.declarations.has(node?.type ?? ''));
  const problems = useProblems(id);
  if (!node) return null;
  const title = titleOf(node);
  const severity = problems[0]?.severity;
  const Sign = severity === 'error' ? CircleAlert : TriangleAlert;
  const messages = problems.map(({ message }) => message).join('\n');
  const looks = { selected, running, missing: !known, root: !card.output, stacked: card.holds > 0 };
  const classes = Object.entries({
    ...looks,
    silent: !card.wired || isOn(node, 'mute'),
    bypassed: isOn(node, 'bypass'),
  });
  return (
    <figure
      className={['card', ...classes.flatMap(([name, on]) => (on ? name : []))].join(' ')}
      style={{ '--category': categoryColour(card.category) } as CSSProperties}
      aria-label={nodeLabel(node)}
      data-type={node.type}
      data-problem={known ? severity : undefined}
      title={messages || undefined}
    >
      <div className="card-header">
        {!card.output && <Volume2 size={13} aria-hidden />}
        {typing ? <NameField node={node} /> : <span className="card-title">{title}</span>}
        {severity && <Sign className="card-sign" size={13} role="img" aria-label={`${severity}: ${messages}`} />}
      </div>
      {(title !== node.type || !card.output) && <span className="card-type">{card.output ? node.type : 'Output'}</span>}
      <Body node={node} card={card} problems={problems} />
      <Tags node={node} card={card} />
      {known && severity === 'warning' && <p className="card-warning">{sentence(problems[0])}</p>}
      {card.rows > 0 && <InputRows node={node} />}
      {card.input && card.rows === 0 && (
        <Handle id={inputSocket()} type="target" position={Position.Left} style={{ top: socketOffset() }} />
      )}
      {card.output && <Handle id={OUTPUT} type="source" position={Position.Right} style={{ top: socketOffset() }} />}
    </figure>
  );
});

/** React Flow draws this again on every step of a drag; the content only when the node itself changes. */
export const NodeCard = ({ data }: NodeProps<FlowNode>) => <Content card={data.card} />;
