/** What the render worker can be asked. To add a job, add a function here and call `thread.run` with its name. */
import type { ActionResult, NodeType } from '../../core/api/node.ts';
import type { RenderingData } from '../../core/bridge/render.ts';
import { declarationOf } from '../../core/graph/declarations.ts';
import type { NodeId, Piece } from '../../core/graph/piece.ts';
import type { NodeReport, RenderOptions } from '../../core/traverse/results.ts';
import type { Traverser } from '../../core/traverse/traverser.ts';

/** How much of an endless piece the editor shows. */
const PREVIEW_SECONDS = 60;
/** Reports are made in slices of about this long, so that an edit never waits for all of them. */
const SLICE_MS = 12;

export interface Workplace {
  readonly piece: Piece;
  readonly types: ReadonlyMap<string, NodeType>;
  readonly traverser: Traverser;
  /** Tells the host how far the job is, and throws `Cancelled` if the host has given it up. */
  progress(reached: NodeId | number): void;
  /** Hands this memory to the host with the result, without a copy. */
  transfer(buffer: ArrayBuffer): void;
}

export const jobsAt = (place: Workplace) => ({
  declarations: () => [...place.types.values()].map(declarationOf),

  render(options: Pick<RenderOptions, 'node' | 'trace' | 'take'>): RenderingData {
    const { score, ...rest } = place.traverser.render(place.piece, {
      ...options,
      preview: PREVIEW_SECONDS,
      onProgress: place.progress,
    });
    const { count, columns } = score.data();
    // The cache may share the score's arrays, so the host is given copies.
    const copies = columns.map((column) => (typeof column === 'number' ? column : column.slice()));
    for (const copy of copies) if (typeof copy !== 'number') place.transfer(copy.buffer);
    score.recycle();
    return { ...rest, score: { count, columns: copies } };
  },

  /** Reports on the first `done` of these nodes, as many as fit in a slice. */
  describe(stamps: [NodeId, string][]): { reports: Record<NodeId, NodeReport>; done: number } {
    const reports: Record<NodeId, NodeReport> = {};
    const started = performance.now();
    let done = 0;
    while (done < stamps.length && performance.now() - started < SLICE_MS) {
      // The batches grow, since each call has a cost of its own.
      const batch = stamps.slice(done, done * 2 + 1);
      Object.assign(reports, place.traverser.describe(place.piece, Object.fromEntries(batch), place.progress));
      done += batch.length;
    }
    return { reports, done };
  },

  action(node: NodeId, name: string): ActionResult {
    const steps = place.traverser.action(place.piece, node, name);
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      place.progress(step.value);
    }
  },
});

export type Jobs = ReturnType<typeof jobsAt>;
