import type { Handlers } from '../../core/bridge/index.ts';
import type { LiveCalls } from '../../core/bridge/live.ts';
import { InputError, problemOf } from '../../core/graph/problem.ts';
import { writeTake } from '../../core/live/take.ts';
import { protectFiles } from '../export/protect-sources.ts';
import { OscPort } from '../live/osc-port.ts';
import { PerformanceThread } from '../live/thread.ts';
import { RenderThread } from '../render/thread.ts';
import type { Session } from '../session.ts';
import { readTakeFile } from '../take-file.ts';
import { writeWhole } from '../write-whole.ts';

export function liveHandlers(session: Session): Handlers<LiveCalls> {
  const thread = new PerformanceThread(session.plugins);
  const osc = new OscPort(
    (news) => session.emit('osc', news),
    (why) => session.emit('oscClosed', why),
  );
  const rendering = new Set<RenderThread>();
  session.onClose(() => {
    thread.close();
    osc.close();
    for (const own of rendering) own.close();
  });

  return {
    preparePerformance: () => thread.prepare(),
    startPerformance: (inputs, node) => thread.start({ piece: session.piece, path: session.path, node }, inputs),
    stepPerformance: (step) => thread.step(step),
    stopPerformance: () => thread.stop(),

    openTake(path) {
      try {
        return readTakeFile(path);
      } catch (error) {
        const { line, message } = problemOf(error);
        throw new InputError(`${path}${line ? `:${line}` : ''}: ${message}`);
      }
    },

    async saveTake(path, take) {
      protectFiles(path, [session.path]);
      await writeWhole(path, [writeTake(take)]);
    },

    /** In a worker to itself, so that edits are answered while a long take is rendered. */
    async renderTake(take, node) {
      const own = new RenderThread({ ...session });
      const options = { take, node };
      rendering.add(own);
      try {
        const result = await own.run('render', [options]);
        if (!result) throw new Error('The window was closed.');
        return result;
      } finally {
        rendering.delete(own);
        own.close();
      }
    },

    openOsc: (settings) => osc.open(settings),
    closeOsc: () => osc.close(),
  };
}
