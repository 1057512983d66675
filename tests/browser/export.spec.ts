import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { playBack } from '../support/midi.ts';
import { expect, test } from './editor.ts';

const NOTES = `<Notes>
[144 1 0 0.5 8 72 0 0 0 0 1]
[144 2 0.5 0.5 8+3.5/12 80 0 0 0 0 1]
</Notes>`;

async function exportAs(editor, name) {
  await editor.page.getByRole('button', { name: 'Export…' }).click();
  await editor.chooseFile(name);
}

async function choose(editor, format) {
  await editor.page.keyboard.press('ControlOrMeta+e');
  await editor.page.getByRole('radio', { name: format, exact: true }).click();
}

test('MIDI is exported with a count of what was rounded, or exactly with microtones', async ({ editor, page }) => {
  const pitches = (name) => playBack(readFileSync(join(editor.folder, name))).notes.map(({ pitch }) => pitch);
  await editor.open(NOTES.replace('3.5', '3.25'));
  await editor.menu('File', 'Export…');
  await exportAs(editor, 'plain');
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText('1 note rounded');
  expect(pitches('plain.mid')).toEqual([60, 63]);
  await page.getByRole('button', { name: 'Done' }).click();

  await choose(editor, 'MIDI');
  await page.getByRole('switch', { name: 'Microtones' }).click();
  await exportAs(editor, 'exact');
  await expect(page.getByText('Exported exact.mid')).toBeVisible();
  expect(pitches('exact.mid')).toEqual([60, 63.25]);
});

test('a sound file has the chosen size and rate, and its peak is reported', async ({ editor, page }) => {
  await editor.open(NOTES);
  await choose(editor, 'WAV');
  await page.getByRole('radio', { name: '16 bit' }).click();
  await page.getByRole('radio', { name: '44.1 kHz' }).click();
  await page.getByRole('switch', { name: 'Normalise' }).click();
  await exportAs(editor, 'piece');
  await expect(page.getByText('peak -1.0 dBFS, no clipping')).toBeVisible({ timeout: 30_000 });
  const wav = readFileSync(join(editor.folder, 'piece.wav'));
  const format = wav.indexOf('fmt ');
  expect([wav.readUInt32LE(format + 12), wav.readUInt16LE(format + 22)]).toEqual([44100, 16]);
});

test('a long export shows the time left, and cancelling keeps the older file', async ({ editor, page }) => {
  await editor.open(`<Repeat>\ncount = 9000\n${NOTES}\n</Repeat>`);
  writeFileSync(join(editor.folder, 'long.wav'), 'older');
  await choose(editor, 'WAV');
  await exportAs(editor, 'long');
  await page.getByRole('button', { name: 'Replace' }).click();
  const progress = page.getByRole('region', { name: 'Export in progress' });
  await expect(progress).toContainText(/\d+%, [\d:]+ left/, { timeout: 30_000 });
  await progress.getByRole('button', { name: 'Cancel' }).click();
  await expect(progress).toBeHidden();
  expect(readdirSync(editor.folder).sort()).toEqual(['long.wav', 'piece.mml']);
  expect(readFileSync(join(editor.folder, 'long.wav'), 'utf8')).toBe('older');
});

test('an endless piece is exported to a length', async ({ editor, page }) => {
  await editor.open(`<Repeat>\ncount = forever\n${NOTES}\n</Repeat>`);
  await choose(editor, 'JSON');
  await page.getByRole('textbox', { name: 'Length' }).fill('soon');
  await expect(page.getByRole('button', { name: 'Export…' })).toBeDisabled();
  await page.getByRole('textbox', { name: 'Length' }).fill('1:05');
  await exportAs(editor, 'endless');
  await expect(page.getByText('Exported endless.json')).toBeVisible();
  expect(JSON.parse(readFileSync(join(editor.folder, 'endless.json'), 'utf8')).notes).toHaveLength(130);
});

test('a piece with an error is refused, naming the node', async ({ editor, page }) => {
  await editor.open('<MidiFile>\nname = Chorale\nfilename = lost.mid\n</MidiFile>');
  await choose(editor, 'CSV');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('MidiFile "Chorale"');
  await expect(page.getByRole('button', { name: 'Export…' })).toBeDisabled();
});
