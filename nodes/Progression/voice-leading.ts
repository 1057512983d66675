import { modulo } from '../../core/theory/pitch.ts';

/** Costs are in semitones of movement. */
const MISSING_TONE = 14;
const MISSING_FIFTH = 9;
const UNISON = 10;
/** Only breaks ties, towards the written pitch. */
const STRAYING = 0.01;
/** No voice goes farther than this from its written pitch, so a long progression cannot drift off the keyboard. */
const REACH = 7;
/** Past these, every tone gets a voice anyway or cannot have one, and keeping track costs too much. */
const MOST_VOICES = 10;
const MOST_TONES = 6;

interface Path {
  cost: number;
  key: number;
  /** A bit for each tone of the chord that has a voice. */
  covered: number;
  below?: Path;
}

/**
 * Keys for voices written at `written`, rising, and last heard at `last`: the voicing of the chord that moves them
 * least, without crossing, and leaves out as few of its tones as it can. `tones` starts with the root.
 */
function bestVoicing(written: readonly number[], last: readonly number[], tones: readonly number[]): number[] {
  const covering = written.length <= MOST_VOICES && tones.length <= MOST_TONES;
  let paths: Path[] = [{ cost: 0, key: -Infinity, covered: 0 }];
  written.forEach((home, voice) => {
    const best = new Map<number, Path>();
    for (let offset = -REACH; offset <= REACH; offset++) {
      const key = home + offset;
      const tone = tones.indexOf(modulo(key, 12));
      if (tone < 0) continue;
      const move = Math.abs(key - last[voice]) + STRAYING * Math.abs(offset);
      for (const below of paths) {
        if (below.key > key) continue;
        const covered = covering ? below.covered | (1 << tone) : 0;
        const cost = below.cost + move + (below.key === key ? UNISON : 0);
        const state = (offset << MOST_TONES) + covered;
        if (cost < (best.get(state)?.cost ?? Infinity)) best.set(state, { cost, key, covered, below });
      }
    }
    paths = [...best.values()];
  });
  const omissions = tones.map((tone) => (modulo(tone - tones[0], 12) === 7 ? MISSING_FIFTH : MISSING_TONE));
  const total = ({ cost, covered }: Path): number =>
    omissions.reduce((sum, omission, tone) => (covered & (1 << tone) ? sum : sum + omission), cost);
  const keys: number[] = [];
  for (let path = paths.reduce((a, b) => (total(b) < total(a) ? b : a)); path.below; path = path.below)
    keys.push(path.key);
  return keys.reverse();
}

/** Changes `keys` in place. Each different written key is a voice, which moves from where the last chord left it. */
export function leadVoices(keys: Float64Array, turns: Float64Array, chords: readonly (readonly number[])[]): void {
  const notesByTurn = new Map<number, number[]>();
  turns.forEach((turn, note) => {
    if (!Number.isSafeInteger(keys[note] * 2) || Number.isNaN(turn)) return;
    const notes = notesByTurn.get(turn);
    if (notes) notes.push(note);
    else notesByTurn.set(turn, [note]);
  });
  const sounding = new Map<number, number>();
  const known = new Map<string, number[]>();
  for (const [turn, notes] of [...notesByTurn].sort(([a], [b]) => a - b)) {
    const tones = chords[modulo(turn, chords.length)];
    const written = [...new Set(notes.map((note) => keys[note]))].sort((a, b) => a - b);
    const last = written.map((key) => sounding.get(key) ?? key);
    const situation = `${written}|${last}|${tones}`;
    const voicing = known.get(situation) ?? bestVoicing(written, last, tones);
    known.set(situation, voicing);
    for (const [voice, key] of written.entries()) sounding.set(key, voicing[voice]);
    for (const note of notes) keys[note] = sounding.get(keys[note]) ?? keys[note];
  }
}
