import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { builtPath } from '../../host/folders.ts';
import { midiFile, playBack, track } from '../support/midi.ts';

const NOTE = '<Note [144 1 0 1 8 72 0 0 0 0 1]>';
const repeated = (count) => `<Repeat>\ncount = ${count}\n${NOTE}\n</Repeat>`;

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'tacet-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

const put = (name, contents) => writeFileSync(join(folder, name), contents);
const get = (name) => readFileSync(join(folder, name));
const command = (values) => [builtPath('host', 'tacet.js'), 'render', ...values];
const place = () => ({ cwd: folder, env: { ...process.env, INIT_CWD: folder, TACET_HOME: join(folder, 'home') } });
const render = (...values) =>
  spawnSync(process.execPath, command(values), { ...place(), encoding: 'utf8', maxBuffer: 2 ** 28 });

test('a large score reaches standard output whole', () => {
  put('a.mml', repeated(100_000));
  const { notes } = JSON.parse(render('a.mml').stdout);
  expect([notes.length, notes.at(-1)[2]]).toEqual([100_000, 99_999]);
});

test('a reader that stops early is no error', async () => {
  put('a.mml', repeated(100_000));
  const child = spawn(process.execPath, command(['a.mml']), place());
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  child.stdout.once('data', () => child.stdout.destroy());
  expect([(await once(child, 'close'))[0], said]).toEqual([0, '']);
});

test.each([
  ['a.MIDI', /^MThd/],
  ['a.Csv', /^id,instrument,.*\n144,1,0,1,8,72,0,0,0,0,1\n$/],
  ['a.csd', /<CsoundSynthesizer>/],
  ['a.sco', /^i ?1 0 1 8 72 0 0 0 0 1$/m],
  ['a.WAV', /^RIFF/],
])('the extension of %s picks its format', (name, contents) => {
  put('a.mml', repeated(1));
  expect(render('a.mml', '-o', name).status).toBe(0);
  expect(get(name).toString('latin1')).toMatch(contents);
});

test('an unknown extension is a wrong call, found before the piece is read', () => {
  expect(render('missing.mml', '-o', 'a.mp3')).toMatchObject({ status: 2, stderr: expect.stringContaining('.mid') });
});

test('a file that the export is made from is never replaced', () => {
  const tune = midiFile([track([0, 0x90, 60, 100], [100, 0x80, 60, 0])]);
  put('tune.mid', tune);
  put('a.mml', '<MidiFile>\nfilename = C:\\music\\TUNE.MID\n</MidiFile>');
  for (const file of ['tune.mid', 'a.mml'])
    expect(render(file, '-o', './tune.mid')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('another name'),
    });
  expect([...get('tune.mid')]).toEqual([...tune]);
});

test('a pitch that is not a number is an error that names the node, and no file is written', () => {
  put('a.mml', '<Formula>\nname = Roots\ncount = 3\noctave = sqrt(-1 - index)\n</Formula>');
  expect(render('a.mml', '-o', 'a.mid')).toMatchObject({ status: 1, stderr: expect.stringContaining('Roots') });
  expect(readdirSync(folder)).toEqual(['a.mml']);
});

test('microtones come back from a MIDI file within a cent; without them they are counted', () => {
  const octaves = [4, 5, 6, 7, 9, 11, 13].map((harmonic) => 6 + Math.log2(harmonic));
  put('a.mml', `<Notes>\n${octaves.map((octave) => `[144 1 0 1 ${octave} 72 0 0 0 0 1]`).join('\n')}\n</Notes>`);
  expect(render('a.mml', '-o', 'a.mid').stderr).toContain('6 notes rounded');
  expect(render('a.mml', '-o', 'a.mid', '--microtones').stderr).toBe('');
  const notes = JSON.parse(render('a.mid').stdout).notes.filter(([id]) => id === 144);
  expect(notes.map((note, i) => Math.abs(note[4] - octaves[i]) * 1200 < 1)).toEqual(octaves.map(() => true));
});

test("a MIDI file's program and pedal are exported again", () => {
  put(
    'a.mid',
    midiFile([track([0, 0xc2, 40], [0, 0x92, 60, 99], [50, 0xb2, 64, 127], [50, 0x82, 60, 0], [100, 0xb2, 64, 0])]),
  );
  render('a.mid', '-o', 'b.mid');
  const { notes, ofType } = playBack(get('b.mid'));
  expect(notes).toMatchObject([{ channel: 2, program: 40, velocity: 99, end: 0.5 }]);
  expect(ofType('controller').map(({ time, value }) => [time, value])).toEqual([
    [0.25, 127],
    [1, 0],
  ]);
});

test.skipIf(process.platform === 'win32')('Ctrl+C during a sound file leaves nothing behind', async () => {
  put('a.mml', repeated(10_000));
  const child = spawn(process.execPath, command(['a.mml', '-o', 'a.wav']), place());
  await expect.poll(() => readdirSync(folder).length, { timeout: 30_000 }).toBe(2);
  child.kill('SIGINT');
  expect([(await once(child, 'close'))[1], readdirSync(folder)]).toEqual(['SIGINT', ['a.mml']]);
});
