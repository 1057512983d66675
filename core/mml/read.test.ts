import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columns, note, tag } from '../../tests/support/mml.ts';
import { filesOf, loadTypes, notesOf, render } from '../../tests/support/render.ts';
import { InputError } from '../graph/problem.ts';
import { Traverser } from '../traverse/traverser.ts';
import { lineOf } from './lines.ts';
import { readMml } from './read.ts';
import { writeMml } from './write.ts';

const types = await loadTypes();

const CLEAN = `<Group>
  <Definition>
    name = Thème one
    <Notes>
      [144 1 0 0.5 8.25 70 0 0 0 0 1]
    </Notes>
  </Definition>
  <Repeat>
    count = 2
    interval = 1.5
    <Use symbol = Thème one>
  </Repeat>
</Group>
`;

test.each([
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['blank lines', CLEAN.replaceAll('\n', '\n\n')],
  ['tabs', CLEAN.replaceAll(' ', '\t')],
  ['non-breaking spaces', CLEAN.replaceAll(' ', '\u00a0')],
  ['capitals', CLEAN.toUpperCase()],
  ['small letters', CLEAN.toLowerCase()],
  ['a quoted Use', CLEAN.replace('= Thème one>', '="Thème one" />')],
  ['a Use with an end tag', CLEAN.replace('one>', 'one>\n</Use>')],
  ['a decomposed accent', CLEAN.replace('Thème', 'Thème'.normalize('NFD'))],
  ['decimal commas', CLEAN.replaceAll('.', ',')],
  ['commas between values', CLEAN.replace(/(\d) (?=\d)/g, '$1, ')],
  ['an XML declaration and a title', `<?xml version="1.0"?>\nMy piece, take = 2\n${CLEAN}`],
  ['comments', CLEAN.replace('count = 2', 'count = 2 <!-- not\n<Rest> 3 -->')],
  ['expressions', CLEAN.replace('8.25', 'D#4').replace('0.5', '(1 / sqrt(4))').replace('1.5', '3 * cos(pi / 3)')],
])('a file with %s gives the same notes', async (_, mml) => {
  expect(columns(await notesOf(mml), 'time', 'duration', 'octave')).toEqual([
    [0, 0.5, 8.25],
    [1.5, 0.5, 8.25],
  ]);
});

async function firstError(mml) {
  try {
    const { problems, piece, lines } = await render(mml);
    return `${lineOf(problems[0], piece, lines)}: ${problems[0].message}`;
  } catch (error) {
    return `${error.place.line}: ${error.message}`;
  }
}

test.each([
  ['0 0 0 0 1]', '0 0 0 1]', /^5: .*10 values and needs 11/],
  ['0 0 0 0 1]', '0 0 0 0 1', /^5: .*no \]/],
  ['8.25', '1/0', /^5: .*Infinity/],
  ['count = 2', 'count = two', /^9: count: "two"/],
  ['count = 2', 'count = 2.5', /^9: .*whole number/],
  ['count = 2', 'count = 1,000', /^9: .*ambiguous.*1000 or 1\.000/],
  ['count = 2', 'count = 2\ncount = 3', /^10: .*twice.*line 9/],
  ['count = 2', 'cuont = 2', /^9: .*"cuont".*nearest is "count"/],
  ['</Repeat>', '', /^13: .*<Repeat> of line 8/],
  ['</Group>', '', /^1: .*never closed/],
  ['= Thème one>', '= Theme one>', /^11: .*Did you mean "Thème one"/],
  ['<Repeat>', '<Repeat>\nname = Thème one', /^12: 2 nodes are named/],
  ['<Notes>', '<!-- <Notes>', /^4: .*comment/],
])('with %s changed to %s, the message names the line and the cause', async (from, to, message) => {
  expect(await firstError(CLEAN.replace(from, to))).toMatch(message);
});

test('a newer format is refused, not misread', async () => {
  expect(await firstError(tag('Piece', 'format = 2', note()))).toMatch(/^2: .*newer Tacet/);
});

test('a long name runs on to the next line', () => {
  const { piece, warnings } = readMml(tag('Group', 'name = Move up,', 'glissando 0.5'), types);
  expect([piece.nodes.n1.name, warnings]).toEqual(['Move up, glissando 0.5', []]);
});

test('damaged MML gives a located error, or a piece that renders and is saved stably', () => {
  const texts = [CLEAN, ...['Sequence', 'Definition', 'Repeat', 'Trigger'].map((type) => types.get(type).example)];
  const scraps = [
    '<',
    '>',
    '</',
    '[',
    ']',
    '=',
    '\n',
    '"',
    '|',
    '\n| ',
    '<!--',
    '-->',
    '(',
    '-',
    '1e308',
    '<Group>\n',
    '__proto__ = 1\n',
    '<constructor/>\n',
    '\0',
  ];
  const damage = fc.tuple(
    fc.nat(),
    fc.nat(6),
    fc.oneof(fc.constantFrom(...scraps), fc.string({ unit: 'binary', maxLength: 2 })),
  );
  fc.assert(
    fc.property(fc.constantFrom(...texts), fc.array(damage, { minLength: 1, maxLength: 3 }), (text, damages) => {
      const mml = damages.reduce(
        (so, [at, cut, put]) => so.slice(0, at % so.length) + put + so.slice((at % so.length) + cut),
        text,
      );
      let read: ReturnType<typeof readMml>;
      try {
        read = readMml(mml, types);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.place.line).toBeGreaterThan(0);
        return;
      }
      for (const problem of new Traverser(types, filesOf()).render(read.piece, { preview: 5 }).problems) {
        expect(problem.message).not.toMatch(/^failed/);
        expect(lineOf(problem, read.piece, read.lines)).toBeGreaterThan(0);
      }
      const saved = writeMml(read.piece);
      expect(writeMml(readMml(saved, types).piece)).toBe(saved);
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 2), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) },
  );
});
