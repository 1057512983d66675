/** Synthesises mml-samples/bowl.wav: a steel bowl struck with a wooden spoon. Run with `npx tsx scripts/make-bowl.ts`. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './folders.ts';
import { type Tone, wavOfTones } from './tones.ts';

const LOWEST_HERTZ = 294;

/** Rayleigh's law for a thin ring that bends in n waves. */
const ringMode = (n: number): number => (n * (n * n - 1)) / Math.sqrt(n * n + 1);

/** No bowl is quite round, so each mode is a pair of partials that beat slowly. */
const tones = [2, 3, 4, 5, 6, 7, 8].flatMap((n): Tone[] => {
  const hertz = (LOWEST_HERTZ * ringMode(n)) / ringMode(2);
  const mode = { amplitude: 0.2 / (n - 1) ** 0.9, decay: 1.1 + 0.12 * n * (n - 2), phase: n % 2 ? 0.5 : 0 };
  return [
    { ...mode, hertz },
    { ...mode, hertz: hertz + 0.9 + 0.25 * n, amplitude: 0.3 * mode.amplitude },
  ];
});

writeFileSync(join(ROOT, 'mml-samples', 'bowl.wav'), wavOfTones(tones, 4, 22050));
