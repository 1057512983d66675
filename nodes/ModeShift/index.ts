import { defineNode, keyOfOctave } from '../../core/api/index.ts';
import { lastAtMost } from '../../core/theory/curve.ts';
import { quoted } from '../../core/theory/mistake.ts';
import { heightOf, ladderOfMode, MODES } from '../../core/theory/modes.ts';
import { modulo, PITCH_CLASS_NAMES } from '../../core/theory/pitch.ts';
import { rootKey } from '../../core/theory/root.ts';
import { counted } from '../../core/theory/words.ts';

export default defineNode({
  type: 'ModeShift',
  kind: 'processor',
  category: 'Pitch',
  description: 'Moves its inputs up or down by steps of a mode, so that they stay in the key.',
  help: `A note outside the mode moves with the degree below it and keeps its distance from it. Beneath a Repeat, steps = pass makes a diatonic sequence.

For a mode of your own, type the semitones between its degrees, as 2 1 4 1 4, or its degrees from 0, as 0 2 3 7 8.`,
  properties: {
    mode: {
      type: 'text',
      default: 'Major',
      editor: 'pitchClasses',
      suggestions: Object.keys(MODES),
      description: 'A name, or the semitones between the degrees.',
    },
    root: { type: 'text', default: 'C', suggestions: PITCH_CLASS_NAMES, description: 'The first degree of the mode.' },
    steps: { type: 'number', default: 1, integer: true, description: 'Degrees to move up; below zero, down.' },
    wrap: {
      type: 'boolean',
      default: false,
      description: 'Each note stays in its octave, counted from the root, and comes round at the other end.',
    },
  },
  example: `<Repeat>
  count = 8
  <ModeShift>
    mode = Dorian
    root = D
    steps = -pass
    <Phrase>
      text = L/8; d f e d | I2 D4
    </Phrase>
  </ModeShift>
</Repeat>`,
  noteByNote: () => true,
  summary: ({ mode, root, steps }) =>
    `${steps < 0 ? 'down' : 'up'} ${counted(Math.abs(steps), 'step')} in ${root} ${mode}`,
  process(notes, context) {
    const { mode, root, steps, wrap } = context.properties;
    const ladder =
      ladderOfMode(mode) ??
      context.fail(
        `mode is ${quoted(mode)}. Give steps above zero, such as 2 2 3 2 3, or one of ${Object.keys(MODES).join(', ')}.`,
        { property: 'mode' },
      );
    const base = rootKey(root, context);
    const size = ladder.length - 1;
    const degrees = ladder.slice(0, size);
    const moves = degrees.map((height, i) => heightOf(ladder, wrap ? modulo(i + steps, size) : i + steps) - height);
    // A note a little flat of a degree, as a pure third is, still counts as that degree.
    const margin = 0.49 * degrees.reduce((least, height, i) => Math.min(least, ladder[i + 1] - height), 1);
    const octaves = notes.write('octave');
    for (let i = 0; i < octaves.length; i++) {
      const height = modulo(keyOfOctave(octaves[i]) - base + margin, ladder[size]);
      octaves[i] += moves[lastAtMost(degrees, height)] / 12;
    }
    return notes;
  },
});
