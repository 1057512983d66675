import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorOf, node, phrase, round } from '../../tests/support/music.ts';
import { notesOf } from '../../tests/support/render.ts';
import { readScala } from './scala.ts';

const cents = (ratio) => round(1200 * Math.log2(ratio));
/** Cents above middle C. */
const tuned = async (text, properties, options) =>
  (await notesOf(node('Tuning', ...properties, phrase(text)), options)).map((note) => round(1200 * (note.octave - 8)));

test('PureMajor has the steps that Anderson and Bilmes list', async () => {
  const heights = await tuned('for ($k in 0..12) { C + $k }', ['temperament = PureMajor']);
  [70.673, 133.237, 111.731, 70.673, 111.731, 70.673, 133.237, 70.673, 111.731, 133.237, 70.673, 111.731].forEach(
    (step, i) => {
      expect(heights[i + 1] - heights[i]).toBeCloseTo(step, 2);
    },
  );
});

test.each([
  ['C, ^F b', ['temperament = EqualTempered'], [-1200, 600, 2300]],
  ['_E G _A _B', ['temperament = PureMinor'], [6 / 5, 3 / 2, 8 / 5, 9 / 5].map(cents)],
  ['E G ^G _E', ['temperament = MeanTone'], [5 / 4, 5 ** 0.25, 25 / 16, 4 / 5 ** 0.75].map(cents)],
  ['A ^c E', ['temperament = PureMajor', 'root = A'], [900, round(900 + cents(5 / 4)), round(900 + cents(3 / 4))]],
  ['B, C ^C', ['temperament = PureMajor', 'offset = 1'], [24 / 25, 1, 27 / 25].map(cents)],
  ['B, C ^C (C + 24) (C + 0.5)', ['divisions = 24'], [-50, 0, 50, 1200, 25]],
  ['A, _B,', ['divisions = 6', 'root = A3'], [-300, -100]],
  ['B, ^C D _E E', ['degrees = 5/4, 700 3/1'], [round(700 - cents(3)), cents(5 / 4), 700, cents(3), cents(15 / 4)]],
  ['^C D _E', ['degrees = 5/4 3/2 2'], [5 / 4, 3 / 2, 2].map(cents)],
  ['^C D _E', ['degrees = 0 300 7\\12'], [300, 700, 1200]],
])('%s under %j', async (text, properties, expected) => expect(await tuned(text, properties)).toEqual(expected));

test('a Transform above does not put it out of tune', async () => {
  const just = node('Tuning', 'name = Just', 'temperament = PureMajor', phrase('C'));
  const rows = Array.from(
    { length: 11 },
    (_, r) => `[${Array.from({ length: 11 }, (_, c) => (r === c ? 1 : r === 4 && c === 10 ? '4/12' : 0)).join(' ')}]`,
  );
  expect((await notesOf(node('Transform', ...rows, just)))[0].octave).toBeCloseTo(8 + Math.log2(5 / 4), 9);
});

test('a Scala file tunes the keys in its own order, and its faults name the line', async () => {
  const files = {
    'a.scl': Buffer.from('Unsorted\n3\n300.0\n9/8\n2\n'),
    'b.scl': Buffer.from('! b\nShort\n2\n-3/2\n2/1'),
  };
  expect(await tuned('^C D _E E', ['file = a.scl'], { files })).toEqual([300, cents(9 / 8), 1200, 1500]);
  expect((await errorOf(node('Tuning', 'file = b.scl', phrase('C')), { files })).message).toMatch(/b\.scl, line 4/);
  expect(await errorOf(node('Tuning', 'file = c.scl', phrase('C')), { files })).toMatchObject({ property: 'file' });
});

class Refusal extends Error {}
const scala = (content, warnings = []) =>
  readScala(Buffer.from(content), {
    fail(line, message) {
      throw new Refusal(`${line}: ${message}`);
    },
    warn: (line) => warnings.push(line),
  })
    .slice(1)
    .map((height) => round(1200 * height));

const PLAIN = '! fifth.scl\n!\nA fifth\n 2\n!\n 700.0\n 2/1\n';

test.each([
  ['plain', PLAIN],
  ['DOS line ends and end mark', `${PLAIN.replaceAll('\n', '\r\n')}\x1a`],
  ['old Mac line ends', PLAIN.replaceAll('\n', '\r')],
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(PLAIN, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(PLAIN.replace('A fifth', 'Quinte à Köln'), 'latin1')],
  ['a blank description', '!\n\n2\n700.\n2'],
  ['no description', '!\n2\n700.\n2'],
  ['a number as description', '2\n2\n700.\n2'],
  ['blank lines everywhere', '\n\n12 tone subset\n\n2\n\n700.0\n\n2/1\n\n'],
  ['words after values', 'x\n2 notes\n\t700.0 cents ! G\n2 / 1 C\\\nMade in 1999.'],
  ['a decimal comma', 'x\n2\n700,0\n1200,0'],
  ['whole cents and equal steps', 'x\n2\n700 cents\n12\\12'],
])('Scala with %s', (_, content) => expect(scala(content)).toEqual([700, 1200]));

test.each([
  ['', /^1: the count/],
  ['x\n3\n700.0\n2/1', /^2: the count is 3, but 2/],
  ['x\nmany\n700.0', /^2: /],
  ['x\n1\n3/0', /^3: /],
  ['x\n1\n0', /^3: /],
  ['x\n1\n3/2/1', /^3: /],
  ['x\n1\n1.5/1', /^3: /],
])('Scala %j is refused', (content, message) => expect(() => scala(content)).toThrow(message));

test('Scala pitches that look like slips get a warning', () => {
  const warnings = [];
  scala('x\n2\n700\n2/1\n3/1', warnings);
  expect(warnings).toEqual([3, 5]);
});

test('any damage to a Scala file gives finite degrees or a refusal with a line', () =>
  fc.assert(
    fc.property(
      fc.array(
        fc.tuple(fc.nat(PLAIN.length - 1), fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('\n!/.-0 e9')))),
      ),
      (edits) => {
        const bytes = Buffer.from(PLAIN);
        for (const [at, byte] of edits) bytes[at] = byte;
        let degrees: number[];
        try {
          degrees = scala(bytes);
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
          return;
        }
        expect(degrees.length > 0 && degrees.every(Number.isFinite)).toBe(true);
      },
    ),
    { seed: 5, numRuns: 1500 },
  ));
