/** The page's side of the desktop shell, in Chromium, with a stand-in for the preload and the real host behind it. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connectWindow } from '../../host/handlers/index.ts';
import { expect, test } from '../browser/editor.ts';
import { deleteNode, SMALL_PIECE } from '../browser/small-piece.ts';

test('on the desktop the page feeds the native menus, obeys them, and asks before its window closes', async ({
  editor,
  page,
}) => {
  process.env.TACET_HOME = editor.home;
  writeFileSync(editor.file, SMALL_PIECE);
  const copy = join(editor.folder, 'copy.mml');
  const answers = [];
  let shown = { menus: [], unsaved: false };
  const send = (message) => void page.evaluate((sent) => window.fromHost(sent), message).catch(() => undefined);
  const connection = connectWindow({ plugins: editor.home, file: editor.file }, send, {
    describeWindow(state) {
      shown = state;
    },
    chooseFile: () => copy,
    closeWindow: (agreed) => void answers.push(agreed),
  });
  await page.exposeFunction('toHost', connection.receive);
  await page.addInitScript(() => {
    window.tacet = { send: window.toHost, listen: (fromHost) => Object.assign(window, { fromHost }) };
  });
  const editItems = () => shown.menus.find(({ label }) => label === 'Edit')?.groups.flat();
  try {
    await editor.start();
    await expect(page.getByRole('menubar')).toHaveCount(0);
    await deleteNode(editor, 'Drone');
    await expect.poll(editItems).toContainEqual(expect.objectContaining({ id: 'edit.undo', enabled: true }));
    expect(shown.unsaved).toBe(true);
    await page.locator('[data-panel=palette] input').focus();
    await expect.poll(editItems).toEqual(expect.arrayContaining([{ role: 'undo' }, { role: 'paste' }]));

    send({ event: 'closing', payload: null });
    await page.getByRole('button', { name: 'Cancel' }).click();
    await expect.poll(() => answers).toEqual([false]);
    send({ event: 'command', payload: 'file.saveAs' });
    await expect(page).toHaveTitle('copy.mml – Tacet');
    expect(readFileSync(copy, 'utf8')).not.toContain('Drone');
    send({ event: 'closing', payload: null });
    await expect.poll(() => answers).toEqual([false, true]);
  } finally {
    await connection.close();
    delete process.env.TACET_HOME;
  }
});
