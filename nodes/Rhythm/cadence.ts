/** A rhythm as a row of notes and rests, and the operations on it. Times are in whole notes. */

export interface Beat {
  time: number;
  length: number;
  sounds: boolean;
  /** How far shifts have moved it from where it was written. */
  lag: number;
}

export interface Cadence {
  /** In time order. */
  beats: readonly Beat[];
  length: number;
}

/** Onsets this near are the same, whatever rounding did to tuplets. */
const MARGIN = 1e-7;

export const single = (length: number, sounds: boolean): Cadence => ({
  beats: [{ time: 0, length, sounds, lag: 0 }],
  length,
});

export function joined(parts: readonly Cadence[]): Cadence {
  const beats: Beat[] = [];
  let length = 0;
  for (const part of parts) {
    for (const beat of part.beats) beats.push({ ...beat, time: length + beat.time });
    length += part.length;
  }
  return { beats: beats.sort((a, b) => a.time - b.time), length };
}

export function fitted(cadence: Cadence, length: number): Cadence {
  const factor = length / cadence.length;
  const beats = cadence.beats.map((beat) => ({
    time: beat.time * factor,
    length: beat.length * factor,
    sounds: beat.sounds,
    lag: beat.lag * factor,
  }));
  return { beats, length };
}

export const shifted = ({ beats, length }: Cadence, by: number): Cadence => ({
  beats: beats.map((beat) => ({ ...beat, time: beat.time + by, lag: beat.lag + by })),
  length,
});

export const complement = ({ beats, length }: Cadence): Cadence => ({
  beats: beats.map((beat) => ({ ...beat, sounds: !beat.sounds })),
  length,
});

export const notesOf = ({ beats }: Cadence): Beat[] => beats.filter((beat) => beat.sounds);

/** What sounds at an onset, given the note of each rhythm that starts there. */
type Rule = (a: Beat | undefined, b: Beat | undefined) => Beat | undefined;

export const union: Rule = (a, b) => (a && b && b.length > a.length ? b : (a ?? b));
export const intersection: Rule = (a, b) => a && b && (b.length < a.length ? b : a);
export const exclusiveOr: Rule = (a, b) => (a && b ? undefined : (a ?? b));

/** Notes end where the next starts, at the latest, and rests fill the gaps. */
export function combined(first: Cadence, second: Cadence, rule: Rule): Cadence {
  const [a, b] = [notesOf(first), notesOf(second)];
  const notes: Beat[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const until = Math.min(a[i]?.time ?? Infinity, b[j]?.time ?? Infinity) + MARGIN;
    const note = rule(a[i]?.time <= until ? a[i++] : undefined, b[j]?.time <= until ? b[j++] : undefined);
    if (note) notes.push(note);
  }
  const length = Math.max(first.length, second.length);
  const beats: Beat[] = [];
  let end = 0;
  const restUntil = (time: number): void => {
    if (time > end + MARGIN) beats.push({ time: end, length: time - end, sounds: false, lag: 0 });
  };
  notes.forEach((note, index) => {
    restUntil(note.time);
    const next = notes[index + 1]?.time ?? Infinity;
    beats.push({ ...note, length: Math.min(note.length, next - note.time) });
    end = Math.min(note.time + note.length, next);
  });
  restUntil(length);
  return { beats, length };
}
