/** Plays a score into a WAV file as fast as it can. It never yields, so it runs in a worker. */
import { valueAt } from '../../core/api/score.ts';
import { OrchestraError } from '../../core/csound/csound.ts';
import { describeProblem, type OrchestraProblem } from '../../core/csound/messages.ts';
import { csoundNotes, leaveOutUndefined } from '../../core/csound/notes.ts';
import { hasOwnOrchestra } from '../../core/csound/orchestra.ts';
import { LIMITS } from '../../core/graph/limits.ts';
import { InputError } from '../../core/graph/problem.ts';
import type { Settings } from '../../core/graph/settings.ts';
import { type Cue, cueMaker } from '../../core/playback/cues.ts';
import { counted } from '../../core/playback/performed.ts';
import { Synth } from '../../core/playback/synth.ts';
import { type ScoreData, ScoreTable } from '../../core/score/table.ts';
import { WavFile, type WavFormat } from './wav-file.ts';

export interface WavJob extends WavFormat {
  score: ScoreData;
  settings: Settings;
  normalise: boolean;
  /** The descriptor of the open file. */
  file: number;
}

export interface WavReport {
  /** The greatest sample in the file, with 1 as full scale. Above 1 it says how far the sound was clipped. */
  peak: number;
  /** How many samples were clipped. */
  clipped: number;
  seconds: number;
  warnings: string[];
}

const STEP_FRAMES = 512;
const STEPS_A_WRITE = 32;
/** Seconds: more than one write and one block of any orchestra. */
const AHEAD = 1;
/** Past this many notes at once, Csound's lists take quadratic time and its memory runs out. */
const MOST_VOICES = 8000;
/** -1 dB, which leaves room for the peaks between samples. */
const NORMAL_PEAK = 10 ** (-1 / 20);
/** The tail ends when it has stayed under this level, half a 16-bit step, for a while. */
const SILENCE = 2 ** -16;
const QUIET_SECONDS = { builtIn: 0.3, own: 3 };
const LONGEST_TAIL = 60;
const FADE_SECONDS = 1;

/** Gives the greatest magnitude. It is NaN if any sample is. */
function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (let i = 0; i < samples.length; i++) peak = Math.max(peak, Math.abs(samples[i]));
  return peak;
}

/** `onStep` is given the share of the work that is done. */
export function renderWav(module: WebAssembly.Module, job: WavJob, onStep: (fraction: number) => void): WavReport {
  const { settings, rate } = job;
  const performed = csoundNotes(ScoreTable.from(job.score), settings);
  leaveOutUndefined(performed, settings);
  const { score, warnings } = performed;
  const end = score.end();
  if (end > LIMITS.soundSeconds)
    throw new InputError(
      `the piece lasts ${(end / 3600).toPrecision(3)} hours, past the limit of ${LIMITS.soundSeconds / 3600} hours of sound. Export a shorter part.`,
    );

  const synth = new Synth(module, settings, rate);
  synth.limit = MOST_VOICES;
  const wav = new WavFile(job.file, job, job.normalise);
  const [cueAt, times] = [cueMaker(performed), score.column('time')];
  const quiet = hasOwnOrchestra(settings) ? QUIET_SECONDS.own : QUIET_SECONDS.builtIn;
  const last = end + LONGEST_TAIL;
  const stretch = new Float32Array(2 * STEP_FRAMES * STEPS_A_WRITE);
  const problems = new Map<string, OrchestraProblem>();
  let next = 0;
  let peak = 0;
  let keep = Math.ceil(end * rate);

  while (synth.time < Math.min(last, keep / rate + quiet)) {
    const cues: Cue[] = [];
    while (next < score.count && valueAt(times, next) < synth.time + AHEAD) cues.push(cueAt(next++, 0));
    synth.add(cues);
    for (let at = 0; at < stretch.length; at += 2 * STEP_FRAMES) {
      const step = stretch.subarray(at, at + 2 * STEP_FRAMES);
      const left = last - synth.time;
      synth.render(step);
      if (left < FADE_SECONDS)
        for (let i = 0; i < step.length; i++) step[i] *= Math.max(0, left - i / 2 / rate) / FADE_SECONDS;
      const loudest = peakOf(step);
      if (!Number.isFinite(loudest)) {
        const message = `at ${synth.time.toFixed(2)} s its sound is no longer a number. Look for a filter that blows up or a division by zero`;
        throw new OrchestraError([{ message, property: 'orchestra' }]);
      }
      peak = Math.max(peak, loudest);
      // Normalising will raise a quiet piece, and its tail with it.
      if (loudest > SILENCE * (job.normalise ? Math.min(1, peak) : 1)) keep = Math.max(keep, synth.frame);
      onStep(Math.min(1, synth.time / (end + 1)));
    }
    wav.append(stretch);
    for (const problem of synth.takeProblems()) if (problems.size < 10) problems.set(describeProblem(problem), problem);
  }
  if (peak === 0 && problems.size > 0) throw new OrchestraError([...problems.values()]);

  const gain = job.normalise && peak > 0 ? NORMAL_PEAK / peak : 1;
  wav.finish(2 * Math.min(keep, synth.frame), gain, () => onStep(1));

  for (const problem of problems.keys()) warnings.push(`Csound reports on ${problem}.`);
  if (peak === 0) warnings.push('the file is silent.');
  if (synth.time >= last)
    warnings.push(`the orchestra still sounds ${LONGEST_TAIL} s after the last note, and is faded out.`);
  if (synth.dropped > 0)
    warnings.push(
      `${counted(synth.dropped, 'quiet note is', 'quiet notes are')} left out, to keep to ${MOST_VOICES.toLocaleString('en-US')} at once.`,
    );
  if (synth.limiting() >= 3)
    warnings.push(
      `the limiter turns the loudest passage down by ${synth.limiting().toFixed(1)} dB. Lower the notes' decibels to keep their dynamics.`,
    );
  return { peak: peak * gain, clipped: wav.clipped, seconds: Math.min(keep, synth.frame) / rate, warnings };
}
