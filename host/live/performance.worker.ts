/** Runs one performance at a time, apart from the render worker, so that a slow render never holds up a note. */
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { PerformanceNews } from '../../core/bridge/live.ts';
import { applyChange } from '../../core/graph/change.ts';
import type { Piece } from '../../core/graph/piece.ts';
import { messageOf } from '../../core/graph/problem.ts';
import { LiveStream } from '../../core/live/stream.ts';
import { filesBeside } from '../file-source.ts';
import { loadNodeTypes } from '../node-types.ts';
import type { Answer, Request } from './messages.ts';

const port = parentPort as MessagePort;
const types = await loadNodeTypes({ plugins: workerData as string });

let current: { stream: LiveStream; piece: Piece } | undefined;

function perform({ opening, step: { time, inputs, change } }: Request): PerformanceNews {
  if (opening) {
    const { piece, path, node } = opening;
    current = { stream: new LiveStream(types, filesBeside(path), piece, node), piece };
    current.stream.prepare(inputs);
  }
  if (!current) throw new Error('it has not been started');
  const { stream } = current;
  if (change) {
    current.piece = applyChange(current.piece, change);
    stream.update(current.piece);
  }
  for (const input of inputs) stream.input(input, input.time);
  const { notes, voices, cuts } = stream.advance(time);
  const { count, columns } = notes.data();
  // A column may be a view of far more memory, all of which would be copied.
  const copies = columns.map((column) => (typeof column === 'number' ? column : column.slice()));
  const { running, problems, isOver } = stream;
  return { notes: { count, columns: copies }, voices, cuts, running, problems, isOver };
}

port.on('message', (request: Request) => {
  try {
    port.postMessage({ news: perform(request) } satisfies Answer);
  } catch (error) {
    port.postMessage({ error: messageOf(error) } satisfies Answer);
  }
});
