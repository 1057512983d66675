/** Shows a performance: its notes in the roll, its running nodes on the canvas, and its problems. */

import type { PerformanceNews } from '../../core/bridge/live.ts';
import { nodeLabel } from '../../core/graph/piece.ts';
import { isError, type Problem } from '../../core/graph/problem.ts';
import { RecentNotes } from '../../core/live/recent.ts';
import type { Delivery } from '../../core/live/stream.ts';
import { ScoreTable } from '../../core/score/table.ts';
import { notify } from '../state/notices.ts';
import { currentPiece, select } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { useLive } from './state.ts';

const keyOf = ({ node, message }: Problem): string => `${node} ${message}`;

export function problemText({ node, message }: Problem): string {
  const found = node === undefined ? undefined : currentPiece().nodes[node];
  return found ? `${nodeLabel(found)}: ${message}` : message;
}

export function showNodeOf({ node }: Problem): void {
  if (node !== undefined && node in currentPiece().nodes) select([node]);
}

export class Display {
  private readonly recent = new RecentNotes();
  private readonly told = new Set<string>();
  private frame?: number;

  constructor() {
    useTransport.setState({ performed: new ScoreTable() });
    useLive.setState({ problems: [] });
  }

  show(delivery: Delivery, { running, problems }: PerformanceNews): void {
    if (delivery.notes.count > 0 || delivery.cuts.length > 0) {
      this.recent.add(delivery);
      this.frame ??= requestAnimationFrame(() => {
        this.frame = undefined;
        useTransport.setState(({ position }) => ({ performed: this.recent.scoreAt(position) }));
      });
    }
    const lit = useTransport.getState().running;
    if (running.length !== lit.size || !running.every((id) => lit.has(id)))
      useTransport.setState({ running: new Set(running) });
    if (problems.map(keyOf).join() !== useLive.getState().problems.map(keyOf).join()) this.showProblems(problems);
  }

  /** The panel may be hidden, so an error that the rendering does not already show gets a notice, once for each node. */
  private showProblems(problems: readonly Problem[]): void {
    useLive.setState({ problems });
    const shown = new Set(useRendered.getState().rendering.problems.map(keyOf));
    const fresh = problems.find(
      (found) => isError(found) && !shown.has(keyOf(found)) && !this.told.has(`${found.node}`),
    );
    if (!fresh) return;
    this.told.add(`${fresh.node}`);
    notify(problemText(fresh), 'error', { label: 'Show the node', run: () => showNodeOf(fresh) });
  }

  close(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    useTransport.setState({ performed: undefined, running: new Set() });
  }
}
