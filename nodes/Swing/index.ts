import { defineNode } from '../../core/api/index.ts';
import { warpNotes } from '../../core/theory/curve.ts';
import { rounded, seconds } from '../../core/theory/words.ts';

function swung(time: number, { beat, ratio }: { beat: number; ratio: number }): number {
  const beats = Math.floor(time / beat);
  const phase = time / beat - beats;
  const middle = ratio / (ratio + 1);
  return beat * (beats + (phase < 0.5 ? 2 * phase * middle : 1 - 2 * (1 - phase) * (1 - middle)));
}

export default defineNode({
  type: 'Swing',
  kind: 'processor',
  category: 'Time',
  description: 'Lengthens the first half of each beat and shortens the second.',
  help: 'Beats stay where they are. Set the beat to that of the children: at T100 it is 60/100 seconds.',
  properties: {
    beat: {
      type: 'number',
      default: 0.5,
      min: 0.001,
      step: 0.01,
      unit: 's',
      description: 'The length of a pair of swung notes. 0.5 is a quarter note at 120.',
    },
    ratio: {
      type: 'number',
      default: 2,
      min: 0.1,
      max: 10,
      step: 0.05,
      description: 'The first note against the second: 1 is straight, 2 triplets, 3 dotted.',
    },
  },
  example: `<Swing>
  <Phrase>
    text = L/8; C _E F ^F G _B G F  _E C _B, C r4 | I4 L/4 C,, _E,, F,, G,, _B,, G,, C,,2
  </Phrase>
</Swing>`,
  controls: true,
  noteByNote: () => true,
  summary: ({ beat, ratio }) => (ratio === 1 ? 'straight' : `${rounded(ratio)} to 1, every ${seconds(beat)}`),
  warp: (time, { properties }) => swung(time, properties),
  process: (notes, { properties }) => warpNotes(notes, (time) => swung(time, properties)),
});
