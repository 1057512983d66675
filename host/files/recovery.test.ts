import { existsSync, mkdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { emptyPiece } from '../../core/graph/piece.ts';
import { writeMml } from '../../core/mml/write.ts';
import { temporaryHome } from '../../tests/support/home.ts';
import { saveFile } from './open.ts';
import { CopyKeeper, orphanedCopies, textOfCopy } from './recovery.ts';

function titled(title) {
  const piece = emptyPiece();
  return { ...piece, nodes: { n0: { ...piece.nodes.n0, properties: { title } } } };
}
const untitled = (id) => ({ id, name: 'Untitled', stamp: null });
const offered = async () => (await orphanedCopies()).map(({ id }) => id).sort();

test('each document has its own copy, offered with its last edit once its window is gone', async () => {
  const home = temporaryHome();
  const [first, second] = [new CopyKeeper(vi.fn()), new CopyKeeper(vi.fn())];
  first.keep(untitled('a'), titled('One'));
  second.keep(untitled('b'), titled('Two'));
  await vi.waitFor(
    () => expect(JSON.parse(readFileSync(join(home, 'recovery/b.json'), 'utf8')).version).toBe(1),
    10_000,
  );
  expect(await offered()).toEqual([]);
  first.keep(untitled('a'), titled('One, revised'));
  await first.release();
  expect(await offered()).toEqual(['a']);
  await second.release();
  expect(await textOfCopy('a')).toContain('One, revised');
  expect(await textOfCopy('b')).toContain('Two');
});

test('a copy that is dropped before it is written never appears', async () => {
  temporaryHome();
  const keeper = new CopyKeeper(vi.fn());
  keeper.keep(untitled('a'), titled('One'));
  await keeper.drop('a');
  await keeper.release();
  expect(await offered()).toEqual([]);
});

test('an old connection that closes late does not overwrite the copy of the new one', async () => {
  temporaryHome();
  const [old, fresh] = [new CopyKeeper(vi.fn()), new CopyKeeper(vi.fn())];
  old.keep(untitled('a'), titled('Earlier'));
  fresh.keep(untitled('a'), titled('Later'));
  await fresh.release();
  await old.release();
  expect(await textOfCopy('a')).toContain('Later');
});

test('copies in use by another process, damaged ones and those of a later version are left alone', async () => {
  const folder = join(temporaryHome(), 'recovery');
  mkdirSync(folder);
  const put = (id, more) =>
    writeFileSync(
      join(folder, `${id}.json`),
      JSON.stringify({ version: 1, owner: null, time: 0, name: id, stamp: null, mml: '', ...more }),
    );
  put('in-use', { owner: process.ppid });
  put('id-reused', { owner: process.ppid });
  utimesSync(join(folder, 'id-reused.json'), 1, 1);
  put('later', { version: 2 });
  put('damaged', { mml: 7 });
  expect(await offered()).toEqual(['id-reused']);
  expect(existsSync(join(folder, 'damaged.json'))).toBe(true);
});

test('a copy that cannot be written is reported once', async () => {
  writeFileSync(join(temporaryHome(), 'recovery'), 'a file where the folder should be');
  const onFailure = vi.fn();
  const keeper = new CopyKeeper(onFailure);
  keeper.keep(untitled('a'), titled('One'));
  await vi.waitFor(() => expect(onFailure).toHaveBeenCalled(), 10_000);
  await keeper.release();
  expect(onFailure).toHaveBeenCalledTimes(1);
});

test('an id is a plain name', async () => {
  temporaryHome();
  const keeper = new CopyKeeper(vi.fn());
  expect(() => keeper.keep(untitled('../settings'), titled(''))).toThrow('names no recovery copy');
  await keeper.release();
});

test('a copy that holds just what its file holds is not offered, unless it has unread text too', async () => {
  const path = join(temporaryHome(), 'a.mml');
  writeFileSync(path, writeMml(titled('Saved')));
  for (const [id, title, draft] of [
    ['same', 'Saved'],
    ['later', 'Edited'],
    ['typed', 'Saved', '<Pie'],
  ]) {
    const keeper = new CopyKeeper(vi.fn());
    keeper.keep({ ...untitled(id), path, draft }, titled(title));
    await keeper.release();
  }
  expect(await offered()).toEqual(['later', 'typed']);
});

test('a save takes its copy with it, unless it fails or an edit comes meanwhile', async () => {
  const home = temporaryHome();
  const save = (name) => saveFile(join(home, name), 'text');
  const saves = {
    saved: () => save('a.mml'),
    failed: () => save('no folder/a.mml'),
    edited(keeper) {
      keeper.keep(untitled('edited'), titled('Two'));
      return save('b.mml');
    },
  };
  for (const [id, run] of Object.entries(saves)) {
    const keeper = new CopyKeeper(vi.fn());
    keeper.keep(untitled(id), titled('One'));
    await keeper.duringSave(() => run(keeper)).catch(() => undefined);
    await keeper.release();
  }
  expect(await offered()).toEqual(['edited', 'failed']);
});
