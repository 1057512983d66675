/** How each dimension is headed and stepped in a table. */
import type { Dimension } from '../../../core/api/space.ts';
import { keyOfOctave } from '../../../core/api/space.ts';
import { type NumberSpec, pitchText } from '../../fields/number-text.ts';
import { valueOfCell } from '../cell-text.ts';

export const DIMENSION_FIELDS: Record<Dimension, { label: string; short: string; spec: NumberSpec }> = {
  id: { label: 'Id', short: 'id', spec: { step: 16 } },
  instrument: { label: 'Instrument', short: 'ins', spec: { step: 1 } },
  time: { label: 'Time', short: 'time', spec: { step: 0.125, unit: 's' } },
  duration: { label: 'Duration', short: 'dur', spec: { step: 0.125, unit: 's' } },
  octave: { label: 'Pitch', short: 'oct', spec: { step: 1 / 12, unit: 'oct' } },
  decibels: { label: 'Loudness', short: 'dB', spec: { step: 1, unit: 'dB' } },
  phase: { label: 'Phase', short: 'ph', spec: { step: 0.05, unit: 'π' } },
  x: { label: 'Pan', short: 'x', spec: { step: 0.05 } },
  y: { label: 'y', short: 'y', spec: { step: 0.05, unit: 'm' } },
  z: { label: 'z', short: 'z', spec: { step: 0.05, unit: 'm' } },
  unity: { label: 'Unity', short: '1', spec: {} },
};

export const PITCH: NumberSpec = { unit: 'octave' };

/** A plain number within a tenth of a cent of a key reads better as its name. The cell itself is left as it is. */
export function shownAsPitch(cell: string): string {
  if (!/^[\d./]+$/.test(cell)) return cell;
  const key = keyOfOctave(valueOfCell(cell));
  const name = Math.abs(key - Math.round(key)) < 1e-3 ? pitchText(3 + Math.round(key) / 12) : '';
  return /^[A-G]/.test(name) ? name : cell;
}
