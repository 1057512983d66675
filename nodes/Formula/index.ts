import { type Context, defineNode, type Score } from '../../core/api/index.ts';
import { MUSICAL_DIMENSIONS, type MusicalDimension } from '../../core/theory/dimensions.ts';
import { afterChildren, eachInTime, isNoteByNote, NOTE_VARIABLES } from '../../core/theory/generators.ts';

/** The duration of a note that it makes, and the gap between two, before the formulas apply. Seconds. */
const PULSE = 0.25;

const formula = (what: string) =>
  ({ type: 'expression', default: '', variables: NOTE_VARIABLES, description: `The new ${what}.` }) as const;

const properties = {
  count: {
    type: 'number',
    default: 0,
    initial: '32',
    min: 0,
    integer: true,
    label: 'Notes to make',
    description: 'With 0, it changes the notes of its inputs.',
  },
  time: formula('onset, in seconds'),
  duration: formula('duration, in seconds'),
  octave: { ...formula('pitch, in octaves'), initial: 'C4 + (index * 7 % 24) / 12' },
  decibels: formula('loudness'),
  instrument: formula('instrument'),
  x: formula('position from left to right'),
  y: { ...formula('height'), advanced: true },
  z: { ...formula('depth'), advanced: true },
  phase: { ...formula('phase'), advanced: true },
} as const;

const stated = (formulas: Readonly<Record<MusicalDimension, string>>): MusicalDimension[] =>
  MUSICAL_DIMENSIONS.filter((dimension) => formulas[dimension].trim());

function pulses(context: Context<typeof properties>): Score {
  const notes = context.score(context.properties.count);
  const times = notes.write('time');
  for (let i = 0; i < times.length; i++) times[i] = i * PULSE;
  notes.fill('duration', PULSE);
  return notes;
}

export default defineNode({
  type: 'Formula',
  kind: 'processor',
  category: 'Generate',
  description: 'Works out each dimension from an expression, for new notes or for those of its inputs.',
  help: `An expression can read each dimension by name, key (the MIDI key number), index (from 0, in time order) and count. All expressions see the note as it came, and a dimension with none stays as it is.

With a count, it makes that many notes: middle Cs a quarter of a second apart, to which the expressions then apply. Its children stay as they are.`,
  random: true,
  controls: true,
  generates: ({ count }) => count > 0,
  noteByNote: (values) => values.count === 0 && stated(values).every((dimension) => isNoteByNote(values[dimension])),
  properties,

  summary(values) {
    const formulas = stated(values).map((dimension) => `${dimension} = ${values[dimension].trim()}`);
    return [...(values.count > 0 ? [`${values.count} notes`] : []), ...formulas].join(', ') || 'no change';
  },

  process(children, context) {
    context.expect({ events: children.count + context.properties.count });
    const notes = context.properties.count > 0 ? pulses(context) : children;
    const formulas = stated(context.properties).map((dimension) => ({
      dimension,
      evaluate: context.compile(dimension, NOTE_VARIABLES),
      results: notes.write(dimension),
      // A control event follows its notes, but has no pitch or loudness to work one out from.
      movesControls:
        (dimension === 'time' || dimension === 'instrument') &&
        !/\b(octave|key|decibels|duration|random\w*|pick)\b/.test(context.properties[dimension]),
    }));
    eachInTime(notes, (event, values, isNote) => {
      for (const { dimension, evaluate, results, movesControls } of formulas) {
        if (!isNote && !movesControls) continue;
        const result = evaluate(values);
        if (Number.isFinite(result)) results[event] = result;
        else if (isNote) {
          const index = values[NOTE_VARIABLES.indexOf('index')];
          const message = `${dimension} comes to ${result} at index ${index}. Look for a division by 0, or the root or logarithm of a number that has none.`;
          context.fail(message, { property: dimension });
        }
      }
    });
    return notes === children ? notes : afterChildren(children, notes);
  },

  example: `<Formula>
  name = Up and down the harmonic series
  count = 96
  time = index / 8
  duration = 0.6
  octave = C2 + log2(round(9 + 5 * sin(index / 2) * sin(pi * index / count)))
  decibels = 66 + 6 * (index % 4 == 0)
  x = sin(index / 8)
</Formula>`,
});
