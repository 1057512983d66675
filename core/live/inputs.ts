/** The latest value of every input and of every node that publishes one, as expressions read them. */
import type { Input } from '../api/arrangement.ts';
import { nameKey } from '../graph/piece.ts';
import type { LinkedGraph } from '../traverse/link.ts';

/** What they are before anything has been played. `value` is a Poller's, for looking at its children alone. */
const RESTING: Readonly<Record<string, number>> = {
  note: 60,
  velocity: 64,
  leap: 0,
  held: 0,
  padX: 0,
  padY: 0,
  value: 0,
};
const NUMBERED = /^(cc\d{1,3}|slider\d{1,2}|button\d{1,2})$/;
/** A flood of different OSC addresses must not fill the memory. */
const MOST_NAMES = 10_000;

/** A control that stays where it was put. */
export const isLevel = ({ source }: Input): boolean => ['slider', 'pad', 'controller'].includes(source);

export class InputValues {
  private readonly values = new Map<string, number>();
  private readonly held = new Set<string | number>();

  constructor(public graph: LinkedGraph) {}

  /** The name of a live node reads as 0 until it has published. */
  private isLiveNode(name: string): boolean {
    if (!this.graph.has(name)) return false;
    const { own, live } = this.graph.link(this.graph.named(name).id);
    return live && own.type !== undefined && 'connections' in own.type;
  }

  readonly lookUp = (name: string): number | undefined =>
    this.values.get(name) ??
    this.values.get(nameKey(name)) ??
    (Object.hasOwn(RESTING, name) ? RESTING[name] : NUMBERED.test(name) || this.isLiveNode(name) ? 0 : undefined);

  private set(name: string, value: number): void {
    if (this.values.size < MOST_NAMES || this.values.has(name) || !name.startsWith('/')) this.values.set(name, value);
  }

  take({ source, value, data = [] }: Input): void {
    switch (source) {
      case 'note':
        if (!Number.isFinite(Number(value))) return;
        this.set('leap', Number(value) - (this.values.get('note') ?? Number(value)));
        this.set('note', Number(value));
        this.set('velocity', data[0] ?? RESTING.velocity);
        this.set('held', this.held.add(value).size);
        return;
      case 'noteoff':
        this.held.delete(value);
        this.set('held', this.held.size);
        return;
      case 'controller':
        this.set(`cc${value}`, data[0] ?? 0);
        return;
      case 'slider':
      case 'button':
        this.set(`${source}${value}`, data[0] ?? 1);
        return;
      case 'pad':
        this.set('padX', data[0] ?? 0);
        this.set('padY', data[1] ?? 0);
        return;
      case 'osc':
      case 'node':
        this.set(nameKey(String(value)), data[0] ?? 1);
    }
  }
}
