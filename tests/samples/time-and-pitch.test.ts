import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { keyOf, round } from '../support/music.ts';
import { notesOf } from '../support/render.ts';

const sample = (name, options?) =>
  notesOf(readFileSync(new URL(`../../mml-samples/${name}.mml`, import.meta.url), 'utf8'), options);

/** Notes as `sixteenth key length`, from keys and their lengths in sixteenths. */
function line(start, keys, lengths) {
  let time = start;
  return keys.map((key, i) => {
    time += lengths[i];
    return `${time - lengths[i]} ${key} ${lengths[i]}`;
  });
}

test("the fugue has Bach's subject, then his tonal answer over the countersubject", async () => {
  const subject = [72, 71, 72, 67, 68, 72, 71, 72, 74, 67, 72, 71, 72, 74, 65, 67, 68, 67, 65];
  const rhythm = [1, 1, 2, 2, 2, 1, 1, 2, 2, 2, 1, 1, 2, 2, 1, 1, 4, 1, 1];
  const answer = subject.map((key) => key + 7).with(3, 72);
  const counter = [63, 72, 71, 69, 67, 65, 63, 62, 60, 75, 74, 72, 70, 69, 70, 72, 66, 67, 69, 66];
  const sixteenths = (time) => round(time / (15 / 76));
  const notes = await sample('fugue-in-c-minor');
  expect(notes.map((note) => `${sixteenths(note.time)} ${keyOf(note)} ${sixteenths(note.duration)}`).sort()).toEqual(
    [
      ...line(2, subject, rhythm),
      ...line(34, answer, rhythm),
      ...line(
        32,
        counter,
        counter.map((_, i) => (i < 8 ? 1 : 2)),
      ),
      '64 67 8',
      '64 70 8',
    ].sort(),
  );
});

test("Dannenberg's ten phrases have up to three short notes and a long one, falling 4 to 9 semitones", async () => {
  const sizes = new Set();
  const falls = new Set();
  for (let seed = 0; seed < 12; seed++) {
    const notes = await sample('ten-phrases', { seed });
    const shape = notes.map((note) => ({ 0.2: 's', 1: 'L' })[round(note.duration)] ?? '?').join('');
    expect(shape).toMatch(/^(s{0,3}L){10}$/);
    for (const phrase of shape.match(/s*L/g)) sizes.add(phrase.length);
    notes.forEach((note, i) => {
      const before = notes[i - 1];
      expect(note.time).toBeCloseTo(before ? before.time + before.duration : 0, 9);
      expect(keyOf(note) >= 36 && keyOf(note) <= 55).toBe(true);
      if (shape[i - 1] !== 's') return;
      const fall = (keyOf(before) - keyOf(note) + 12) % 12;
      expect(keyOf(note)).toBe(keyOf(before) - fall + (keyOf(before) - fall < 36 ? 12 : 0));
      falls.add(fall);
    });
  }
  expect([...sizes].sort()).toEqual([1, 2, 3, 4]);
  expect([...falls].sort()).toEqual([4, 5, 6, 7, 8, 9]);
});

test("each of MOOD's two voices has the 57 notes that its playLine makes", async () => {
  const s1 = (by) => [0, 1, 2, 0].map((step) => step + by);
  const s2 = (by) => [0, 2, 1, 0].map((step) => step + by);
  const bar1 = [0, 1, 2, 0].flatMap(s1);
  const steps = [...bar1, ...s1(1), ...s1(-1), ...s2(0), ...s2(1), ...bar1, ...s1(1), ...s1(-1)];
  const ionian = { '-1': -1, 0: 0, 1: 2, 2: 4, 3: 5, 4: 7 };
  const sixteenths = (time) => round(time / (2.5 / 16));
  const notes = await sample('two-voices');
  // In MOOD, C5 is middle C, so the closing C4 is key 48.
  [60, 67].forEach((start, voice) => {
    const own = notes.filter((note) => note.instrument === voice + 1);
    expect(own).toHaveLength(57);
    expect(own.map((note) => `${sixteenths(note.time)} ${keyOf(note)} ${sixteenths(note.duration)}`)).toEqual(
      line(0, [...steps.map((step) => start + ionian[step]), 48], [...steps.map(() => 1), 8]),
    );
  });
});

test('the chords of C harmonic minor are its eight stacks of thirds', async () => {
  const scale = [60, 62, 63, 65, 67, 68, 71, 72, 74, 75, 77, 79, 80, 83];
  const chords = (await sample('harmonic-minor-chords')).filter((note) => note.instrument === 1);
  expect(chords.map(keyOf)).toEqual(
    [0, 1, 2, 3, 4, 5, 6, 7].flatMap((root) => [0, 2, 4, 6].map((step) => scale[root + step])),
  );
  expect(new Set(chords.map((note) => note.time)).size).toBe(8);
});

test("the canon's voices follow the integrals of their speeds, end together, and are in just intonation", async () => {
  const notes = await sample('crossing-canon');
  const end = 32 * Math.log(1.6 / 0.6);
  const [upper, lower] = [1, 2].map((voice) =>
    notes.filter((note) => note.instrument === voice && note.time < end - 1e-6),
  );
  expect(upper).toHaveLength(lower.length);
  upper.forEach((note, i) => {
    const written = 32 * 0.6 * Math.expm1(note.time / 32);
    expect(round(written * 4) % 1).toBe(0);
    expect(lower[i].time).toBeCloseTo(-32 * Math.log(1 - written / 32 / 1.6), 9);
    expect(note.octave - lower[i].octave).toBeCloseTo(1, 9);
  });
  for (const voice of [upper, lower]) expect(voice.at(-1).time + voice.at(-1).duration).toBeCloseTo(end, 9);
  const ratios = new Set(
    notes.map((note) => round(2 ** (round(note.octave) === Math.round(note.octave) ? 0 : note.octave % 1))),
  );
  expect([...ratios].sort()).toEqual([1, 9 / 8, 5 / 4, 4 / 3, 3 / 2, 5 / 3].map(round));
});
