/** Play, stop and audition, and the rules by which playing follows the transport and the piece. */
import type { NodeId } from '../../core/graph/piece.ts';
import { isError } from '../../core/graph/problem.ts';
import { ScoreTable } from '../../core/score/table.ts';
import type { Rendering } from '../../core/traverse/results.ts';
import { notifyFailure } from '../commands/run.ts';
import { notify } from '../state/notices.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { useTransport } from '../state/transport.ts';
import { Engine } from './engine.ts';
import { useMidi } from './midi.ts';
import { Run } from './run.ts';
import { renderAlone, scoreSource } from './score-source.ts';
import { performer } from './source.ts';

const AUDITION_SECONDS = 0.35;
const AUDITION_VOICE = -1;

let opening: Promise<Engine> | undefined;
let run: Run | undefined;
/** Counts starts and stops, so that a start which had to wait can tell that it is no longer wanted. */
let requests = 0;
/** The rendered score is playing, rather than a performance. */
let isScore = false;

function openEngine(): Promise<Engine> {
  opening ??= Engine.open().catch((error) => {
    opening = undefined;
    throw error;
  });
  return opening;
}

function showStopped(): void {
  useTransport.setState(({ cursor }) => ({ playing: false, node: undefined, position: cursor.time }));
}

export function stop(): void {
  requests++;
  run?.close();
  run = undefined;
  showStopped();
}

export function panic(): void {
  stop();
  useMidi.getState().chosen?.out.panic(performance.now());
}

/** A piece that has just been opened has no score yet. */
function wholeRendering(): Promise<Rendering> {
  const isReady = ({ rendering, revision } = useRendered.getState()) =>
    rendering.score.count > 0 || revision === usePiece.getState().revision;
  return new Promise((resolve) => {
    if (isReady()) return resolve(useRendered.getState().rendering);
    const unsubscribe = useRendered.subscribe((state) => {
      if (!isReady(state)) return;
      unsubscribe();
      resolve(state.rendering);
    });
  });
}

function whyEmpty({ problems }: Rendering, node: NodeId | undefined): string {
  if (problems.some(isError)) return 'There is nothing to play until the errors are put right.';
  return node ? 'This node makes no notes on its own.' : 'There is nothing to play. Wire some notes into the Piece.';
}

/** Past the end or the loop there is nothing to hear, so playing starts from their beginning. */
function startFor({ length, score }: Rendering, wanted: number, isSeek: boolean): number {
  const { loop } = useTransport.getState();
  const isPastEnd = wanted >= Math.max(length, score.end());
  if (loop && wanted >= loop.end && (isPastEnd || !isSeek)) return loop.start;
  return isPastEnd && !loop && !isSeek ? 0 : wanted;
}

async function start(node: NodeId | undefined, wanted: number, isSeek: boolean): Promise<void> {
  const request = ++requests;
  useTransport.setState({ playing: true, node });
  try {
    const [engine, rendering] = await Promise.all([openEngine(), node ? renderAlone(node) : wholeRendering()]);
    if (request !== requests) return;
    const live = rendering.live ? performer() : undefined;
    if (!live && rendering.score.count === 0) {
      notify(whyEmpty(rendering, node));
      return stop();
    }
    run?.close();
    const started = new Run(engine, live ? 'prompt' : 'steady', () => request === requests && showStopped());
    run = started;
    isScore = !live;
    const onLive = (): boolean => {
      if (performer()) void play(node);
      return performer() !== undefined;
    };
    started.source = live
      ? live(started, { node, from: wanted })
      : scoreSource(started.output, () => started.now(), {
          ...{ rendering, node, from: startFor(rendering, wanted, isSeek) },
          ...{ onLive, onOverload: () => started.overloaded() },
        });
    engine.begin();
    movePlayhead(started);
  } catch (error) {
    if (request === requests) stop();
    notifyFailure(error);
  }
}

function movePlayhead(started: Run): void {
  if (!started.source) return;
  useTransport.setState({ position: started.source.position() });
  requestAnimationFrame(() => movePlayhead(started));
}

/** The whole piece from the cursor, or one node on its own from its start. */
export const play = (node?: NodeId): Promise<void> =>
  start(node, node ? 0 : useTransport.getState().cursor.time, false);

async function audition(note: { instrument: number; octave: number; decibels: number }): Promise<void> {
  const request = requests;
  const engine = await openEngine();
  const isStarting = useTransport.getState().playing && !run?.source;
  if (request !== requests || isStarting) return;
  const isNew = !run || run.closed;
  if (!run || run.closed) run = new Run(engine, 'prompt', () => undefined);
  const events = new ScoreTable();
  events.add({ ...note, time: isNew ? 0 : run.earliest(), duration: AUDITION_SECONDS });
  run.push(events, AUDITION_VOICE);
  if (isNew) engine.begin();
}

export function startPlayer(): void {
  useTransport.subscribe((state, before) => {
    if (state.audition && state.audition !== before.audition) audition(state.audition).catch(notifyFailure);
    if (!state.playing) return;
    if (state.cursor !== before.cursor) void start(state.node, state.cursor.time, true);
    else if (isScore && state.loop && state.loop !== before.loop && state.position >= state.loop.end)
      void start(state.node, state.loop.start, true);
  });
  usePiece.subscribe(({ piece, opened }, before) => {
    const { node } = useTransport.getState();
    if (opened !== before.opened || (node && !piece.nodes[node])) stop();
    if (opened !== before.opened) useTransport.setState({ cursor: { time: 0 }, position: 0, loop: undefined });
  });
  useMidi.subscribe(({ chosen }, before) => {
    if (chosen === before.chosen) return;
    const { playing, node, position } = useTransport.getState();
    run?.close();
    if (playing) void start(node, position, true);
  });
  addEventListener('pagehide', stop);
}
