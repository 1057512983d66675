/** Works ABC's tuplets, broken rhythms, staccato dots and ties into the lengths of the notes that they mark. */
import { Mistake } from '../../core/theory/mistake.ts';
import { scaleSound, type Tone } from './notation.ts';
import { isCompound } from './settings.ts';
import type { Token, Warn } from './tokens.ts';

/** `(p:q:r` puts the next r notes p to the time of q. */
function tupletOf(token: Token, compound: boolean): { token: Token; factor: number; left: number } {
  const [p, q, r] = token.text.slice(1).split(':').map(Number);
  const usual = p === 3 || p === 6 ? 2 : p % 2 === 0 || compound ? 3 : 2;
  return { token, factor: (q || usual) / p, left: r || p };
}

export function applyMarks(tokens: readonly Token[], warn: Warn): Token[] {
  let compound = false;
  let tuplet: ReturnType<typeof tupletOf> | undefined;
  let broken: { token: Token; factor: number } | undefined;
  /** The tones that a tie holds on, by step. */
  let held: Map<number, Tone> | undefined;

  tokens.forEach((token, index) => {
    if (token.kind === 'settings' && token.change.beats) compound = isCompound({ beats: token.change.beats });
    if (token.kind === 'mark' && token.text[0] === '(') tuplet = tupletOf(token, compound);
    if (token.text === ';' || token.kind === 'end') {
      if (tuplet) throw new Mistake(`this tuplet needs ${tuplet.left} more of its notes.`, tuplet.token.offset);
      if (broken) throw new Mistake(`${broken.token.text} needs a note after it, as in A>B.`, broken.token.offset);
    }
    if (token.kind !== 'sound') return;
    const { sound } = token;
    const next = tokens[index + 1];
    const mark = next.kind === 'mark' ? next.text : '';

    if (tuplet) scaleSound(sound, tuplet.factor);
    if (tuplet && --tuplet.left === 0) tuplet = undefined;
    if (broken) scaleSound(sound, broken.factor);
    broken = undefined;
    if (/^[<>]/.test(mark)) {
      const short = 2 ** -mark.length;
      const factor = mark[0] === '>' ? 2 - short : short;
      scaleSound(sound, factor);
      broken = { token: next, factor: 2 - factor };
    }
    if (tokens[index - 1]?.text === '.') for (const tone of sound.tones) tone.sounds /= 2;

    const tied = new Map<number, Tone>();
    const written = sound.tones.length;
    sound.tones = sound.tones.filter((tone) => {
      const first = held?.get(tone.step);
      const continues = first && (tone.accidental === undefined || tone.accidental === first.accidental);
      if (continues) first.sounds += tone.sounds;
      if (mark === '-' || tone.tied) tied.set(tone.step, continues ? first : tone);
      return !continues;
    });
    if (held && sound.tones.length === written)
      warn('a tie joins notes of one pitch, so this note is struck anew.', token.offset);
    held = tied.size > 0 ? tied : undefined;
  });
  return tokens.filter((token) => token.kind !== 'mark');
}
