import type { Column } from '../../core/api/score.ts';
import type { Handlers } from '../../core/bridge/index.ts';
import type { RenderCalls } from '../../core/bridge/render.ts';
import { applyChange } from '../../core/graph/change.ts';
import type { NodeId } from '../../core/graph/piece.ts';
import type { NodeReport } from '../../core/traverse/results.ts';
import { RenderThread, threadOf } from '../render/thread.ts';
import type { Session } from '../session.ts';

const bytesOf = ({ buffer, byteOffset, byteLength }: Float64Array) => Buffer.from(buffer, byteOffset, byteLength);

const areEqual = (one: Column, other: Column | undefined): boolean =>
  typeof one === 'object' && typeof other === 'object' && bytesOf(one).equals(bytesOf(other));

export function renderHandlers(session: Session): Handlers<RenderCalls> {
  const thread = threadOf(session);
  /** What the next render gives up. */
  const superseded = new Set<AbortController>();
  let sentColumns: Column[] = [];
  let acting: RenderThread | undefined;
  session.onClose(() => acting?.close());

  async function untilNextRender<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const controller = new AbortController();
    superseded.add(controller);
    return work(controller.signal).finally(() => superseded.delete(controller));
  }

  return {
    declarations: async () => (await thread.run('declarations', [])) ?? [],

    setPiece(piece, path) {
      session.piece = piece;
      session.path = path;
    },

    changePiece(change) {
      session.piece = applyChange(session.piece, change);
    },

    async render() {
      for (const controller of superseded) controller.abort();
      const onProgress = (node: NodeId | number): void => session.emit('renderProgress', String(node));
      const rendering = await untilNextRender((signal) =>
        thread.run('render', [{ trace: true }], { signal, onProgress }),
      );
      if (!rendering) return null;
      const { count, columns } = rendering.score;
      const changed = columns.map((column, axis) => (areEqual(column, sentColumns[axis]) ? null : column));
      sentColumns = columns;
      return { ...rendering, score: { count, columns: changed } };
    },

    async renderNode(node) {
      while (!thread.closed && node in session.piece.nodes) {
        const rendering = await untilNextRender((signal) => thread.run('render', [{ node }], { signal }));
        if (rendering) return rendering;
      }
      throw new Error('That node is no longer in the piece.');
    },

    async describe(stamps) {
      const reports: Record<NodeId, NodeReport> = {};
      for (let rest = Object.entries(stamps); rest.length > 0; ) {
        const slice = await untilNextRender((signal) => thread.run('describe', [rest], { signal }));
        if (!slice) break;
        Object.assign(reports, slice.reports);
        rest = rest.slice(slice.done);
      }
      return reports;
    },

    /** An action has a worker to itself, so that edits are answered while it runs. */
    async runAction(node, action) {
      acting?.close();
      const own = new RenderThread({ ...session });
      acting = own;
      const onProgress = (share: NodeId | number): void => session.emit('actionProgress', Number(share));
      return own.run('action', [node, action], { onProgress }).finally(() => own.close());
    },

    cancelAction: () => acting?.close(),
  };
}
