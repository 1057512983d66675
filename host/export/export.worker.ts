/** Renders a piece and writes it to a file, once. */
import { parentPort, workerData } from 'node:worker_threads';
import type { ExportResult } from '../../core/bridge/export.ts';
import { nodeLabel, type Piece } from '../../core/graph/piece.ts';
import { InputError, isError, messageOf, type Problem } from '../../core/graph/problem.ts';
import { settingsOf } from '../../core/graph/settings.ts';
import { Traverser } from '../../core/traverse/traverser.ts';
import { filesBeside } from '../file-source.ts';
import { loadNodeTypes } from '../node-types.ts';
import type { ExportJob, FromWorker } from './run-export.ts';
import { writeExport } from './write-export.ts';

const post = (message: FromWorker): void => parentPort?.postMessage(message);
const nextMessage = (): Promise<unknown> => new Promise((resolve) => parentPort?.once('message', resolve));

function problemText(piece: Piece, { node, message }: Problem): string {
  return node && piece.nodes[node] ? `${nodeLabel(piece.nodes[node])}: ${message}` : message;
}

async function run({ piece, piecePath, plugins, request }: ExportJob): Promise<ExportResult> {
  const traverser = new Traverser(await loadNodeTypes({ plugins }), filesBeside(piecePath));
  const { score, problems } = traverser.render(piece, { until: request.until, take: request.take });
  const settings = settingsOf(piece, problems);
  const errors = new Set(problems.filter(isError).map((problem) => problemText(piece, problem)));
  if (errors.size > 0) throw new InputError([...errors].join('\n'));

  post({ ready: true });
  await nextMessage();
  const cancelling = new AbortController();
  void nextMessage().then(() => cancelling.abort());
  const result = await writeExport(score, settings, request.path, {
    ...request,
    signal: cancelling.signal,
    onProgress: (fraction, secondsLeft) => post({ progress: { stage: 'writing', fraction, secondsLeft } }),
  });
  return { ...result, warnings: [...problems.map((problem) => problemText(piece, problem)), ...result.warnings] };
}

run(workerData).then(
  (result) => post({ result }),
  (error) => post({ error: messageOf(error) }),
);
