import { type ReactNode, useMemo } from 'react';
import { entryOf, type Matrix } from '../../../core/api/matrix.ts';
import type { NodeId } from '../../../core/graph/piece.ts';
import { describeInterval, type MusicalControl, PLAIN_PIVOTS } from '../../../core/theory/musical-matrix.ts';
import { Segmented } from '../../controls/Segmented.tsx';
import { Switch } from '../../controls/Switch.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { type NumberSpec, readNumber } from '../../fields/number-text.ts';
import { notify } from '../../state/notices.ts';
import { refuseCell, valueOfCell } from '../cell-text.ts';
import { Row } from '../Row.tsx';
import { type CellChanges, TypedMatrix } from './matrix-text.ts';
import { usePivots } from './pivots.ts';

const FIELDS = {
  transpose: ['Transpose', 'Semitones up or down.', { default: 0, step: 1, unit: 'semitones' }],
  axis: ['Invert about', 'The pitch that stays where it is.', { unit: 'octave' }],
  glissando: ['Glissando', 'Later notes are transposed further.', { default: 0, step: 0.25, unit: 'semitones/s' }],
  delay: ['Delay', 'Seconds later or earlier.', { default: 0, step: 0.125, unit: 's' }],
  speed: ['Speed', '2 is twice as fast.', { default: 1, min: 0.01, step: 0.05, unit: '×' }],
  legato: ['Note length', 'Below 1 is staccato. Onsets stay.', { default: 1, step: 0.05, unit: '×' }],
  loudness: ['Loudness', 'Decibels louder or softer.', { default: 0, step: 1, unit: 'dB' }],
  dynamics: ['Dynamic range', 'Spreads loudness about 72 dB. 0 evens it out.', { default: 1, step: 0.1, unit: '×' }],
  instrument: ['Instrument', 'Moves each note by so many instruments, or gives all the same.', { default: 0, step: 1 }],
  pan: ['Pan', 'From −1, left, to 1, right.', { default: 0, step: 0.05 }],
} satisfies Partial<Record<MusicalControl, [label: string, description: string, NumberSpec]>>;

interface Props {
  cells: readonly string[];
  /** NaN for a formula. */
  values: Matrix;
  /** The music that the matrix acts on. */
  beneath: readonly NodeId[];
  onChange(changes: CellChanges, gesture?: string): void;
}

export function MusicalControls({ cells, values, beneath, onChange }: Props) {
  const needed = entryOf(values, 'octave', 'octave') !== 1 || !(entryOf(values, 'time', 'time') >= 0);
  const { pivots: known, measure } = usePivots(beneath, needed);
  const matrix = useMemo(() => new TypedMatrix(cells, known ?? PLAIN_PIVOTS), [cells, known]);
  const inverted = matrix.isOn('invert');
  const apply = (changes: CellChanges | string, gesture?: string): void =>
    typeof changes === 'string' ? notify(changes, 'warning') : onChange(changes, gesture);

  const number = (control: keyof typeof FIELDS, mode?: ReactNode) => {
    const [label, description, plain]: [string, string, NumberSpec] = FIELDS[control];
    const waiting = !known && ['transpose', 'delay', 'speed'].includes(control);
    const text = waiting ? undefined : matrix.text(control);
    const interval = control === 'transpose' && text && !inverted ? describeInterval(valueOfCell(text) || 0) : '';
    const spec = { ...plain, unit: interval || plain.unit };
    const set = (typed = String(plain.default ?? 'C4'), gesture?: string): void =>
      apply(matrix.changes(control, typed), gesture);
    const refuse = (typed: string): string | undefined => {
      if (!typed.trim()) return undefined;
      const why = refuseCell(typed) ?? readNumber(typed, plain).error ?? matrix.changes(control, typed.trim());
      return typeof why === 'string' ? why : undefined;
    };
    const isSet = plain.default !== undefined && text !== undefined && text !== String(plain.default);
    const id = `control-${control}`;
    return (
      <Row {...{ label, description }} htmlFor={id} onReset={isSet ? () => set() : undefined}>
        <div className="inspector-line">
          {text !== undefined && mode}
          {text === undefined ? (
            <span className="inspector-hint">{waiting ? '…' : 'Set in the grid'}</span>
          ) : (
            <NumberField
              {...{ id, label, spec }}
              value={text}
              quiet={!isSet && control !== 'axis'}
              refuse={refuse}
              onChange={set}
            />
          )}
        </div>
      </Row>
    );
  };
  const flip = (control: MusicalControl, label: string, description: string) => (
    <Row {...{ label, description }} htmlFor={`control-${control}`}>
      <Switch
        id={`control-${control}`}
        label={label}
        checked={matrix.isOn(control)}
        disabled={matrix.isLocked(control)}
        onChange={async (on) => apply(new TypedMatrix(cells, await measure()).changes(control, on ? '1' : '0'))}
      />
    </Row>
  );
  const byOrTo = (control: MusicalControl, label: string) => (
    <Segmented
      label={label}
      value={matrix.isOn(control) ? 'to' : 'by'}
      options={['by', 'to']}
      onChange={(mode) => apply(matrix.changes(control, mode === 'to' ? '1' : '0'))}
    />
  );

  return (
    <>
      <fieldset className="control-group" aria-label="Pitch">
        {number('transpose')}
        {flip('invert', 'Invert', 'Turns the music upside down, within its own range.')}
        {inverted && number('axis')}
        {number('glissando')}
      </fieldset>
      <fieldset className="control-group" aria-label="Time">
        {number('delay')}
        {number('speed')}
        {number('legato')}
        {flip('retrograde', 'Retrograde', 'Plays the music backwards, within its own span.')}
      </fieldset>
      <fieldset className="control-group" aria-label="Sound">
        {number('loudness')}
        {number('dynamics')}
        {number('instrument', byOrTo('fixInstrument', 'Change instrument by or to'))}
        {number('pan', byOrTo('fixPan', 'Change pan by or to'))}
      </fieldset>
    </>
  );
}
