/** Which editor each kind of property gets. */
import type { ComponentType } from 'react';
import type { Property, TextProperty } from '../../../core/api/properties.ts';
import { rowsIn, type Slot } from '../slot.ts';
import { Bindings, fitsBindings } from './Bindings.tsx';
import { Envelope, fitsEnvelope } from './Envelope.tsx';
import { FileName } from './FileName.tsx';
import { InputName } from './InputName.tsx';
import { fitsMatrices, Matrices, OneMatrix } from './Matrices.tsx';
import { NodeName } from './NodeName.tsx';
import { Notes } from './Notes.tsx';
import { Offsets } from './Offsets.tsx';
import { PitchClasses } from './PitchClasses.tsx';
import { Choice, Code, Expression, Line, NumberList, OnOff, Prose, Quantity } from './Plain.tsx';
import { Progression } from './Progression.tsx';
import { RawText } from './RawText.tsx';
import { fitsRules, Rules } from './Rules.tsx';
import { Segments } from './Segments.tsx';
import { Table } from './Table.tsx';

interface Entry<S> {
  Editor: ComponentType<{ slot: S }>;
  /** It goes beneath its label. */
  wide?: boolean;
  /** Whether it can show the value. An editor that has this can be swapped for the value's text. */
  fits?(slot: Slot): boolean;
}

const fitsRows = ({ written, spec }: Slot): boolean => rowsIn(written, spec) !== undefined;

type Kind = Property['type'] | NonNullable<TextProperty['editor']> | 'envelope' | 'segments' | 'offsets';

const EDITORS: Record<Kind, Entry<never>> = {
  number: { Editor: Quantity },
  boolean: { Editor: OnOff },
  choice: { Editor: Choice },
  dimension: { Editor: Choice },
  text: { Editor: Line },
  multiline: { Editor: Prose, wide: true },
  code: { Editor: Code, wide: true },
  rules: { Editor: Rules, wide: true, fits: fitsRules },
  progression: { Editor: Progression, wide: true },
  pitchClasses: { Editor: PitchClasses, wide: true },
  node: { Editor: NodeName },
  input: { Editor: InputName },
  expression: { Editor: Expression, wide: true },
  file: { Editor: FileName },
  // Well-formed ones are columns of the dimension table.
  vector: { Editor: RawText, wide: true },
  flags: { Editor: RawText, wide: true },
  numbers: { Editor: NumberList },
  envelope: { Editor: Envelope, wide: true, fits: fitsEnvelope },
  matrix: { Editor: OneMatrix, wide: true, fits: fitsMatrices },
  offsets: { Editor: Offsets, wide: true, fits: fitsMatrices },
  matrices: { Editor: Matrices, wide: true, fits: fitsMatrices },
  notes: { Editor: Notes, wide: true, fits: fitsRows },
  table: { Editor: Table, wide: true, fits: fitsRows },
  segments: { Editor: Segments, wide: true, fits: fitsRows },
  bindings: { Editor: Bindings, wide: true, fits: fitsBindings },
};

/** A hint that this version does not know is passed over. */
export const editorFor = (spec: Property): Entry<Slot> =>
  (('editor' in spec && spec.editor && EDITORS[spec.editor]) || EDITORS[spec.type] || EDITORS.text) as Entry<Slot>;
