import type { NodeReport } from '../../core/traverse/results.ts';

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

/** `12.5 s` under a minute, then `3:07` and `1:02:03`. */
export function lengthText(seconds: number): string {
  if (!Number.isFinite(seconds)) return 'endless';
  if (seconds < 59.995) return `${Number(seconds.toFixed(2))} s`;
  const whole = Math.round(seconds);
  const two = (value: number): string => String(value % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes)}`}:${two(whole)}`;
}

/** How much a node makes. The report of a live node covers only its start, so it has no figures. */
export function amountOf({ count, length, endless, live }: NodeReport): string {
  if (endless || live) return endless ? 'endless' : 'live';
  return count === 0 && length === 0 ? 'no notes' : `${counted(count, 'note')}, ${lengthText(length)}`;
}
