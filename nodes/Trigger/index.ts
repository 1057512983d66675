import { affine, decibelsOfVelocity, defineNode, type Input, type Matrix, octaveOfKey } from '../../core/api/index.ts';
import {
  CUE_PROPERTIES,
  cueWatcher,
  describeCue,
  LIVE_VARIABLES,
  orderConnections,
  ordersOf,
  readConnections,
  SEND_PROPERTY,
  SOURCES,
  testOf,
} from '../../core/theory/cues.ts';
import { counted, seconds } from '../../core/theory/words.ts';

/** At this velocity the children sound as written. */
const PLAIN_VELOCITY = 64;
/** A flood of inputs ends the oldest runs, so that it cannot pile them up without end. */
const MOST_RUNS = 256;

function matrixFor(
  input: Input | undefined,
  { transpose, root, dynamics }: { transpose: boolean; root: number; dynamics: boolean },
): Matrix | undefined {
  if (input?.source !== 'note' || !(transpose || dynamics)) return undefined;
  const velocity = Math.max(1, input.data?.[0] ?? PLAIN_VELOCITY);
  return affine({
    move: {
      octave: transpose ? octaveOfKey(Number(input.value)) - root : 0,
      decibels: dynamics ? decibelsOfVelocity(velocity / PLAIN_VELOCITY) : 0,
    },
  });
}

export default defineNode({
  type: 'Trigger',
  kind: 'arranger',
  category: 'Live',
  description: 'Starts its children whenever its cue comes.',
  help: `The cue is a matching input, a condition, or both: \`source = note\` with \`condition = abs(leap) == 12\` answers a leap of an octave. Numbers beneath it can read \`note\` and \`velocity\` as they were at the cue, and \`pass\`, which counts the firings from 0.

With \`stopSource = noteoff\` or \`keyup\` and no \`stopMatch\`, letting go of a key ends only the run that it started.`,
  properties: {
    ...CUE_PROPERTIES,
    offset: { type: 'number', default: 0, min: 0, step: 0.05, unit: 's', description: 'From the cue to the start.' },
    beat: {
      type: 'number',
      default: 0,
      min: 0,
      step: 1,
      unit: 'beats',
      description: 'Starts on the next multiple of this many beats of the piece. 0 is at once.',
    },
    retrigger: {
      type: 'choice',
      default: 'overlap',
      options: ['overlap', 'restart', 'ignore'],
      description: 'What a cue does while the children still play.',
    },
    transpose: {
      type: 'boolean',
      default: false,
      description: 'A MIDI note moves the children by its distance from `root`.',
    },
    root: {
      type: 'number',
      default: 8,
      unit: 'octave',
      step: 1 / 12,
      when: { transpose: ['true'] },
      description: 'The note that plays them as written.',
    },
    dynamics: {
      type: 'boolean',
      default: false,
      description: 'A MIDI note’s velocity scales their loudness; 64 is as written.',
    },
    vary: {
      type: 'boolean',
      default: false,
      advanced: true,
      description: 'Random nodes beneath it draw afresh for each firing.',
    },
    stopSource: {
      type: 'choice',
      default: 'any',
      options: SOURCES,
      advanced: true,
      description: 'The kind of input that ends the children.',
    },
    stopMatch: { type: 'text', default: '', advanced: true, description: 'Which one.' },
    stopCondition: {
      type: 'expression',
      default: '',
      variables: LIVE_VARIABLES,
      advanced: true,
      description: 'What must hold for them to end.',
    },
    send: { ...SEND_PROPERTY, advanced: true },
  },
  example: `<Group>
  <Note [144 5 0 4 C3 66 0 0 0 0 1]>
  <Trigger>
    name = Press A
    source = key
    match = a
    <Notes>
      [144 3 0 0.15 C5 72 0 0 0 0 1]
      [144 3 0.15 0.15 E5 72 0 0 0 0 1]
      [144 3 0.3 0.5 G5 74 0 0 0 0 1]
    </Notes>
  </Trigger>
</Group>`,
  summary: (properties) =>
    [
      `on ${describeCue(properties, properties.condition)}`,
      properties.offset > 0 && `after ${seconds(properties.offset)}`,
      properties.beat > 0 && (properties.beat === 1 ? 'on the beat' : `every ${counted(properties.beat, 'beat')}`),
      properties.transpose && 'transposed',
    ]
      .filter(Boolean)
      .join(', '),
  live: () => true,
  connections: ({ source, match, stopSource, stopMatch, send, condition, stopCondition }) => [
    ...(source === 'node' && match ? [{ node: match, direction: 'from' as const, label: 'cue' }] : []),
    ...(stopSource === 'node' && stopMatch ? [{ node: stopMatch, direction: 'from' as const, label: 'stop' }] : []),
    ...orderConnections(send),
    ...readConnections({ condition, stopCondition }),
  ],

  *arrange(context) {
    const { stage } = context;
    const isCue = cueWatcher(
      () => context.properties,
      () => testOf(context, 'condition'),
    );
    const isStop = cueWatcher(
      () => ({ source: context.properties.stopSource, match: context.properties.stopMatch }),
      () => testOf(context, 'stopCondition'),
    );
    let runs: { voice: number; by?: string | number }[] = [];
    let pass = 0;
    ordersOf(context);

    // The first wait takes no time, and lets a condition that holds from the start be a cue.
    for (let time = yield { listenUntil: 0 }; ; time = yield { listenUntil: Infinity }) {
      const input = stage.input();
      const { offset, beat, retrigger, vary, stopSource, stopMatch, stopCondition } = context.properties;
      const order = input?.source === 'message' ? input.value : undefined;
      runs = runs.filter(({ voice }) => !stage.isOver(voice, time));
      const stops =
        order === 'stop' || ((stopSource !== 'any' || stopMatch !== '' || stopCondition !== '') && isStop(input));
      const fires = isCue(input) || order === 'start';

      if (stops && runs.length > 0) {
        const isOwnRelease = (input?.source === 'noteoff' || input?.source === 'keyup') && stopMatch === '';
        const ending = runs.filter(({ by }) => !isOwnRelease || by === input.value);
        for (const { voice } of ending) yield { stop: voice, time };
        runs = runs.filter((run) => !ending.includes(run));
        // One key that is both the cue and the stop switches the children on and off.
        if (ending.length > 0) continue;
      }
      if (!fires || (retrigger === 'ignore' && runs.length > 0)) continue;

      const start = stage.nextBeat(time + offset, beat);
      for (const { voice } of runs.splice(0, retrigger === 'restart' ? runs.length : runs.length + 1 - MOST_RUNS))
        yield { stop: voice, time: start };
      for (const { node, message } of ordersOf(context)) stage.send(node, message);
      const variables = {
        pass,
        note: context.variable('note') ?? 60,
        velocity: context.variable('velocity') ?? PLAIN_VELOCITY,
      };
      const voice = yield {
        time: start,
        matrix: matrixFor(input, context.properties),
        variables,
        variation: vary ? pass : undefined,
      };
      runs.push({ voice, by: input?.value });
      pass++;
    }
  },
});
