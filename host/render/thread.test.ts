import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryHome } from '../../tests/support/home.ts';
import { openSession } from '../session.ts';
import { RenderThread } from './thread.ts';

/** A worker that misbehaves on request. */
const WORKER = `
import { existsSync, writeFileSync } from 'node:fs';
import { parentPort as port, threadId, workerData } from 'node:worker_threads';
port.on('message', ({ job, values, update }) => {
  port.postMessage({ kind: 'progress', reached: 'n0' });
  if (job === 'hang') for (;;);
  if (job === 'slow') {
    while (!Atomics.load(workerData.cancelled, 0));
    return port.postMessage({ kind: 'cancelled' });
  }
  if (job === 'crash') throw new Error('out of luck');
  if (job === 'crashOnce' && !existsSync(values[0])) process.exit(writeFileSync(values[0], ''));
  port.postMessage({ kind: 'result', result: { threadId, update } });
});
port.postMessage({ kind: 'ready' });`;

function start() {
  const home = temporaryHome();
  writeFileSync(join(home, 'worker.mjs'), WORKER);
  const session = openSession({ plugins: home }, () => undefined);
  const thread = new RenderThread(session, join(home, 'worker.mjs'));
  onTestFinished(() => thread.close());
  const giveUp = (job) => {
    const controller = new AbortController();
    return thread.run(job, [], { signal: controller.signal, onProgress: () => controller.abort() });
  };
  return { home, session, thread, giveUp };
}

test('the worker is sent the piece once, and then only what changed', async () => {
  const { session, thread } = start();
  expect((await thread.run('echo', [])).update.piece).toEqual(session.piece);
  expect((await thread.run('echo', [])).update).toBeUndefined();
  const added = { id: 'a', type: 'Group', properties: {}, rows: [], children: [] };
  session.piece = { ...session.piece, nodes: { ...session.piece.nodes, a: added } };
  expect((await thread.run('echo', [])).update).toEqual({ change: { nodes: { a: added } } });
});

test('a job that heeds the flag is given up without losing the worker', async () => {
  const { thread, giveUp } = start();
  const before = await thread.run('echo', []);
  expect(await giveUp('slow')).toBeNull();
  expect((await thread.run('echo', [])).threadId).toBe(before.threadId);
});

test('a worker that will not stop is replaced, and the new one is sent the whole piece', async () => {
  const { session, thread, giveUp } = start();
  expect(await giveUp('hang')).toBeNull();
  expect((await thread.run('echo', [])).update.piece).toEqual(session.piece);
});

test('after a crash the job is done again, and one that always crashes says why', async () => {
  const { home, session, thread } = start();
  expect((await thread.run('crashOnce', [join(home, 'crashed')])).update.piece).toEqual(session.piece);
  await expect(thread.run('crash', [])).rejects.toThrow(/out of luck.*intact/);
  expect((await thread.run('echo', [])).update.piece).toEqual(session.piece);
});
