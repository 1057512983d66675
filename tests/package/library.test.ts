/** The library as built, reached by the package's own name. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportScore, parsePiece, readPiece, render, TacetError } from 'tacet';
import { expect, test } from 'vitest';
import { temporaryHome } from '../support/home.ts';
import { midiFile, track } from '../support/midi.ts';
import { note, tag } from '../support/mml.ts';

const rendered = async (mml, options?) => render(await parsePiece(mml), options);
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
const THREE = tag('Group', note(0, 1, 8), note(1, 1, 9), note(2, 1, 7));
const MIDDLE_C = midiFile([track([0, 0x90, 60, 64], [200, 0x80, 60, 0])]);

test('text keeps its title, and until cuts the score short', async () => {
  const { piece, score, warnings } = await rendered(tag('Piece', 'title = Étude ♯1', THREE), { until: 1.5 });
  expect([piece.title, [...score.read('octave')], warnings]).toEqual(['Étude ♯1', [8, 9], []]);
});

test('the seed alone decides a random piece', async () => {
  const piece = await parsePiece(
    tag('Repeat', 'count = 8', 'vary = true', tag('Choose', note(0, 1, 7), note(0, 1, 8), note(0, 1, 9))),
  );
  const octaves = async (seed) => [...(await render(piece, { seed })).score.read('octave')];
  expect(await octaves(1)).toEqual(await octaves(1));
  expect(await octaves(1)).not.toEqual(await octaves(2));
});

test('a MIDI file is a piece, and text finds files in its folder', async () => {
  const folder = join(temporaryHome(), 'music');
  mkdirSync(folder);
  writeFileSync(join(folder, 'c.mid'), MIDDLE_C);
  const pieces = [readPiece(join(folder, 'c.mid')), parsePiece(tag('MidiFile', 'filename = c.mid'), { folder })];
  for (const piece of await Promise.all(pieces)) {
    const rendering = await render(piece);
    expect([rendering.score.range('octave'), rendering.score.end()]).toEqual([{ min: 8, max: 8 }, 1]);
    await expect(exportScore(rendering, join(folder, 'c.mid'))).rejects.toThrow(TacetError);
  }
  expect(new Uint8Array(readFileSync(join(folder, 'c.mid')))).toEqual(MIDDLE_C);
});

test('a changed score is exported in time order, and leaves the piece as it was', async () => {
  const file = join(temporaryHome(), 'changed.json');
  const rendering = await rendered(THREE);
  rendering.score.write('time').reverse();
  await exportScore(rendering, file);
  expect(JSON.parse(readFileSync(file, 'utf8')).notes.map((event) => event[4])).toEqual([7, 9, 8]);
  expect([...rendering.score.read('time')]).toEqual([2, 1, 0]);
  expect([...(await render(rendering.piece)).score.read('time')]).toEqual([0, 1, 2]);
});

test('errors and warnings name file, line and node', async () => {
  const file = join(temporaryHome(), 'bad.mml');
  writeFileSync(file, tag('Repeat', 'name = Riff', 'count = 2 +', note()));
  const error = await failure(render(await readPiece(file)));
  expect(error).toBeInstanceOf(TacetError);
  expect(error.problems).toEqual([
    { file, line: 3, node: expect.stringContaining('Riff'), message: expect.any(String) },
  ]);
  expect(error.message).toContain(`${file}:3: `);
  expect((await rendered(tag('Repeat', 'cuont = 2', note()))).warnings).toMatchObject([
    { line: 2, message: expect.stringContaining('count') },
  ]);
});

test('what cannot be read or written is a TacetError', async () => {
  const missing = join(temporaryHome(), 'nowhere', 'a');
  const rendering = await rendered(THREE);
  for (const [call, words] of [
    [() => readPiece(`${missing}.mml`), 'no such file'],
    [() => parsePiece('<Group>\n</Notes>'), 'line 2'],
    [() => render(rendering.piece, { input: `${missing}.json` }), 'no such file'],
    [() => exportScore(rendering, `${missing}.mid`), 'folder does not exist'],
  ])
    expect(await failure(call())).toMatchObject({ name: 'TacetError', message: expect.stringContaining(words) });
});

test('a wrong call is a TypeError or a RangeError, and writes nothing', async () => {
  const file = join(temporaryHome(), 'a.wav');
  const rendering = await rendered(THREE);
  await expect(render(parsePiece(THREE))).rejects.toThrow(TypeError);
  await expect(parsePiece(Buffer.from(THREE))).rejects.toThrow(TypeError);
  await expect(exportScore({ ...rendering, score: [] }, file)).rejects.toThrow(TypeError);
  for (const options of [{ seed: 1.5 }, { until: 0 }, { until: '3' }])
    await expect(render(rendering.piece, options)).rejects.toThrow(RangeError);
  for (const options of [{ bits: 8 }, { rate: 1 }])
    await expect(exportScore(rendering, file, options)).rejects.toThrow(RangeError);
  await expect(exportScore(rendering, `${file}.mp3`)).rejects.toThrow(/must end in \.mid/);
  rendering.score.write('octave')[1] = Number.NaN;
  await expect(exportScore(rendering, file)).rejects.toThrow(/number 2\) whose octave is NaN/);
  expect(existsSync(file)).toBe(false);
});
