import { create } from 'zustand';
import type { Declaration } from '../../core/graph/declarations.ts';
import type { GraphNode } from '../../core/graph/piece.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { call, on, tell } from '../bridge.ts';
import { Button } from '../controls/Button.tsx';
import { usePiece } from '../state/piece.ts';
import { sendPiece } from '../state/sync.ts';
import { editorOf, withText } from './slot.ts';

interface ActionState {
  /** The piece and node of the latest run. */
  owner?: string;
  running?: { label: string; progress: number };
  cancelled?: boolean;
  outcome?: { text: string; tone?: 'error' };
}

/** Outside the panel, so that a search goes on while the composer looks at other nodes. The host runs one at a time. */
const useAction = create<ActionState>(() => ({}));

const ownerOf = (node: GraphNode): string => `${usePiece.getState().opened} ${node.id}`;

async function run(node: GraphNode, declaration: Declaration, name: string, label: string): Promise<void> {
  const editNode = editorOf(node.id);
  useAction.setState({ owner: ownerOf(node), running: { label, progress: 0 }, cancelled: false, outcome: undefined });
  const stopListening = on('actionProgress', (progress) => useAction.setState({ running: { label, progress } }));
  try {
    sendPiece();
    const found = await call('runAction', node.id, name);
    // A result may already be on its way when Cancel is pressed.
    const result = useAction.getState().cancelled ? null : found;
    editNode(label, (piece) =>
      Object.entries(result?.properties ?? {}).reduce(
        (next, [property, text]) => withText(next, node.id, property, declaration.properties[property], text),
        piece,
      ),
    );
    useAction.setState({ outcome: { text: result ? (result.message ?? 'Done.') : 'Cancelled.' } });
  } catch (error) {
    useAction.setState({ outcome: { text: messageOf(error), tone: 'error' } });
  } finally {
    stopListening();
    useAction.setState({ running: undefined });
  }
}

function cancel(): void {
  useAction.setState({ cancelled: true });
  tell('cancelAction');
}

export function Actions({ node, declaration }: { node: GraphNode; declaration: Declaration }) {
  const { owner, running, outcome } = useAction();
  if (declaration.actions.length === 0) return null;
  return (
    <div className="inspector-stack inspector-actions">
      {running ? (
        <div className="inspector-line">
          {running.label}
          <progress className="inspector-gap" aria-label={running.label} value={running.progress} />
          <Button onClick={cancel}>Cancel</Button>
        </div>
      ) : (
        <div className="inspector-wrap">
          {declaration.actions.map(({ name, label, description }) => (
            <Button key={name} title={description} onClick={() => run(node, declaration, name, label)}>
              {label}
            </Button>
          ))}
        </div>
      )}
      {outcome && owner === ownerOf(node) && (
        <p className="inspector-note" data-tone={outcome.tone} role="status">
          {outcome.text}
        </p>
      )}
    </div>
  );
}
