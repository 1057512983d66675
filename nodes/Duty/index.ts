import { defineNode, valueAt } from '../../core/api/index.ts';
import { checkRows, curveOf, LOOP, outlineOf } from '../../core/theory/curve.ts';

const percent = (share: number): string => `${Math.round(share * 100)}%`;

export default defineNode({
  type: 'Duty',
  kind: 'processor',
  category: 'Time',
  description: 'Sets the share of its duration for which each note sounds, from legato to staccato.',
  help: 'Each duration is multiplied by the duty, and by the value that the curve has where the note starts. Nested Duty nodes multiply. No note moves, and whatever follows starts when it did before.',
  properties: {
    curve: {
      type: 'table',
      rows: true,
      columns: ['length', 'from duty', 'to duty'],
      editor: 'segments',
      initial: '[4 1 0.25]',
      description: 'A row is a length in seconds and the duty at its start and end.',
    },
    duty: {
      type: 'number',
      default: 1,
      min: 0,
      step: 0.05,
      description: 'For every note: 1 is as written, 0.5 staccato, and above 1 notes overlap.',
    },
    loop: LOOP,
  },
  example: `<Duty>
  [6 1.1 0.15]
  <Phrase>
    text = L/8 I9; (G A B d e d B A)*3 G4
  </Phrase>
</Duty>`,
  noteByNote: () => true,
  summary: ({ curve, duty }) => `sounds for ${outlineOf(curve, (value) => percent(value * duty)) || percent(duty)}`,
  // Time itself is not bent, so the children keep their length although their durations change.
  warp: (time) => time,
  process(notes, context) {
    const { curve, duty, loop } = context.properties;
    checkRows(curve, context, (from, to) => Math.min(from, to) < 0 && 'has a duty below zero. Make it 0 or more.');
    const dutyAt = curveOf(curve, loop, 1);
    const times = notes.column('time');
    const durations = notes.write('duration');
    for (let i = 0; i < durations.length; i++) durations[i] *= duty * dutyAt(valueAt(times, i));
    return notes;
  },
});
