/** Csound's own files: a score (.sco), and a score with its orchestra (.csd). */
import type { Score } from '../api/score.ts';
import type { Sound } from '../graph/instruments.ts';
import type { Settings } from '../graph/settings.ts';
import type { Performed } from '../playback/performed.ts';
import { builtInOrchestra, TAIL } from './built-in.ts';
import { csoundNotes, leaveOutUndefined, usedInstruments } from './notes.ts';
import { channelOptions, comment, defused, hasOwnOrchestra, reachesOutside, usableTables } from './orchestra.ts';
import { noteStatements } from './statements.ts';

export interface CsoundText {
  chunks: Iterable<Uint8Array | string>;
  warnings: string[];
}

const MOST_NAMES = 64;
const NUDGE = 'b 0.000000005 ; keeps a note that starts exactly on a block from being rounded a block late\n';

/** `isWhole` is for a score that goes with its orchestra, and so must leave time for the reverb. */
function* scoreChunks({ score, instrument }: Performed, settings: Settings, isWhole: boolean) {
  if (settings.title) yield comment(settings.title);
  for (const { number, name } of settings.instruments.slice(0, MOST_NAMES))
    if (name) yield comment(`instrument ${number}: ${instrument(number).name}`);
  if (hasOwnOrchestra(settings)) yield usableTables(settings.tables).text.replace(/^\n/gm, '');
  yield comment('p1 instrument, p2 time, p3 duration, p4 octave, p5 decibels, p6 phase, p7 x, p8 y, p9 z');
  if (isWhole) yield NUDGE;
  yield* noteStatements(score);
  if (isWhole) yield `f 0 ${Math.ceil(score.end() * 10 + TAIL * 10) / 10}\n`;
  yield 'e\n';
}

export function scoText(score: Score, settings: Settings): CsoundText {
  const performed = csoundNotes(score, settings);
  return { chunks: scoreChunks(performed, settings, false), warnings: performed.warnings };
}

/** The built-in orchestra, with just the sounds of these instruments. */
export function orchestraFor({ score, instrument }: Performed, used = usedInstruments(score)): string {
  const numbers = new Map<Sound, number[]>();
  for (const number of used) {
    const { sound } = instrument(number);
    const own = numbers.get(sound) ?? [];
    own.push(number);
    numbers.set(sound, own);
  }
  return builtInOrchestra(numbers);
}

export function csdText(score: Score, settings: Settings): CsoundText {
  const performed = csoundNotes(score, settings);
  leaveOutUndefined(performed, settings);
  const own = hasOwnOrchestra(settings);
  if (own && reachesOutside(settings.orchestra))
    performed.warnings.push(
      "the piece's orchestra uses opcodes that write files, run commands or use the network. Tacet blocks them but Csound itself does not: read the .csd before you run it.",
    );
  const orchestra = own ? `${defused(settings.orchestra).trimEnd()}\n\n` : orchestraFor(performed);
  const options = ['-d', '-m0', '--sample-accurate', ...channelOptions(orchestra)].join(' ');
  function* chunks() {
    yield `<CsoundSynthesizer>\n<CsOptions>\n${options}\n</CsOptions>\n`;
    yield `<CsInstruments>\n${orchestra}</CsInstruments>\n<CsScore>\n`;
    yield* scoreChunks(performed, settings, true);
    yield '</CsScore>\n</CsoundSynthesizer>\n';
  }
  return { chunks: chunks(), warnings: performed.warnings };
}
