import { expect, onTestFinished, test } from 'vitest';
import { PerformanceThread } from './thread.ts';

/** Answers with the step's time and its own number, unless that time tells it to hang, die or fail. */
const STAND_IN = `
  import { parentPort, threadId } from 'node:worker_threads';
  parentPort.on('message', ({ step: { time } }) => {
    while (time === 1);
    if (time === 2) throw new Error('out of memory');
    parentPort.postMessage(time === 3 ? { error: 'a fault' } : { news: { time, threadId } });
  });`;

function threadOf() {
  const thread = new PerformanceThread('', new URL(`data:text/javascript,${encodeURIComponent(STAND_IN)}`));
  onTestFinished(() => thread.close());
  return { thread, start: () => thread.start({}, []), step: (time) => thread.step({ time, inputs: [] }) };
}

test('the worker is kept between performances, and new node types wait until one has ended', async () => {
  const { thread, start, step } = threadOf();
  const { threadId } = await start();
  thread.stop();
  expect(await step(5)).toBeNull();
  expect(await start()).toEqual({ time: 0, threadId });
  thread.prepare();
  expect(await step(5)).toEqual({ time: 5, threadId });
  expect((await start()).threadId).not.toBe(threadId);
});

test('a performance that hangs can be stopped, and the next one plays', async () => {
  const { start, step } = threadOf();
  await start();
  const hanging = step(1);
  const next = start();
  expect(await hanging).toBeNull();
  expect(await next).toMatchObject({ time: 0 });
});

test.each([
  [2, 'out of memory'],
  [3, 'a fault'],
])('a worker that fails at %d says why, and the next performance has a new one', async (time, why) => {
  const { start, step } = threadOf();
  await start();
  await expect(step(time)).rejects.toThrow(why);
  expect(await step(5)).toBeNull();
  expect(await start()).toMatchObject({ time: 0 });
});
