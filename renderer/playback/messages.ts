/**
 * What the page, the synthesiser's worker and the speaker's worklet tell each other. Each press of Play is a run with a
 * higher number, and its clock counts the seconds of sound since it began.
 */
import type { OrchestraProblem } from '../../core/csound/messages.ts';
import type { OrchestraText } from '../../core/csound/orchestra.ts';
import type { Cue } from '../../core/playback/cues.ts';

export const RATE = 48000;

export type ToSynth =
  | { type: 'connect'; module: WebAssembly.Module; speaker: MessagePort }
  /** `lead` is how many seconds of sound to keep ready. */
  | { type: 'prepare'; run: number; orchestra: OrchestraText; lead: number; tagged: boolean }
  | { type: 'begin' | 'stop' }
  | { type: 'orchestra'; orchestra: OrchestraText }
  | { type: 'add' | 'replace'; cues: readonly Cue[] }
  | { type: 'cut'; voice: number; time: number };

export type FromSynth = { run: number } & (
  | { type: 'lead'; lead: number }
  | { type: 'overload'; limit: number }
  | { type: 'problems'; problems: readonly OrchestraProblem[] }
  | { type: 'failed'; message: string; problems: readonly OrchestraProblem[] }
);

/** From the worker to the speaker: interleaved stereo. */
export interface Stretch {
  run: number;
  samples: Float32Array;
}

/** From the speaker to the worker. */
export interface Demand {
  run: number;
  /** Frames. */
  played: number;
  /** It has just run out of sound. */
  ranDry: boolean;
}

/** From the page to the speaker: the run to play, and the way to a new worker. */
export interface ToSpeaker {
  run: number;
  synth?: MessagePort;
}

/** From the speaker to the page, many times a second. Unlike a timer, it keeps coming in a hidden window. */
export interface Tick {
  run: number;
  /** The run's clock, and the audio context's at the same moment. */
  clock: number;
  contextTime: number;
  /** Seconds for which there has been nothing to play. */
  starved: number;
  peaks: [left: number, right: number];
}
