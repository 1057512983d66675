/** Every input passes through here, from whatever device, on its way to the performance and the recorder. */
import type { Input } from '../../core/api/arrangement.ts';
import { listening, useLive } from './state.ts';

/** `stamp` is when they were played, on the clock of `performance.now()`. */
type Listener = (inputs: readonly Input[], stamp: number) => void;

const listeners = new Set<Listener>();

/** Returns the function that stops listening. */
export function onInputs(listener: Listener): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

/** Such as `slider1`, `cc7`, `note60` and `pad`. */
function nameOf({ source, value }: Input): string | undefined {
  if (source === 'controller') return `cc${value}`;
  if (source === 'note' || source === 'noteoff') return `note${value}`;
  if (source === 'slider' || source === 'button') return source + value;
  return source === 'pad' ? source : undefined;
}

/** Moves the panel's controls, and plays nothing. */
export function showInputs(inputs: readonly Input[]): void {
  if (inputs.length === 0) return;
  const standing = new Map(useLive.getState().standing);
  for (const input of inputs) {
    const { source, value, data } = input;
    const name = nameOf(input);
    if (name === undefined) continue;
    if (source === 'noteoff' || (source === 'button' && data?.[0] === 0)) standing.delete(name);
    else standing.set(name, { source, value, data });
  }
  useLive.setState({ standing, last: inputs.at(-1) });
}

export function playInputs(inputs: readonly Input[], stamp = performance.now()): void {
  for (const listener of listeners) listener(inputs, stamp);
  showInputs(inputs);
}

/** A replay may stop with keys down. */
export function showReleased(): void {
  const levels = [...useLive.getState().standing].filter(([name]) => !/^(note|button)/.test(name));
  useLive.setState({ standing: new Map(levels) });
}

/** Where the controls that the piece reads now stand. The others are left out, since they might be taken for cues. */
export function standingInputs(): Input[] {
  const { reads } = listening();
  const isRead = (name: string): boolean =>
    name === 'pad' ? reads.has('padX') || reads.has('padY') : reads.has(name) && !name.startsWith('button');
  return [...useLive.getState().standing].flatMap(([name, input]) => (isRead(name) ? [input] : []));
}
