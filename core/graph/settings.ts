/** The values of a piece that are not its graph, as exports and playback need them. */
import type { Properties, Values } from '../api/properties.ts';
import { PIECE_PROPERTIES } from './declarations.ts';
import type { Element, Piece } from './piece.ts';
import { InputError, type Problem, problemOf } from './problem.ts';
import { constantValue } from './values.ts';

export const INSTRUMENT_PROPERTIES = {
  number: {
    type: 'number',
    default: 1,
    min: 1,
    integer: true,
    description: 'The instrument number that this describes.',
  },
  name: { type: 'text', default: '', description: 'Its name, in the editor and in MIDI files.' },
  sound: { type: 'text', default: '', description: 'Which of the built-in sounds it plays.' },
  program: { type: 'number', min: 1, max: 128, integer: true, description: 'Its General MIDI program.' },
  colour: { type: 'text', default: '', description: 'Its colour in the piano roll, as #rrggbb.' },
  level: { type: 'number', default: 0, min: -96, max: 24, unit: 'dB', description: 'Gain.' },
  mute: { type: 'boolean', default: false, description: 'Silent.' },
  solo: { type: 'boolean', default: false, description: 'Only soloed instruments sound.' },
} as const satisfies Properties;

/** An instrument as the piece states it. Empty text and unset numbers mean the default for its number. */
export type InstrumentSettings = Values<typeof INSTRUMENT_PROPERTIES>;

export interface Settings extends Omit<Values<typeof PIECE_PROPERTIES>, 'meter'> {
  readonly meter: { readonly beats: number; readonly unit: number };
  readonly instruments: readonly InstrumentSettings[];
}

/** A value that cannot be read gives way to its default, and is added to `problems`. */
export function settingsOf(piece: Piece, problems: Problem[] = []): Settings {
  const valuesOf = <P extends Properties>(properties: P, element: Element, owner = ''): Values<P> => {
    const entries = Object.entries(properties).map(([name, spec]) => {
      try {
        return [name, constantValue(name, spec, element.properties[name])];
      } catch (error) {
        const problem = problemOf(error, piece.root);
        problems.push({ ...problem, message: owner + problem.message });
        return [name, constantValue(name, spec, undefined)];
      }
    });
    return Object.fromEntries(entries);
  };
  const values = valuesOf(PIECE_PROPERTIES, piece.nodes[piece.root]);
  const meter = /^\s*([1-9]\d?)\s*\/\s*(1|2|4|8|16|32)\s*$/.exec(values.meter || '4/4');
  if (!meter) {
    const message = `meter is ${JSON.stringify(values.meter)}, which is no time signature. Write it like 3/4 or 6/8.`;
    problems.push(problemOf(new InputError(message, { property: 'meter' }), piece.root));
  }
  return {
    ...values,
    meter: { beats: Number(meter?.[1] ?? 4), unit: Number(meter?.[2] ?? 4) },
    instruments: piece.instruments.map((element) =>
      valuesOf(INSTRUMENT_PROPERTIES, element, `instrument ${element.properties.number ?? 1}: `),
    ),
  };
}

export const secondsPerBar = ({ tempo, meter }: Settings): number => (240 / tempo) * (meter.beats / meter.unit);
