import { NOTE_ID } from '../../core/api/space.ts';
import { nameOfOctave } from '../../core/theory/pitch.ts';
import { type FileOptions, renderFile } from './render-file.ts';

/** The seconds of an endless piece that are checked when no length is given. */
const PREVIEW = 60;

export async function check(file: string, options: FileOptions): Promise<void> {
  const { score, length, endless } = (await renderFile(file, { ...options, preview: PREVIEW, unordered: true }))
    .rendering;
  const ids = score.column('id');
  const notes =
    typeof ids === 'number'
      ? ids === NOTE_ID
        ? score.count
        : 0
      : ids.reduce((sum, id) => sum + Number(id === NOTE_ID), 0);
  const { min, max } = score.range('octave');
  const pitch = (octave: number): string => `${nameOfOctave(octave)} (octave ${Number(octave.toFixed(3))})`;
  console.log(`notes: ${notes}`);
  if (notes < score.count) console.log(`control events: ${score.count - notes}`);
  const isCut = endless && options.until === undefined;
  console.log(
    isCut ? `length: endless; the first ${PREVIEW} s were checked` : `length: ${Number(length.toFixed(3))} s`,
  );
  if (notes > 0) console.log(`pitch range: ${pitch(min)} to ${pitch(max)}`);
}
