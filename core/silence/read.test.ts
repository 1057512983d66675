import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadTypes, render } from '../../tests/support/render.ts';
import { affine } from '../api/matrix.ts';
import { InputError } from '../graph/problem.ts';
import { openMml } from '../mml/open.ts';
import { writeMml } from '../mml/write.ts';
import { flagsOf, matrixText, vectorOf } from '../theory/dimensions.ts';

const types = await loadTypes();

const open = (text) => openMml(Buffer.from(text), types);
const converted = (text) => writeMml(open(text).piece);
const played = async (text) => {
  const { notes, errors, warnings } = await render(converted(text));
  return { notes: notes.map(({ time, octave }) => [time, Math.round(octave * 1e9) / 1e9]), errors, warnings };
};
const sounding = (...notes) => ({ notes, errors: [], warnings: [] });

const tag = (name, ...inside) => `<${name}>\n${inside.join('\n')}\n</${name.split(' ')[0]}>`;
const children = (...nodes) => tag('Children', ...nodes);
const vector = (time, octave) => `[144.0 1.0 ${time.toFixed(1)} 1.0 ${octave.toFixed(1)} 72.0 0.0 0.0 0.0 0.0 1.0]`;
const note = (...values) => tag('Note', tag('v', vector(...values)));
const UP = matrixText(affine({ move: { octave: 1 } }));
const OCTAVE = `[${flagsOf('octave').join(' ')}]`;
const octave = (value) => `[${vectorOf({ octave: value }).join(' ')}]`;

const store = (autoRescale, ...notes) =>
  tag(
    'ScoreManager',
    tag('useEqualTemperament', true),
    tag('tonesPerOctave', '19.0'),
    tag('autoRescale', autoRescale),
    tag(
      'Rescale',
      tag('scaleActualMinima', octave(1)),
      tag('scaleTargetMinima', octave(5)),
      tag('scaleTargetRanges', octave(2)),
      tag('rescaleMinima', OCTAVE),
      tag('rescaleRanges', OCTAVE),
      children(...notes),
    ),
  );

const ORCHESTRA = 'instr 1\nif p4 < 8 && p5 > 60 goto <end>\nendin';
const CSOUND = tag(
  'CsoundSynthesizer',
  tag('CsOptions', 'csound -o out.wav'),
  tag('CsInstruments', ORCHESTRA),
  tag('CsScore', 'f 1 0 512 10 1 ; <sine>', '  0.5 0.25', 'i 1 0 1 8 72', 'e'),
);
const xml = (...nodes) =>
  tag('MMLManager id = "root"', tag('Group id = "root"', children(...nodes)), store(false, note(99, 3)), CSOUND);

const lindenmayer = (useStored, autoRescale) =>
  tag(
    'Lindenmayer id = "Tree"',
    tag('useExistingNotes', useStored),
    tag('axiom', 'a'),
    tag('rules', tag('rule', tag('symbol', 'a'), tag('replacement', 'n m4 tto12 a'))),
    tag('iterationCount', 2),
    store(autoRescale, note(7, 6)),
  );

const EARLY = tag(
  'MusicModelManager',
  tag(
    'Rescale',
    'name = A name that runs\non',
    tag('ScaleActualMinima', `<Note ${octave(1)}>`),
    tag('ScaleTargetMinima', `<Note ${octave(5)}>`),
    `rescaleMinima = ${OCTAVE}`,
    `rescaleRanges = [${flagsOf().join(' ')} ]`,
    tag(
      'MidiFile',
      'name = Theme',
      'filename = C:\\Music\\THEME.MID',
      'useAlreadyGeneratedNotes = true',
      tag(
        'ScoreManager',
        tag('Notes', tag('Rescale', tag('ScaleTargetMinima', `<Note ${octave(2)}>`), `<Note ${vector(1, 8)}>`)),
        tag('ScoreOptions', 'autoRescale = false'),
      ),
    ),
    tag('RandomizeUniform', matrixText(affine({})), tag('Transform', UP, '<Use symbol = Theme>')),
  ),
  CSOUND,
);

test('the XML dialect: definitions, uses, transforms and notes, without the stored score', async () => {
  const text = xml(
    tag('Definition id = "Q & A"', children(note(0, 8), note(1, 9))),
    tag('Transform', tag('transform', UP), children(tag('Use', tag('symbol', 'Q & A')))),
    note(2, 7),
  );
  expect(await played(text)).toEqual(sounding([0, 9], [1, 10], [2, 7]));
  expect(converted(text)).toMatch(/<Notes>\s+\[144 1 0 1 8 72 0 0 0 0 1\]\s+\[144 1 1 /);
  expect(open(text).dialect).toBe('silence');
});

test('the early dialect', async () => {
  expect(await played(EARLY)).toEqual(sounding([1, 5], [1, 6]));
  expect(converted(EARLY)).toContain('name = A name that runs on');
});

test('the orchestra and tables are kept as they were, and the command line is not', () => {
  const { piece } = open(xml());
  expect(piece.nodes[piece.root].properties).toEqual({
    tonesPerOctave: '19',
    orchestra: ORCHESTRA,
    tables: 'f 1 0 512 10 1 ; <sine>\n  0.5 0.25',
  });
});

test('a generator makes its notes afresh unless told to use the stored ones, which survive either way', async () => {
  expect(await played(xml(lindenmayer(false, false)))).toEqual(sounding([0, 8], [1, 9]));
  expect(await played(xml(lindenmayer(true, false)))).toEqual(sounding([7, 6]));
  expect(converted(xml(lindenmayer(false, false)))).toContain('[144 1 7 1 6 72 0 0 0 0 1]');
});

test('autoRescale acts before the Transforms above, also through a Use', async () => {
  const use = tag('Transform', tag('transform', UP), children(tag('Use', tag('symbol', 'Tree'))));
  expect(await played(xml(lindenmayer(false, true), use))).toEqual(sounding([0, 5], [0, 6], [1, 7], [1, 8]));
});

test('a missing MIDI file gives the stored notes and a warning', async () => {
  const text = xml(tag('MidiFile', tag('filename', 'C:\\GONE.MID'), store(false, note(7, 6))));
  expect(await played(text)).toMatchObject({ notes: [[7, 6]], warnings: [expect.stringContaining('GONE.MID')] });
});

test('stored notes have no bearing on random draws', async () => {
  const pans = async (...stored) => {
    const text = xml(tag('StrangeAttractor', tag('code', 'EWM?MPMMWMMMM\0'), store(false, ...stored)));
    return (await render(converted(text))).notes.map((note) => note.x);
  };
  expect(await pans()).toHaveLength(128);
  expect(await pans(note(0, 8))).toEqual(await pans());
});

test('a Contour takes the breakpoints out of its Envelope', async () => {
  const envelope = tag('Envelope', tag('initialAmplitude', '1.0'), tag('breakpoints', '[1.0 0.5 0.0]'));
  const contour = tag('Contour', tag('rangeDimension', 4), envelope, children(note(0, 8), note(1, 8)));
  expect(await played(xml(contour))).toEqual(sounding([0, 8], [1, 4]));
});

test('an unknown node keeps all that it holds', async () => {
  const text = xml(tag('Wobbler', tag('depth', '3.50'), tag('shape', tag('corner', 2)), children(note(0, 8))));
  expect(converted(text)).toMatch(/<Wobbler>\s+depth = 3.50\s+shape = <corner>2<\/corner>\s+<Note /);
  expect((await played(text)).errors).toEqual([expect.stringContaining('Wobbler')]);
});

test('an unknown generator plays its stored notes, with a warning', async () => {
  const text = xml(tag('Fractal', tag('depth', 3), store(false, note(7, 6))));
  expect(await played(text)).toMatchObject({ notes: [[7, 6]], errors: [] });
  expect(open(text).warnings).toMatchObject([{ line: 4, message: expect.stringMatching(/stored/) }]);
  expect(converted(text)).toContain('<Fractal>');
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['end tags in capitals', (text) => text.replace(/<\/\w+>/g, (end) => end.toUpperCase())],
  ['tags in lower case', (text) => text.replace(/<\/?\w+/g, (start) => start.toLowerCase())],
  ['decimal commas', (text) => text.replace(/(\d)\.0/g, '$1,000')],
  ['non-breaking spaces', (text) => text.replaceAll(' ', '\u00a0')],
  ['a declaration, a title and a comment', (text) => `<?xml version="1.0"?>\nOpus 1\n<!-- <Old> -->\n${text}`],
])('%s changes no note', async (_, change) => {
  expect(await played(change(xml(lindenmayer(false, true))))).toEqual(sounding([0, 5], [1, 7]));
  expect(await played(change(EARLY))).toEqual(sounding([1, 5], [1, 6]));
});

test('tags that do not pair up are an error with a line', () => {
  expect(() => open(xml(note(0, 8)).replace('</Note>\n', ''))).toThrow(/<Note> of line 4 is open/);
  expect(() => open(EARLY.slice(0, EARLY.indexOf('</MidiFile>')))).toThrow(/<MidiFile> is never closed/);
});

test('a row that has lost a bracket is an error, and not a note left out', () => {
  const broken = (text) => () => open(text.replace('0.0 1.0]', '0.0 1.0'));
  expect(broken(xml(note(0, 8)))).toThrow(/missing bracket/);
  expect(broken(xml(note(0, 8), note(1, 8)))).toThrow(/missing bracket/);
  expect(broken(EARLY)).toThrow(/missing bracket/);
});

test('nesting is read up to the limit and refused past it', () => {
  const nested = (depth) => xml('<Group><Children>'.repeat(depth) + '</Children></Group>'.repeat(depth));
  expect(Object.keys(open(nested(998)).piece.nodes)).toHaveLength(1000);
  expect(() => open(nested(5000))).toThrow(/limit/);
});

test('a damaged file gives a piece that can be saved and read, or an error with a line', () => {
  const files = [EARLY, xml(lindenmayer(false, true))];
  const junk = fc.constantFrom('', '<', '>', '&', '"', '\n', '<!--', ']', '<__proto__/>', '<constructor/>', '<Piece/>');
  const property = fc.property(fc.constantFrom(...files), fc.nat(), fc.nat(30), junk, (text, place, cut, added) => {
    const at = place % text.length;
    let saved = '';
    try {
      saved = converted(text.slice(0, at) + added + text.slice(at + cut));
    } catch (error) {
      expect(error instanceof InputError && error.place.line).toBeGreaterThan(0);
      return;
    }
    expect(open(saved).dialect).toBe('tacet');
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
