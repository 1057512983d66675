/** How the command line and the editor both put an export's figures. */
import type { ExportResult } from '../bridge/export.ts';

/** `0:07`, `12:30` or `1:02:03`. */
export function clockText(seconds: number): string {
  const whole = Math.ceil(seconds);
  const two = (count: number): string => String(count % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}:${two(whole)}` : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(whole)}`;
}

export function soundText({ peak, clipped, seconds }: NonNullable<ExportResult['sound']>): string {
  if (peak === 0) return `${clockText(seconds)} of silence`;
  const clipping = clipped ? `${clipped.toLocaleString('en-US')} samples clipped` : 'no clipping';
  return `${clockText(seconds)} of sound, peak ${(20 * Math.log10(peak)).toFixed(1)} dBFS, ${clipping}`;
}

export const progressText = (fraction: number, secondsLeft: number | undefined): string =>
  `${Math.floor(fraction * 100)}%${secondsLeft && secondsLeft < Infinity ? `, ${clockText(secondsLeft)} left` : ''}`;
