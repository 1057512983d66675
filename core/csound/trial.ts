/** Tries a piece's orchestra: compiles it, and plays a moment of each instrument. */
import { Csound, OrchestraError } from './csound.ts';
import type { OrchestraProblem } from './messages.ts';
import { definedInstruments, type OrchestraText, usableTables } from './orchestra.ts';

export interface Verdict {
  /** It compiles, and whatever is wrong with it leaves some sound. */
  playable: boolean;
  problems: readonly OrchestraProblem[];
}

const RATE = 48000;
const FRAMES = 2400;
const MOST_INSTRUMENTS = 64;

/** It never returns if the orchestra loops for ever. */
export function tryOrchestra(module: WebAssembly.Module, text: OrchestraText): Verdict {
  const ignored = usableTables(text.tables)
    .ignored.slice(0, 10)
    .map((line) => ({
      message: 'this line is left out: only f and i statements are used',
      property: 'tables' as const,
      line,
    }));
  try {
    const csound = new Csound(module, text, RATE);
    for (const number of [...(definedInstruments(text.orchestra) ?? [])].slice(0, MOST_INSTRUMENTS))
      csound.play([number, 0, 1, 8, 72, 0, 0, 0, 0, 1]);
    const samples = new Float32Array(2 * FRAMES);
    csound.mixInto(samples);
    const problems = csound.takeProblems();
    return { playable: problems.length === 0 || samples.some(Boolean), problems: [...problems, ...ignored] };
  } catch (error) {
    if (error instanceof OrchestraError) return { playable: false, problems: [...error.problems, ...ignored] };
    throw error;
  }
}
