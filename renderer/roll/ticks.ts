/** The marks of a ruler. */
import type { Dimension } from '../../core/api/space.ts';
import { type Settings, secondsPerBar } from '../../core/graph/settings.ts';
import { modulo, nameOfOctave } from '../../core/theory/pitch.ts';
import { SEMITONE, type Span } from './view.ts';

export interface Ticks {
  /** The distance between labels, and between the finer lines. */
  major: number;
  minor: number;
  label(value: number): string;
}

/** The least of 1, 2 and 5 times a power of ten that is at least this. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((digit) => digit * power >= least * (1 - 1e-9)) ?? 10);
}

const decimalsOf = (step: number): number => Math.min(12, Math.max(0, -Math.floor(Math.log10(step) + 1e-9)));

/** `2.5` or `1:02.5`. */
export function clockText(seconds: number, decimals: number): string {
  const size = Number(Math.abs(seconds).toFixed(decimals));
  const rest = String(Number((size % 60).toFixed(decimals)));
  const text = size < 60 ? `${rest} s` : `${Math.floor(size / 60)}:${size % 60 < 10 ? '0' : ''}${rest}`;
  return seconds < 0 && size > 0 ? `−${text}` : text;
}

/** Bar and beat, both from 1: `3.2`. */
export function barText(seconds: number, settings: Settings): string {
  const { beats } = settings.meter;
  const beat = Math.floor((seconds / secondsPerBar(settings)) * beats + 1e-6);
  return `${Math.floor(beat / beats) + 1}.${modulo(beat, beats) + 1}`;
}

function barTicks(least: number, settings: Settings): Ticks {
  const bar = secondsPerBar(settings);
  const beat = bar / settings.meter.beats;
  const label = (time: number): string => barText(time, settings).replace(/\.1$/, '');
  if (beat >= least)
    return { major: beat, minor: beat / Math.min(16, 2 ** Math.floor(Math.log2((4 * beat) / least))), label };
  const bars = 2 ** Math.max(0, Math.ceil(Math.log2(least / bar)));
  return { major: bars * bar, minor: bars === 1 ? beat : (bars * bar) / Math.min(4, bars), label };
}

/** Labels at least `least` units apart. With `bars`, time is counted in the bars of these settings. */
export function ticksOf(dimension: Dimension, least: number, bars?: Settings): Ticks {
  if (dimension === 'time' && bars) return barTicks(least, bars);
  if (dimension === 'octave') {
    const semitones = [1, 2, 3, 6].find((count) => count * SEMITONE >= least);
    const major = semitones ? semitones * SEMITONE : roundStep(Math.max(1, least));
    return { major, minor: major > 1 ? major : SEMITONE, label: nameOfOctave };
  }
  const clockStep =
    dimension === 'time' && least > 10 ? [15, 30, 60, 120, 300, 600].find((step) => step >= least) : undefined;
  const major = clockStep ?? roundStep(dimension === 'instrument' ? Math.max(1, least) : least);
  const minor =
    dimension === 'instrument'
      ? major
      : major / (/^[12]e/.test(major.toExponential(1).replace('.0', '')) ? 4 : clockStep ? 3 : 5);
  const decimals = decimalsOf(major);
  const plain = (value: number): string =>
    (Math.abs(value) >= 1e6 ? value.toExponential(2) : String(Number(value.toFixed(decimals)))).replace(/^-/, '−');
  return { major, minor, label: dimension === 'time' ? (time) => clockText(time, decimals) : plain };
}

/** The multiples of `step` within a span; none if they are past counting. */
export function multiplesIn({ from, size }: Span, step: number): number[] {
  const first = Math.ceil(from / step);
  const count = Math.floor((from + size) / step) - first + 1;
  return count < 2000 ? Array.from({ length: count }, (_, i) => (first + i) * step) : [];
}
