import { type Context, defineNode, keyOfOctave, octaveOfKey } from '../../core/api/index.ts';
import { reading } from '../../core/theory/mistake.ts';
import { heightOf, type Ladder } from '../../core/theory/modes.ts';
import { PITCH_CLASS_NAMES } from '../../core/theory/pitch.ts';
import { rootKey } from '../../core/theory/root.ts';
import { readScala } from './scala.ts';
import { ladderOfList, TEMPERAMENTS } from './temperaments.ts';

const properties = {
  temperament: {
    type: 'choice',
    default: 'EqualTempered',
    initial: 'PureMajor',
    options: ['EqualTempered', 'PureMajor', 'PureMinor', 'MeanTone'],
    description: 'A tuning of twelve keys. Divisions, degrees or a file take its place.',
  },
  root: {
    type: 'text',
    default: 'C',
    suggestions: PITCH_CLASS_NAMES,
    description: 'The key that keeps its pitch: C is middle C, A the one above it, A3 the one below.',
  },
  offset: { type: 'number', default: 0, integer: true, description: 'The degree that the root takes, from 0.' },
  divisions: { type: 'number', min: 0.01, step: 1, description: 'Equal steps to the octave, one to a key.' },
  degrees: {
    type: 'text',
    default: '',
    description: 'Cents or ratios above the root, ending with the period: 9/8 5/4 700 5/3 2/1.',
  },
  file: { type: 'file', extensions: ['.scl'], description: 'A Scala file.' },
} as const;

function ladderOfFile(context: Context<typeof properties>): Ladder {
  const { file } = context.properties;
  const place = { property: 'file' };
  const bytes =
    context.file('file') ?? context.fail(`${file} is not found. Put it beside the piece, or choose it again.`, place);
  let warned = false;
  return readScala(bytes, {
    fail: (line, message) => context.fail(`${file}, line ${line}: ${message}`, place),
    warn(line, message) {
      if (!warned) context.warn(`${file}, line ${line}: ${message}`, place);
      warned = true;
    },
  });
}

function ladderOf(context: Context<typeof properties>): Ladder {
  const { file, degrees, divisions, temperament } = context.properties;
  const [used, unused] = (['file', 'degrees', 'divisions'] as const).filter((name) => context.properties[name]);
  if (unused) context.warn(`${used} is set, so ${unused} is not used. Clear one of them.`, { property: unused });
  if (file) return ladderOfFile(context);
  if (degrees) return reading(context, 'degrees', () => ladderOfList(degrees));
  return divisions ? [0, 1 / divisions] : TEMPERAMENTS[temperament];
}

export default defineNode({
  type: 'Tuning',
  kind: 'processor',
  category: 'Pitch',
  description: 'Retunes its inputs: just, meantone, any equal division, a list of degrees or a Scala file.',
  help: `The root keeps its pitch, and the keys above and below it take successive degrees. With 19 divisions, an octave is 19 keys wide. A pitch between two keys lands as far between their degrees.

To round pitches to a scale instead, use Quantize.`,
  properties,
  example: `<Tuning>
  temperament = PureMajor
  root = C
  <Phrase>
    text = T60 I6 V60; [C,G,EG]2 [F,A,CF]2 [G,B,DG]2 [C,G,CE]4
  </Phrase>
</Tuning>`,
  absolute: true,
  noteByNote: () => true,
  summary({ file, degrees, divisions, temperament, root }) {
    const listed = degrees && 'listed degrees';
    return `${file.split(/[\\/]/).at(-1) || listed || (divisions ? `${divisions} equal steps` : temperament)} on ${root}`;
  },
  process(notes, context) {
    const { root, offset } = context.properties;
    const ladder = ladderOf(context);
    const base = rootKey(root, context);
    const origin = octaveOfKey(base) - heightOf(ladder, offset);
    const octaves = notes.write('octave');
    for (let i = 0; i < octaves.length; i++) {
      const place = keyOfOctave(octaves[i]) - base + offset;
      const degree = Math.round(place);
      const off = place - degree;
      const height = heightOf(ladder, degree);
      const towards = Math.abs(off) < 1e-6 ? height : heightOf(ladder, degree + Math.sign(off));
      octaves[i] = origin + height + Math.abs(off) * (towards - height);
    }
    return notes;
  },
});
