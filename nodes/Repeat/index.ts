import { defineNode, isIdentity, type Matrix, multiply, type Score } from '../../core/api/index.ts';
import { describeMatrix } from '../../core/theory/musical-matrix.ts';
import { seconds } from '../../core/theory/words.ts';

/** What the `until` condition knows of the pass that has just ended. */
const FACTS = ['pass', 'time', 'length', 'notes', 'lowest', 'highest', 'last', 'loudest'] as const;

function factsOf(notes: Score): number[] {
  notes.sortByTime();
  const { min, max } = notes.range('octave');
  return [notes.count, min, max, notes.read('octave').at(-1) ?? 0, notes.range('decibels').max];
}

/** So many passes in a row that take no time are taken for a loop that never will. */
const MOST_EMPTY_PASSES = 1000;
/** Seconds. Anything shorter counts as no time. */
const SHORTEST_PASS = 1e-6;
/** Only the latest voices can be asked for their ends. */
const MOST_OPEN_LAYERS = 500;
/** With no count, a condition that has not held by then is taken never to. */
const MOST_TRIES = 100_000;

export default defineNode({
  type: 'Repeat',
  kind: 'arranger',
  category: 'Structure',
  description: 'Plays its inputs again and again, with a matrix applied once more each pass.',
  help: `Numbers beneath it can read \`pass\`, which counts from 0, and \`passes\`. It ends after \`count\` passes, at \`untilTime\`, or when \`until\` holds, whichever comes first; with one of those two and no count, it goes on until then.

The condition knows the \`pass\` that has just ended, the \`time\` of its end, its \`length\`, how many \`notes\` it had, their \`lowest\`, \`highest\` and \`last\` octave, and their \`loudest\` decibels.`,
  properties: {
    count: {
      type: 'number',
      min: 0,
      integer: true,
      forever: true,
      step: 1,
      initial: '4',
      description: 'How many passes. Unset, it is 2, or as many as `untilTime` or `until` allow.',
    },
    interval: {
      type: 'number',
      min: 0,
      step: 0.25,
      unit: 's',
      description: 'From the start of one pass to the next. Unset, a pass lasts as long as the children.',
    },
    vary: { type: 'boolean', default: false, description: 'Random nodes beneath it draw afresh for each pass.' },
    matrix: { type: 'matrix', rows: true, label: 'Each pass', description: 'Pass k is under this matrix k times.' },
    parallel: {
      type: 'boolean',
      default: false,
      advanced: true,
      description: 'The passes are layers that start together, or an interval apart.',
    },
    untilTime: {
      type: 'number',
      min: 0,
      step: 0.5,
      unit: 's',
      advanced: true,
      description: 'No pass starts at or after this time.',
    },
    until: {
      type: 'expression',
      default: '',
      variables: FACTS,
      advanced: true,
      description: 'It ends after the first pass of which this holds.',
    },
    before: {
      type: 'number',
      default: 0,
      min: 0,
      step: 0.25,
      unit: 's',
      advanced: true,
      description: 'Silence before the first pass.',
    },
    after: {
      type: 'number',
      default: 0,
      min: 0,
      step: 0.25,
      unit: 's',
      advanced: true,
      description: 'Silence after the last pass.',
    },
  },
  example: `<Repeat>
  count = 5
  [1 0 0 0 0 0 0 0 0 0 0]
  [0 1 0 0 0 0 0 0 0 0 0]
  [0 0 1 0 0 0 0 0 0 0 0]
  [0 0 0 1 0 0 0 0 0 0 0]
  [0 0 0 0 1 0 0 0 0 0 5/12]
  [0 0 0 0 0 1 0 0 0 0 -2]
  [0 0 0 0 0 0 1 0 0 0 0]
  [0 0 0 0 0 0 0 1 0 0 0]
  [0 0 0 0 0 0 0 0 1 0 0]
  [0 0 0 0 0 0 0 0 0 1 0]
  [0 0 0 0 0 0 0 0 0 0 1]
  <Notes>
    [144 2 0 0.25 C3 76 0 0 0 0 1]
    [144 2 0.25 0.25 G3 72 0 0 0 0 1]
    [144 2 0.5 0.25 D4 72 0 0 0 0 1]
  </Notes>
</Repeat>`,

  summary({ count, interval, vary, matrix, parallel, untilTime, until }) {
    const isOpen = untilTime !== undefined || until !== '';
    const times = count ?? (isOpen ? Infinity : 2);
    const change = describeMatrix(matrix);
    return [
      times < Infinity
        ? parallel
          ? `${times} layers`
          : times === 1
            ? 'once'
            : times === 2
              ? 'twice'
              : `${times} times`
        : !isOpen && 'for ever',
      untilTime !== undefined && `for ${seconds(untilTime)}`,
      until && `until ${until}`,
      interval !== undefined && `every ${seconds(interval)}`,
      vary && 'varying',
      change && `each ${change}`,
    ]
      .filter(Boolean)
      .join(', ');
  },

  live: ({ count, untilTime }) => count === Infinity && untilTime === undefined,
  endless: ({ count, untilTime, until }, children) =>
    count !== 0 && (children.includes(true) || (count === Infinity && untilTime === undefined && until === '')),

  // Properties are read in each pass, since they may change during a performance.
  *arrange(context) {
    let time = context.properties.before;
    let end = time;
    let power: Matrix | undefined;
    let empty = 0;
    const layers: number[] = [];
    const isPlain = isIdentity(context.properties.matrix);
    const first = context.properties;

    for (let pass = 0; ; pass++) {
      const { count, vary, matrix, parallel, untilTime, until } = context.properties;
      const passes = count ?? (untilTime !== undefined || until !== '' ? Infinity : 2);
      if (pass >= passes || time >= (untilTime ?? Infinity) - 1e-9) break;
      if (pass === 0 && passes < Infinity && untilTime === undefined && until === '')
        context.expect({ placements: passes });
      if (parallel && passes === Infinity && !context.properties.interval && until === '')
        context.fail('cannot start endless layers at once. Give it a count or an interval.', { property: 'count' });
      if (pass >= MOST_TRIES && count === undefined && untilTime === undefined) {
        context.fail(`until has not held in ${MOST_TRIES} passes, which is the limit. Change it, or set a count.`, {
          property: 'until',
        });
      }
      if (pass > 0 && (power || !(matrix === first.matrix ? isPlain : isIdentity(matrix))))
        power = power ? multiply(matrix, power) : matrix;

      const start = time;
      const voice = yield { time, matrix: power, variables: { pass, passes }, variation: vary ? pass : undefined };
      // In a performance the pass has only now begun, and a receiver may just have set the interval.
      const { interval } = context.properties;
      const length = until === '' && (parallel || interval !== undefined) ? 0 : yield { lengthOf: voice };
      time += interval ?? (parallel ? 0 : length);
      end = parallel ? end : time;
      if (parallel && first.after > 0) layers.push(voice);
      if (layers.length > MOST_OPEN_LAYERS) end = Math.max(end, yield { firstEndOf: layers.splice(0, 1) });

      empty = time > start + SHORTEST_PASS || parallel ? 0 : empty + 1;
      if (empty >= MOST_EMPTY_PASSES && passes === Infinity) {
        context.fail(
          'would loop for ever in no time, since its passes have no length. Give it an interval above 0, or children that last.',
          { property: 'count' },
        );
      }
      if (until === '') continue;
      // A pass that waits for a cue has no notes to be asked for, so they are only fetched if the condition reads them.
      const alone = /notes|lowest|highest|last|loudest/.test(until) ? context.notesOf(voice) : context.score();
      const notes = power ? alone.transformed(power) : alone;
      if (context.compile('until', FACTS)([pass, start + length, length, ...factsOf(notes)])) break;
    }
    const { parallel, after } = context.properties;
    if (!parallel) return end + after;
    // Layers end with the longest.
    if (after === 0) return;
    for (const voice of layers) end = Math.max(end, yield { firstEndOf: [voice] });
    return end + after;
  },
});
