import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from './evaluate.ts';
import { parse } from './parse.ts';
import { batches, perform, START } from './perform.ts';

const musicOf = (text) =>
  evaluate(
    parse(text, () => {}),
    () => 0,
    () => {},
  );

const { music: phrases } = fc.letrec((tie) => ({
  music: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('C', 'D/', 'r', '[EG]2', '(F A)*40'),
    fc.tuple(tie('music'), fc.constantFrom(' ', ' | '), tie('music')).map((parts) => `(${parts.join('')})`),
    fc.tuple(tie('music'), fc.constantFrom('*3', '+5', '/2')).map((parts) => `(${parts.join('')})`),
    tie('music').map((pattern) => `([Am] * (${pattern}))`),
    tie('music').map((loop) => `shortest((${loop})*forever, 70)`),
  ),
}));

test('batches come in time order and hold the same notes as the whole', () =>
  fc.assert(
    fc.property(phrases, (text) => {
      const music = musicOf(text);
      const whole = [];
      const lazy = [];
      perform(music, START, (event) => whole.push(event.join()));
      const starts = [];
      for (const batch of batches(music, START)) {
        starts.push(batch.frame.time);
        perform(batch.music, batch.frame, (event) => lazy.push(event.join()));
      }
      expect(starts).toEqual(starts.toSorted((a, b) => a - b));
      expect(lazy.sort()).toEqual(whole.sort());
      expect(whole.length).toBeLessThanOrEqual(music.count);
    }),
    { seed: 3, numRuns: 150 },
  ));

test('an endless loop does not drift', () => {
  const stream = batches(musicOf('T60; C/10 * forever'), START);
  for (let i = 0; i < 100_000; i++) stream.next();
  expect(stream.next().value.frame.time).toBe(10_000);
});
