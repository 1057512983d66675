import { defineNode, valueAt } from '../../core/api/index.ts';
import { checkRows, curveOf, LOOP, outlineOf } from '../../core/theory/curve.ts';
import { rounded } from '../../core/theory/words.ts';

const signed = (decibels: number): string => `${decibels > 0 ? '+' : ''}${rounded(decibels)}`;

export default defineNode({
  type: 'Loudness',
  kind: 'processor',
  category: 'Time',
  description: 'Makes its inputs louder or softer along a curve: crescendos, accents, fades.',
  help: 'Each note gains the decibels that the curve has where the note starts. Nested Loudness nodes add up, so a looped curve of accents can sit beneath a long crescendo.',
  properties: {
    curve: {
      type: 'table',
      rows: true,
      columns: ['length', 'from dB', 'to dB'],
      editor: 'segments',
      initial: '[4 -18 0]',
      description: 'A row is a length in seconds and the decibels added at its start and end.',
    },
    decibels: { type: 'number', default: 0, step: 0.5, unit: 'dB', description: 'Added to every note.' },
    loop: LOOP,
  },
  example: `<Loudness>
  [3 -20 2]
  [3 2 -20]
  <Phrase>
    text = L/16; [Am] * (C D E F E D)*8
  </Phrase>
</Loudness>`,
  noteByNote: () => true,
  summary: ({ curve, decibels }) => `${outlineOf(curve, (value) => signed(value + decibels)) || signed(decibels)} dB`,
  process(notes, context) {
    const { curve, decibels, loop } = context.properties;
    checkRows(curve, context);
    const gainAt = curveOf(curve, loop, 0);
    const times = notes.column('time');
    const levels = notes.write('decibels');
    for (let i = 0; i < levels.length; i++) levels[i] += decibels + gainAt(valueAt(times, i));
    return notes;
  },
});
