/** What the generators share. */
import type { Context, Random } from '../api/context.ts';
import type { Properties } from '../api/properties.ts';
import { type Score, valueAt } from '../api/score.ts';
import { DIMENSIONS, type Dimension, keyOfOctave, NOTE_ID } from '../api/space.ts';
import { MUSICAL_DIMENSIONS } from './dimensions.ts';

/** Silence saved with each generator the notes that it last made. */
export const STORED_NOTES = {
  useExistingNotes: {
    type: 'boolean',
    default: false,
    advanced: true,
    description: 'Plays the stored notes instead of generating new ones.',
  },
  notes: {
    type: 'notes',
    rows: true,
    advanced: true,
    label: 'Stored notes',
    when: { useExistingNotes: ['true'] },
    description: 'The notes that Silence last made here.',
  },
} as const satisfies Properties;

/** The stored notes, if they are asked for and there are some. */
export function storedNotes(context: Context<typeof STORED_NOTES>): Score | undefined {
  if (!context.properties.useExistingNotes) return undefined;
  if (context.properties.notes.count > 0) return context.properties.notes.copy();
  context.warn('has no stored notes, so it generates new ones. Turn useExistingNotes off.', {
    property: 'useExistingNotes',
  });
  return undefined;
}

/** A stream for each dimension, so that changing the draws of one leaves the others as they were. */
export function streamsOf(context: Pick<Context, 'random' | 'randomFor'>): Record<Dimension, Random> {
  const streams = DIMENSIONS.map((dimension) => [dimension, context.randomFor(context.random.integer(2 ** 31))]);
  return Object.fromEntries(streams);
}

/** What an expression over notes can read. `index` counts the notes from 0 in time order. */
export const NOTE_VARIABLES = [...MUSICAL_DIMENSIONS, 'key', 'index', 'count'] as const;

/** An expression that reads neither a note's index nor the count can be worked out as each note comes. */
export const isNoteByNote = (expression: string): boolean => !/\b(index|count)\b/.test(expression);

/**
 * Calls `visit` for each event in time order with the values of `NOTE_VARIABLES`. The values are read before the
 * visit, so it may change the event. A control event has the index of the note after it.
 */
export function eachInTime(notes: Score, visit: (event: number, values: Float64Array, isNote: boolean) => void): void {
  const times = notes.read('time');
  const order = new Uint32Array(notes.count).map((_, i) => i);
  if (times.some((time, i) => i > 0 && time < times[i - 1])) order.sort((a, b) => times[a] - times[b] || a - b);
  const ids = notes.column('id');
  const columns = MUSICAL_DIMENSIONS.map((dimension) => notes.column(dimension));
  const values = new Float64Array(NOTE_VARIABLES.length);
  const [octave, key, index, count] = (['octave', 'key', 'index', 'count'] as const).map((name) =>
    NOTE_VARIABLES.indexOf(name),
  );
  for (const event of order) if (valueAt(ids, event) === NOTE_ID) values[count]++;
  for (const event of order) {
    for (let i = 0; i < columns.length; i++) values[i] = valueAt(columns[i], event);
    // Without its rounding error, so that `key % 12` is whole for a tempered pitch.
    values[key] = Math.round(keyOfOctave(values[octave]) * 1e8) / 1e8;
    const isNote = valueAt(ids, event) === NOTE_ID;
    visit(event, values, isNote);
    if (isNote) values[index]++;
  }
}

/** The children's notes, if there are any, followed by those that a node made. */
export function afterChildren(children: Score, made: Score): Score {
  if (children.count === 0) return made;
  children.append(made);
  return children;
}
