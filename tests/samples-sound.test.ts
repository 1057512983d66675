import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settingsOf } from '../core/graph/settings.ts';
import { Traverser } from '../core/traverse/traverser.ts';
import { filesBeside } from '../host/file-source.ts';
import { SAMPLES_FOLDER, userPath } from '../host/folders.ts';
import { readPieceFile } from '../host/piece-file.ts';
import { decibels, listen, peakOf, synthOf } from './support/sound.ts';

/** Seconds. WHOLE_SAMPLES=1 plays every piece to its end. */
const HEARD = process.env.WHOLE_SAMPLES ? 600 : 6;

test.each(readdirSync(SAMPLES_FOLDER).filter((name) => name.endsWith('.mml')))(
  '%s is neither silent nor clipped',
  async (name) => {
    const path = join(SAMPLES_FOLDER, name);
    const { piece, types } = await readPieceFile(path, userPath('plugins'));
    const { score } = new Traverser(types, filesBeside(path)).render(piece, { until: HEARD });
    const synth = synthOf(score, settingsOf(piece));
    const { left, right } = listen(synth, Math.min(HEARD, score.end()));
    const peak = Math.max(peakOf(left), peakOf(right));
    expect(decibels(peak)).toBeGreaterThan(-30);
    expect(peak).toBeLessThan(1);
    expect(synth.limiting()).toBeLessThan(3);
    expect(synth.takeProblems()).toEqual([]);
  },
  HEARD * 10_000,
);
