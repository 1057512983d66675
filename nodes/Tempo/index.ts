import { type Context, defineNode } from '../../core/api/index.ts';
import { checkRows, LOOP, outlineOf, warpNotes } from '../../core/theory/curve.ts';
import { rounded } from '../../core/theory/words.ts';
import { type TimeSystem, timeSystemOf } from './time-system.ts';

const properties = {
  curve: {
    type: 'table',
    rows: true,
    columns: ['length', 'from speed', 'to speed'],
    editor: 'segments',
    initial: '[4 1 2]',
    description:
      "A row is a length in the children's seconds and the speed at its start and end. [2 0 0] pauses for 2 s.",
  },
  loop: LOOP,
} as const;

/** `warp` is asked about one moment at a time, so the curve is integrated once for each set of values. */
const systems = new WeakMap<object, TimeSystem>();

function systemOf(context: Context<typeof properties>): TimeSystem {
  const known = systems.get(context.properties);
  if (known) return known;
  const { curve, loop } = context.properties;
  checkRows(curve, context, (from, to) => {
    if (from < 0 || to < 0) return 'has a speed below zero. To play backwards, use a Transform.';
    return (
      (from === 0) !== (to === 0) &&
      'runs to or from a standstill, which takes for ever. Use a speed above 0, or 0 at both ends for a pause.'
    );
  });
  const system = timeSystemOf(curve, loop);
  systems.set(context.properties, system);
  return system;
}

export default defineNode({
  type: 'Tempo',
  kind: 'processor',
  category: 'Time',
  description: 'Speeds its inputs up, slows them down and pauses them, along a curve.',
  help: `Speed 1 is as written and 2 is twice as fast. It changes evenly through each row, and the last speed holds. The ends of notes move too, and whatever follows starts at the new end.

A row whose speeds are both 0 is a pause. Notes that start at that moment wait, and notes that sound across it are held.

A Tempo beneath another bends the time that the upper one then bends again.`,
  properties,
  example: `<Tempo>
  [4 0.7 2]
  [3 2 0.6]
  [0.5 0 0]
  [1 0.6 0.6]
  <Phrase>
    text = L/8; (C E G c)*2 (D F A c)*2 (B, F G d)*3 [CEGc]4
  </Phrase>
</Tempo>`,
  controls: true,
  noteByNote: () => true,
  summary: ({ curve }) => outlineOf(curve, (speed) => (speed === 0 ? 'pause' : `${rounded(speed)}×`)) || 'as written',
  warp: (time, context) => systemOf(context).start(time),
  process(notes, context) {
    const { start, end } = systemOf(context);
    return warpNotes(notes, start, end);
  },
});
