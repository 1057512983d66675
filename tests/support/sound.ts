/** Making sound in tests, with the WebAssembly build and with Debian's Csound, and measuring it. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { csoundNotes } from '../../core/csound/notes.ts';
import { emptyPiece } from '../../core/graph/piece.ts';
import { settingsOf } from '../../core/graph/settings.ts';
import { cueMaker } from '../../core/playback/cues.ts';
import { Synth } from '../../core/playback/synth.ts';
import { ScoreTable } from '../../core/score/table.ts';
import { builtPath } from '../../host/folders.ts';

export const RATE = 48000;

export const csoundModule = new WebAssembly.Module(readFileSync(builtPath('csound', 'csound.wasm')));

export const hasNativeCsound = spawnSync('csound', ['--version']).status === 0;

export function scoreOf(events) {
  const score = new ScoreTable();
  for (const event of events) score.add(event);
  return score;
}

export function settingsWith({ instruments = [], ...values }: Record<string, unknown> = {}) {
  const plain = { name: '', sound: '', program: undefined, colour: '', level: 0, mute: false, solo: false };
  return { ...settingsOf(emptyPiece()), ...values, instruments: instruments.map((own) => ({ ...plain, ...own })) };
}

export function synthOf(score, settings = settingsWith()) {
  const performed = csoundNotes(score, settings);
  const cueAt = cueMaker(performed);
  const synth = new Synth(csoundModule, settings, RATE);
  synth.add(Array.from({ length: performed.score.count }, (_, i) => cueAt(i, 0)));
  return synth;
}

export const sidesOf = (stereo) => ({
  left: stereo.filter((_, i) => i % 2 === 0),
  right: stereo.filter((_, i) => i % 2 === 1),
});

/** The next seconds of a synthesiser. */
export function listen(synth, seconds) {
  const stereo = new Float32Array(Math.ceil((seconds * RATE) / 256) * 512);
  for (let at = 0; at < stereo.length; at += 512) synth.render(stereo.subarray(at, at + 512));
  return sidesOf(stereo);
}

export const hear = (events, seconds, settings?) => listen(synthOf(scoreOf(events), settings), seconds);

export const textOf = ({ chunks }) => Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk))).toString();

/** Renders a stereo .csd whose full scale is 32768. */
export function nativeCsound(csd) {
  const folder = mkdtempSync(join(tmpdir(), 'tacet-'));
  try {
    writeFileSync(join(folder, 'in.csd'), csd);
    const { status, stderr } = spawnSync('csound', ['-h', '-f', '-o', 'out.raw', 'in.csd'], { cwd: folder });
    const log = stderr.toString();
    if (status !== 0 || !/\b0 errors in performance/.test(log)) throw new Error(log);
    const stereo = new Float32Array(new Uint8Array(readFileSync(join(folder, 'out.raw'))).buffer);
    return sidesOf(stereo.map((sample) => sample / 32768));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const between = (samples, from, to, rate = RATE) =>
  samples.subarray(Math.round(from * rate), Math.round(to * rate));

export const peakOf = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);

export const rmsOf = (samples) => Math.sqrt(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);

export const decibels = (ratio) => 20 * Math.log10(ratio);

/** The amplitude of one frequency, through a Hann window. */
export function amplitudeAt(samples, hertz, rate = RATE) {
  let real = 0;
  let imaginary = 0;
  for (let i = 0; i < samples.length; i++) {
    const value = samples[i] * (1 - Math.cos((2 * Math.PI * i) / samples.length));
    real += value * Math.cos((2 * Math.PI * hertz * i) / rate);
    imaginary += value * Math.sin((2 * Math.PI * hertz * i) / rate);
  }
  return (2 * Math.hypot(real, imaginary)) / samples.length;
}

/** How far the strongest frequency within a semitone lies from this one, in cents. */
export function centsFrom(samples, hertz, rate = RATE) {
  const strength = (cents) => amplitudeAt(samples, hertz * 2 ** (cents / 1200), rate);
  let best = 0;
  for (const step of [10, 1, 0.1]) {
    const tried = Array.from({ length: 21 }, (_, i) => best + (i - 10) * step).map((cents) => [cents, strength(cents)]);
    best = tried.reduce((a, b) => (b[1] > a[1] ? b : a))[0];
  }
  return best;
}
