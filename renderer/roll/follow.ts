/** Keeps the roll's own state true as the piece, the selection and playback change. */
import { call } from '../bridge.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { renderingOf } from '../state/sync.ts';
import { useTransport } from '../state/transport.ts';
import { editableNode, startEditing, stopEditing } from './editing.ts';
import { choose, useRoll } from './state.ts';

/** Editing follows the selection from one node of notes to the next, and starts by itself on an empty one. */
function followPiece(now: ReturnType<typeof usePiece.getState>, before: typeof now): void {
  if (now.opened !== before.opened) {
    useRoll.setState({ spans: {}, ruler: undefined, editing: undefined, path: undefined });
    return;
  }
  const { editing, path } = useRoll.getState();
  const node = editableNode();
  const isReselected = now.selection !== before.selection;
  if (path && isReselected && !now.selection.some((id) => path.includes(id))) useRoll.setState({ path: undefined });
  if (!editing) {
    if (isReselected && node?.rows.length === 0) startEditing();
  } else if (!node) stopEditing();
  else if (node.id !== editing.node) startEditing();
  else if (node.rows.length !== before.piece.nodes[node.id].rows.length) choose([]);
}

/** While one node plays on its own the playhead moves in that node's time, so the roll shows that node's notes. */
async function showNodeAlone(): Promise<void> {
  const { node } = useTransport.getState();
  // A node that cannot be rendered cannot be played either, and the player says why.
  const data = node === undefined ? undefined : await call('renderNode', node).catch(() => undefined);
  if (node === useTransport.getState().node) useRoll.setState({ alone: data && renderingOf(data) });
}

export function followEditor(): void {
  usePiece.subscribe(followPiece);
  useTransport.subscribe((now, before) => now.node !== before.node && showNodeAlone());
  useRendered.subscribe(
    (now, before) => now.rendering !== before.rendering && useRoll.getState().alone && showNodeAlone(),
  );
}
