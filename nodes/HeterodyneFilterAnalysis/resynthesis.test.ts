import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { affine } from '../../core/api/index.ts';
import { exportScore } from '../../core/export/formats.ts';
import { emptyPiece } from '../../core/graph/piece.ts';
import { settingsOf } from '../../core/graph/settings.ts';
import { wavOfTones } from '../../scripts/tones.ts';
import { render } from '../../tests/support/render.ts';
import { openSound } from './formats/open.ts';

const TONES = [
  { hertz: 213.7, amplitude: 0.2 },
  { hertz: 587.3, amplitude: 0.1, phase: 0.3 },
  { hertz: 611, amplitude: 0.05, phase: 0.6 },
  { hertz: 2893.1, amplitude: 0.02 },
];

const folder = mkdtempSync(join(tmpdir(), 'tacet-grains-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** What Csound makes of the grains under a matrix, panned to the left channel. */
async function resynthesis({ scale = {}, move = {} }) {
  const mml = '<HeterodyneFilterAnalysis>\nsoundFilename = a.wav\n</HeterodyneFilterAnalysis>';
  const { score } = await render(mml, { files: { 'a.wav': wavOfTones(TONES, 1.5, 22050) } });
  const moved = score.transformed(affine({ scale, move: { ...move, x: -1 } }));
  const { chunks } = exportScore(moved, settingsOf(emptyPiece()), '.csd');
  writeFileSync(join(folder, 'a.csd'), Buffer.concat([...chunks].map((chunk) => Buffer.from(chunk))));
  execFileSync('csound', ['-W', '-f', '-o', 'a.wav', 'a.csd'], { cwd: folder, stdio: 'ignore' });
  const sound = openSound(readFileSync(join(folder, 'a.wav')));
  return { rate: sound.rate, samples: sound.read([0], 0.1 * sound.rate, 0.7 * sound.rate).samples };
}

/** The amplitude at one frequency, by correlation under a Hann window, and what is left without that sine. */
function takeOut({ samples, rate }, hertz) {
  const angle = (i) => (2 * Math.PI * hertz * i) / rate;
  const weight = (i) => (2 - 2 * Math.cos((2 * Math.PI * i) / samples.length)) / samples.length;
  const [a, b] = [Math.sin, Math.cos].map((wave) =>
    samples.reduce((sum, sample, i) => sum + sample * weight(i) * wave(angle(i)), 0),
  );
  return {
    amplitude: Math.hypot(a, b),
    rest: samples.map((sample, i) => sample - a * Math.sin(angle(i)) - b * Math.cos(angle(i))),
  };
}

describe.skipIf(spawnSync('csound', ['--version']).error)('Csound gives back the partials, and no clicks', () => {
  it.each([
    ['as analysed', 1, 1, 8],
    ['up a tone', 2 ** (1 / 6), 1, 8],
    ['lower and slower', 0.6, 2.7, 8],
    ['twice as fast, on an instrument that states no sound', 1, 0.5, 1],
  ])('%s', async (_, ratio, stretch, instrument) => {
    const sound = await resynthesis({
      scale: { time: stretch, duration: stretch },
      move: { octave: Math.log2(ratio), instrument: instrument - 8 },
    });
    for (const tone of TONES) {
      const { amplitude, rest } = takeOut(sound, tone.hertz * ratio);
      expect(Math.abs(20 * Math.log10(amplitude / tone.amplitude)), `${tone.hertz} Hz`).toBeLessThan(0.5);
      sound.samples = rest;
    }
    // No sample of what is left comes within 34 dB of the loudest partial.
    expect(sound.samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0)).toBeLessThan(0.004);
  });
});
