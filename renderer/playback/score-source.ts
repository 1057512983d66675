/** Plays the rendered score, and follows edits and the loop as it goes. */
import { usedInstruments } from '../../core/csound/notes.ts';
import type { NodeId } from '../../core/graph/piece.ts';
import type { Output } from '../../core/playback/cues.ts';
import { hasNewErrors } from '../../core/playback/last-good.ts';
import { perform } from '../../core/playback/performed.ts';
import { Scheduler } from '../../core/playback/scheduler.ts';
import type { Rendering } from '../../core/traverse/results.ts';
import { call } from '../bridge.ts';
import { usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { renderingOf, sendPiece } from '../state/sync.ts';
import { useTransport } from '../state/transport.ts';
import { currentSettings } from './settings.ts';
import type { NoteSource } from './source.ts';
import { usePlaybackStatus } from './status.ts';

export async function renderAlone(node: NodeId): Promise<Rendering> {
  sendPiece();
  return renderingOf(await call('renderNode', node));
}

/** Past this many instruments, a mute is heard only from the next notes on. */
const MOST_CUTS = 256;

interface Start {
  rendering: Rendering;
  node?: NodeId;
  from: number;
  onOverload(): void;
  /** An edit has made it live. True if something else takes over. */
  onLive(): boolean;
}

export function scoreSource(output: Output, now: () => number, start: Start): NoteSource {
  let { rendering } = start;
  let settings = currentSettings();
  let performed = perform(rendering.score, settings);
  let end = Math.max(rendering.length, performed.score.end());
  let asked = 0;
  const scheduler = new Scheduler(output, performed, start.from, useTransport.getState().loop);

  const replan = (): void => scheduler.change(performed, useTransport.getState().loop, now());
  const performAgain = (): void => {
    performed = perform(rendering.score, settings);
    end = Math.max(rendering.length, performed.score.end());
    replan();
  };

  function take(next: Rendering): void {
    const behind = hasNewErrors(rendering.problems, next.problems);
    usePlaybackStatus.setState({ behind });
    if (behind || (next.live && start.onLive())) return;
    rendering = next;
    performAgain();
  }

  function onRendering(whole: Rendering): void {
    const ticket = ++asked;
    if (start.node === undefined) take(whole);
    else
      renderAlone(start.node).then(
        (alone) => ticket === asked && take(alone),
        () => ticket === asked && usePlaybackStatus.setState({ behind: true }),
      );
  }

  function onPiece(): void {
    const [before, edited] = [settings, currentSettings()];
    if (edited === before) return;
    const heard = usedInstruments(performed.score).map((number) => Math.max(1, number));
    settings = edited;
    performAgain();
    for (const number of heard.slice(0, MOST_CUTS))
      if (!performed.instrument(number).audible) output.cut(number, now());
  }

  const subscriptions = [
    useRendered.subscribe((state, before) => state.rendering !== before.rendering && onRendering(state.rendering)),
    usePiece.subscribe(onPiece),
    useTransport.subscribe((state, before) => state.loop !== before.loop && replan()),
  ];

  return {
    advance() {
      scheduler.advance(now());
      if (scheduler.dropped > 0) start.onOverload();
      return scheduler.looping || scheduler.position(now()) < end;
    },
    position: () => scheduler.position(now()),
    stop() {
      asked++;
      for (const unsubscribe of subscriptions) unsubscribe();
    },
  };
}
