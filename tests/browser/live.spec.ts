import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../../scripts/folders.ts';
import { bundle, float, message, sendPackets } from '../support/osc.ts';
import { addEar } from './ear.ts';
import { expect, test } from './editor.ts';
import { addPerformer } from './performer.ts';

const FLUTE = '<Instrument>\nnumber = 1\nsound = flute\n</Instrument>';
const piece = (...nodes) => `<Piece>\n${FLUTE}\n${nodes.join('\n')}\n</Piece>`;
const trigger = (lines, pitch) => `<Trigger>\n${lines}\n<Note [144 1 0 1.5 ${pitch} 76 0 0 0 0 1]>\n</Trigger>`;
const pulse = (pitch) =>
  `<Repeat>\nname = Pulse\ncount = forever\n<Notes>\n[144 1 0 0.5 ${pitch} 76 0 0 0 0 1]\n</Notes>\n</Repeat>`;
const keyOf = ({ octave }) => Math.round(12 * (octave - 3));
const OFTEN = { intervals: [50] };

async function openLive(editor, mml) {
  const { page } = editor;
  const [ear, performer] = [await addEar(page), await addPerformer(page)];
  await editor.open(mml);
  await page.getByRole('tab', { name: 'Live' }).click();
  const button = (name) => page.getByRole('button', { name, exact: true });
  const status = page.locator('.live-status');
  return {
    ...{ page, button, status, ...performer },
    hears: (key) => expect.poll(ear.key, OFTEN).toBe(key),
    async listenForOsc() {
      await expect(page.getByRole('switch', { name: 'Listen for OSC' })).not.toBeChecked();
      await page.getByRole('textbox', { name: 'OSC port' }).fill('0');
      await page.getByRole('switch', { name: 'Listen for OSC' }).click();
      return Number(/\d+/.exec(await page.getByTestId('osc-state').textContent())[0]);
    },
    async perform() {
      await button('Play').click();
      await expect(status).toHaveText('Performing');
    },
  };
}

test('a key, a MIDI note and an OSC packet each sound, and the take gives the same notes again', async ({ editor }) => {
  const mml = piece(
    trigger('source = key\nmatch = c', 'A4'),
    trigger('source = note\ntranspose = true\ndynamics = true', 'C4'),
    trigger('source = osc\nmatch = /go', 'fromKey(input("/go"))'),
  );
  const { page, button, status, midi, scheduled, hears, perform, listenForOsc } = await openLive(editor, mml);
  await page.getByRole('combobox', { name: 'MIDI input' }).selectOption({ label: 'All ports' });
  const port = await listenForOsc();

  await perform();
  await page.keyboard.press('c');
  await hears(69);
  await hears(undefined);
  await midi(0x90, 76, 100);
  await hears(76);
  await hears(undefined);
  await sendPackets(port, Buffer.from('nonsense'), bundle(message('/go', 'f', float(81))));
  await hears(81);
  await expect(page.getByTestId('last-input')).toHaveText('osc /go = 81');
  await expect(page.getByTestId('osc-state')).toContainText('1 malformed');
  await page.keyboard.press('Space');
  await hears(undefined);
  // C is also the shortcut that adds a comment.
  expect(await editor.savedText()).not.toContain('Comment');

  const rows = (notes) =>
    notes.map((note) =>
      [note.time - notes[0].time, note.duration, note.octave, note.decibels].map((n) => n.toFixed(6)),
    );
  const played = await scheduled();
  expect(played.map(keyOf)).toEqual([69, 76, 81]);
  await button('Replay the take').click();
  await expect(status).toHaveText('Replaying');
  await hears(69);
  await expect(status).toHaveText('Press Play to perform', { timeout: 40_000 });
  expect(rows(await scheduled())).toEqual(rows(played));

  const rowsOfJson = (json) =>
    rows(
      JSON.parse(json).notes.map(([, , time, duration, octave, decibels]) => ({ time, duration, octave, decibels })),
    );
  const [take, exported] = ['mine.take', 'mine.json'].map((name) => join(editor.folder, name));
  await button('Save the take').click();
  await editor.chooseFile('mine.take');
  await expect.poll(() => existsSync(take)).toBe(true);
  const printed = execFileSync(process.execPath, [join(DIST, 'host/tacet.js'), 'render', editor.file, '--input', take]);
  expect(rowsOfJson(printed.toString())).toEqual(rows(played));

  await button('Export the take').click();
  await page.getByRole('radio', { name: 'JSON' }).click();
  await button('Export…').click();
  await editor.chooseFile('mine.json');
  await expect.poll(() => existsSync(exported)).toBe(true);
  expect(rowsOfJson(readFileSync(exported, 'utf8'))).toEqual(rows(played));

  await button('Freeze the take into Notes').click();
  await expect(page.getByText('Froze 3 notes into Take 1')).toBeVisible();
  expect(await editor.savedText()).toMatch(/name = Take 1\n(.*\n)*?( *\[144 1 .*\n){3} *<\/Notes>/);
});

test('the piano layout, a slider, the pad and a button play, but not from a text field', async ({ editor }) => {
  const mml = piece(
    trigger('source = note\ntranspose = true\nstopSource = noteoff', 'C4'),
    trigger('source = button\nmatch = 2', 'C5+slider1+round(padY)*7/12'),
  );
  const { page, button, scheduled, hears, perform } = await openLive(editor, mml);
  await page.getByRole('slider', { name: 'Slider 1' }).fill('1');
  await perform();
  await page.getByRole('textbox', { name: 'OSC port' }).press('a');
  await page.getByRole('textbox', { name: 'OSC port' }).press('Escape');
  await page.locator('.live-pad').click({ position: { x: 10, y: 5 } });
  await page.keyboard.press('x');
  await page.keyboard.down('h');
  await hears(81);
  await page.keyboard.up('h');
  await button('Button 2').click();
  await hears(91);
  expect((await scheduled()).map(keyOf)).toEqual([81, 91]);
});

test('an edit reaches the performance unless it has an error, and a lost host stops it', async ({ editor }) => {
  const { page, status, hears, perform, button } = await openLive(editor, piece(pulse('A4')));
  await perform();
  await hears(69);
  await page.locator('.card', { hasText: 'Pulse' }).click();
  await expect(page.locator('.card.running', { hasText: 'Pulse' })).toBeVisible();
  await page.getByRole('tab', { name: 'MML' }).click();
  const retype = (mml) => page.locator('[data-panel=text] .cm-content').fill(mml);
  await retype(piece(pulse('E5')));
  await hears(76);
  await retype(piece(pulse('nonsense')));
  await expect(page.getByText('Playing the score from before the error')).toBeAttached();
  await page.waitForTimeout(1200);
  await hears(76);
  await retype(piece(pulse('C5')));
  await hears(72);
  await editor.stop();
  await expect(page.getByText('The performance has stopped')).toBeVisible();
  await hears(undefined);
  await expect(button('Play')).toBeVisible();
  await expect(status).not.toHaveText('Performing');
  await expect(page.getByRole('combobox', { name: 'Take', exact: true })).toContainText('Take 1');
});

test('the tempo follows a MIDI clock, and a problem that only an input brings is shown', async ({ editor }) => {
  const mml = piece(pulse('A4'), trigger('source = controller', 'C4+1/(cc1-5)')).replace('\n', '\ntempo = 60\n');
  const { page, midi, scheduled, perform } = await openLive(editor, mml);
  await page.getByRole('combobox', { name: 'MIDI input' }).selectOption({ label: 'All ports' });
  await page.getByRole('switch', { name: 'Follow MIDI clock' }).click();
  await perform();
  await page.evaluate('for (let i = 0, now = performance.now(); i < 24; i++) sendMidi([0xf8], now + (i * 500) / 24)');
  await expect(page.getByText('120.0 beats a minute')).toBeVisible();
  await expect.poll(async () => (await scheduled()).at(-1)?.duration).toBeCloseTo(0.25);
  await midi(0xb0, 1, 5);
  await expect(page.getByRole('list', { name: 'Problems of the performance' })).toContainText('Note');
});

test('a keyboard records after the notes of the selected node, as one undo step', async ({ editor }) => {
  const mml = piece('<Notes>\nname = Tune\n[144 1 0 2 C4 72 0 0 0 0 1]\n</Notes>');
  const { page, button } = await openLive(editor, mml);
  await page.getByRole('combobox', { name: 'MIDI input' }).selectOption({ label: 'All ports' });
  await page.locator('.card', { hasText: 'Tune' }).click();
  await button('Record into Notes').click();
  await page.evaluate(`
    for (const [stamp, ...bytes] of [[0, 0x90, 64, 100], [250, 0x80, 64, 0], [500, 0x90, 67, 10], [1500, 0x90, 67, 0]])
      sendMidi(bytes, stamp)`);
  await page.keyboard.press('k');
  await button('Recording').click();
  await expect(editor.noteCount).toHaveText('4 notes');
  expect(await editor.savedText()).toMatch(/\[144 1 2 0.25 E4 80 .*\n *\[144 1 2.5 1 G4 40 .*\n.* C5 /);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(editor.noteCount).toHaveText('1 note');
});

test('a take that is opened replays, and a damaged one names its line', async ({ editor }) => {
  const { page, button, hears } = await openLive(editor, piece(trigger('source = key\nmatch = a', 'A4')));
  const line = '{"time": 0.5, "source": "key", "value": "a"}\n';
  writeFileSync(join(editor.folder, 'bad.take'), `${line}{"time": 1, "source": "kye"}`);
  writeFileSync(join(editor.folder, 'good.take'), line);
  await button('Open a take').click();
  await editor.chooseFile('bad.take');
  await expect(page.getByText(/bad\.take:2: the source "kye"/)).toBeVisible();
  await button('Open a take').click();
  await editor.chooseFile('good.take');
  await button('Replay the take').click();
  await hears(69);
});

test('a Wait holds through a flood of OSC, and the performance then ends by itself', async ({ editor }) => {
  const wait = '<Wait>\nsource = osc\nmatch = /fader\ncondition = input("/fader") == 19999\n</Wait>';
  const live = await openLive(editor, piece(`<Sequence>\n${wait}\n<Note [144 1 0 1 A4 76 0 0 0 0 1]>\n</Sequence>`));
  const port = await live.listenForOsc();
  await live.perform();
  const fader = (value) => message('/fader', 'f', float(value));
  const bundles = Array.from({ length: 20 }, (_, i) => Array.from({ length: 1000 }, (_, k) => fader(1000 * i + k)));
  for (const messages of bundles) await sendPackets(port, bundle(...messages.slice(0, -1)));
  await expect(live.page.getByTestId('osc-state')).toContainText('dropped');
  expect(await live.scheduled()).toEqual([]);
  await sendPackets(port, fader(19_999));
  await live.hears(69);
  await expect(live.status).toHaveText('Press Play to perform');
});
