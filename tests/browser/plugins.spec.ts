import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../../scripts/folders.ts';
import { card, note, pick, piece, tag } from './graph-view.ts';
import { expect, test } from './inspector.ts';

const copier = (copies: number) => `import { defineNode, affine } from 'tacet/plugin';
export default defineNode({
  type: 'Copier', kind: 'processor', description: 'Copies notes.', version: '2.1', author: 'Tacet',
  properties: { gap: { type: 'number', default: 1, description: 'Seconds between the copies.' } },
  summary: () => '${copies} copies',
  process(notes, context) {
    const all = context.score();
    for (let i: number = 0; i < ${copies}; i++) all.append(notes, affine({ move: { time: i * context.properties.gap } }));
    return all;
  },
});`;

const row = (page, name) => page.getByRole('list', { name: 'Installed plugins' }).getByRole('listitem', { name });
const agree = (page, name) => page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

async function savedNotes(editor): Promise<number[][]> {
  await editor.savedText();
  const values = [join(DIST, 'host/tacet.js'), 'render', editor.file, '--plugins', join(editor.home, 'plugins')];
  return JSON.parse(String(execFileSync(process.execPath, values))).notes;
}

/** Drops a file or folder of the disk as the system would. */
async function drop(page, path: string) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 200, data });
}

test('a plugin is installed, used, edited, removed and reinstalled', async ({ editor, inspector, page }) => {
  const [source, installed] = [editor.folder, join(editor.home, 'plugins')].map((folder) => join(folder, 'copier.ts'));
  writeFileSync(source, copier(2));
  await editor.open(piece(note('a'), note('b', 9)));
  await drop(page, source);
  await expect(page.getByRole('button', { name: 'Add Copier', exact: true })).toBeAttached();

  await pick(page, 'a');
  await page.getByRole('button', { name: 'Add Copier', exact: true }).click();
  await expect(editor.noteCount).toHaveText('3 notes');
  await inspector.type('Gap', '3/2');
  await editor.rendered();

  writeFileSync(installed, copier(4).replace('return all', 'return all.nothing.here'));
  await expect(inspector.panel).toContainText('plugin Copier (copier.ts:9) failed: TypeError');
  writeFileSync(installed, copier(4));
  await expect(editor.noteCount).toHaveText('5 notes');
  await expect(card(page, 'Copier')).toContainText('4 copies');
  const notes = await savedNotes(editor);
  expect(notes.filter((event) => event[4] === 8).map((event) => event[2])).toEqual([0, 1.5, 3, 4.5]);
  const saved = readFileSync(editor.file, 'utf8');

  await page.getByRole('tab', { name: 'Plugins' }).click();
  await expect(row(page, 'Copier')).toContainText(/2\.1 by Tacet.*copier\.ts/);
  await page.getByRole('button', { name: 'Remove Copier' }).click();
  await agree(page, 'Remove');
  await expect(editor.noteCount).toHaveText('2 notes');
  await expect(inspector.panel).toContainText('Install the plugin that provides Copier');
  expect(await editor.savedText()).toBe(saved);

  writeFileSync(source, copier(4));
  await page.getByRole('button', { name: 'Install…' }).click();
  await editor.chooseFile(source);
  await expect(editor.noteCount).toHaveText('5 notes');
  expect(await savedNotes(editor)).toEqual(notes);
});

test('the panel installs, trusts and disables plugins, and shows load errors', async ({ editor, page }) => {
  await editor.open(piece(tag('Euclid', 'beat', 'pulses = 3'), tag('Copier', 'twice', note('a'))));
  await expect(editor.noteCount).toHaveText('1 note');
  await page.getByRole('tab', { name: 'Plugins' }).click();
  await page.getByRole('button', { name: 'Install Euclid' }).click();
  await expect(editor.noteCount).toHaveText('7 notes');

  const folder = join(editor.folder, 'shared');
  mkdirSync(join(folder, 'lib'), { recursive: true });
  writeFileSync(join(folder, 'index.js'), "export { default } from './lib/copier.ts';");
  writeFileSync(join(folder, 'lib/copier.ts'), copier(2));
  await drop(page, folder);
  await expect(editor.noteCount).toHaveText('8 notes');

  await row(page, 'Copier').getByRole('button', { name: 'Trust…' }).click();
  await agree(page, 'Trust');
  await expect(row(page, 'Copier')).toContainText('Trusted');
  writeFileSync(join(editor.home, 'plugins/shared/lib/copier.ts'), copier(3));
  await expect(row(page, 'Copier')).toContainText('back in the sandbox');

  await page.getByRole('switch', { name: 'Enable Euclid' }).click();
  await expect(editor.noteCount).toHaveText('3 notes');

  writeFileSync(join(editor.home, 'plugins/Half.js'), '\nexport default {');
  await expect(row(page, 'Half')).toContainText('Half.js:2: SyntaxError');
  writeFileSync(join(editor.folder, 'newer.js'), 'export default { api: 99 };');
  await drop(page, join(editor.folder, 'newer.js'));
  await expect(page.getByText(/not installed.*version 99 of the node API/)).toBeVisible();
  expect(readdirSync(join(editor.home, 'plugins')).sort()).toEqual(['Euclid.ts', 'Half.js', 'shared']);

  await page.getByRole('button', { name: 'Write a new plugin' }).click();
  await agree(page, 'Create');
  await expect(row(page, 'MyNode')).toContainText('Transposes its children');

  await row(page, 'Copier').getByRole('button', { name: 'Remove Copier' }).click();
  await agree(page, 'Remove');
  await expect(row(page, 'Copier')).toBeHidden();
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Install a plugin folder' }).click();
  await (await chooser).setFiles(folder);
  await expect(editor.noteCount).toHaveText('2 notes');
});
