import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeMidi } from 'midi-file';
import { ROOT } from '../../scripts/folders.ts';
import { expect, test } from './editor.ts';
import { deleteNode, nodeNamed, SMALL_PIECE } from './small-piece.ts';

const ONE_NOTE_MIDI = Buffer.from(
  writeMidi({
    header: { format: 0, numTracks: 1, ticksPerBeat: 96 },
    tracks: [
      [
        { deltaTime: 0, type: 'noteOn', channel: 0, noteNumber: 60, velocity: 64 },
        { deltaTime: 96, type: 'noteOff', channel: 0, noteNumber: 60, velocity: 0 },
        { deltaTime: 0, type: 'endOfTrack', meta: true },
      ],
    ],
  }),
);

const button = (page, name) => page.getByRole('dialog').getByRole('button', { name, exact: true });
const title = (page) => page.locator('.document-title');

test('it opens on a sample, which is saved under a new name and is then a recent file', async ({ editor, page }) => {
  const sample = join(ROOT, 'mml-samples/pange-lingua-canon.mml');
  const original = readFileSync(sample, 'utf8');
  await editor.start();
  await expect(editor.noteCount).toHaveText(/^[1-9][\d,]+ notes$/);
  await expect(page.locator('.status-problems')).toHaveText('No problems');
  await page.keyboard.press('ControlOrMeta+s');
  await editor.chooseFile('mine');
  await expect(title(page)).toHaveText('mine.mml');
  expect(readFileSync(sample, 'utf8')).toBe(original);

  await editor.menu('File', 'Samples…');
  const samples = page.getByRole('region', { name: 'Samples' }).getByRole('button');
  await expect(samples).toHaveCount(
    readdirSync(join(ROOT, 'mml-samples')).filter((name) => name.endsWith('.mml')).length,
  );
  const name = await samples.first().locator('strong').innerText();
  await samples.first().click();
  await expect(title(page)).toHaveText(name);

  await editor.menu('File', 'Open Recent…');
  await page.getByRole('region', { name: 'Recent files' }).getByRole('button', { name: 'mine.mml' }).click();
  await expect(title(page)).toHaveText('mine.mml');
  await page.reload();
  await expect(title(page)).toHaveText('mine.mml');
});

test('unsaved work is never dropped unasked, and a file that cannot be read costs nothing', async ({
  editor,
  page,
}) => {
  writeFileSync(join(editor.folder, 'broken.mml'), '<Group>\n<Notes>\n</Group>\n');
  await editor.open(SMALL_PIECE);
  await deleteNode(editor, 'Drone');
  await expect(page).toHaveTitle('• piece.mml – Tacet');

  await page.keyboard.press('ControlOrMeta+o');
  await page.getByRole('list', { name: 'Files' }).getByText('broken.mml').dblclick();
  await expect(page.getByRole('alert')).toContainText(/Cannot open broken\.mml, line \d/);
  await editor.menu('File', 'New');
  await button(page, 'Cancel').click();
  await expect(editor.noteCount).toHaveText('2 notes');

  await editor.menu('File', 'New');
  await button(page, 'Save').click();
  await expect(title(page)).toHaveText('Untitled');
  expect(readFileSync(editor.file, 'utf8')).not.toContain('Drone');

  await editor.menu('File', 'Open…');
  await editor.chooseFile('piece');
  await deleteNode(editor, 'Tune');
  await editor.menu('File', 'New');
  await button(page, "Don't Save").click();
  await expect(title(page)).toHaveText('Untitled');
  expect(readFileSync(editor.file, 'utf8')).toContain('Tune');
  await expect.poll(() => readdirSync(join(editor.home, 'recovery'))).toEqual([]);
});

test('a MIDI file is never saved over, and stays in reach from another folder', async ({ editor, page }) => {
  const midi = join(editor.folder, 'tune.mid');
  writeFileSync(midi, ONE_NOTE_MIDI);
  await editor.start(midi);
  await expect(editor.noteCount).toHaveText('1 note');
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByRole('textbox', { name: 'File name' })).toHaveValue('tune.mml');
  await button(page, 'Cancel').click();

  await editor.open('<MidiFile>\nfilename = tune.mid\n</MidiFile>\n');
  await page.keyboard.press('ControlOrMeta+Shift+s');
  await button(page, 'New folder').click();
  await page.getByRole('textbox', { name: 'Folder name' }).fill('drafts');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('textbox', { name: 'Folder', exact: true })).toHaveValue(/drafts$/);
  await editor.chooseFile('moved');
  await expect(title(page)).toHaveText('moved.mml');
  expect(readFileSync(join(editor.folder, 'drafts/moved.mml'), 'utf8')).toContain('= ../tune.mid');
  await expect(editor.noteCount).toHaveText('1 note');
  expect(readFileSync(midi)).toEqual(ONE_NOTE_MIDI);

  rmSync(midi);
  await expect(editor.noteCount).toHaveText('0 notes');
});

test('a Silence file is offered a name of its own, and warnings from reading are shown', async ({ editor, page }) => {
  const text =
    '<MusicModelManager>\n<Comment>\nname = Fauré\n</Comment>\n<Mystery>\n</Mystery>\n</MusicModelManager>\n';
  writeFileSync(editor.file, text, 'latin1');
  await editor.start(editor.file);
  await page.getByRole('region', { name: 'Notices' }).getByRole('button', { name: 'Show' }).click();
  await expect(page.getByRole('dialog', { name: 'Problems' })).toContainText('Mystery');
  await page.keyboard.press('ControlOrMeta+s');
  await button(page, 'Save').click();
  await expect(title(page)).toHaveText('piece-tacet.mml');
  expect(readFileSync(editor.file, 'latin1')).toBe(text);
});

test('a failed save says why, and replacing a file is asked first', async ({ editor, page }) => {
  const folder = join(editor.folder, 'stick');
  mkdirSync(folder);
  writeFileSync(join(folder, 'a.mml'), SMALL_PIECE);
  writeFileSync(editor.file, 'precious');
  await editor.start(join(folder, 'a.mml'));
  await deleteNode(editor, 'Drone');
  rmSync(folder, { recursive: true });
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByRole('alert')).toContainText(/Not saved.*folder does not exist/);
  await expect(title(page)).toContainText('Edited');

  await page.getByRole('alert').getByRole('button', { name: 'Save As…' }).click();
  await editor.chooseFile(editor.file);
  await page.getByRole('dialog', { name: 'Replace the file?' }).getByRole('button', { name: 'Cancel' }).click();
  await editor.chooseFile(join(editor.folder, 'rescued'));
  await expect(title(page)).toHaveText('rescued.mml');
  expect(readFileSync(editor.file, 'utf8')).toBe('precious');
  expect(existsSync(join(editor.folder, 'rescued.mml'))).toBe(true);
});

test('a change by another program is reloaded, or asked about if it would cost work', async ({ editor, page }) => {
  await editor.open(SMALL_PIECE);
  writeFileSync(editor.file, SMALL_PIECE.replace('Drone', 'Pedal'));
  await expect(nodeNamed(editor, 'Pedal')).toBeVisible();
  await expect(title(page)).toHaveText('piece.mml');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(nodeNamed(editor, 'Drone')).toBeVisible();

  writeFileSync(editor.file, SMALL_PIECE.replace('Drone', 'Theirs'));
  await expect(page.getByText('has unsaved changes here too')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+s');
  await expect(page.getByRole('dialog')).toContainText('changed by another program');
  expect(readFileSync(editor.file, 'utf8')).toContain('Theirs');
  await button(page, 'Replace').click();
  await expect.poll(() => readFileSync(editor.file, 'utf8')).toContain('Drone');
});
