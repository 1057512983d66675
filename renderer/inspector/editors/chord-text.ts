/** Writing one step of a progression. */
import { modulo, PITCH_CLASS_NAMES } from '../../../core/theory/pitch.ts';
import { chordNamed, type Harmony, pitchClassesOf, scaleNamed } from '../../../core/theory/progression.ts';

/** What follows the root in a name. A scale's starts with a space. */
export const KINDS = [
  ...['', 'm', '7', 'maj7', 'm7', 'dim', 'dim7', 'm7b5', 'aug', 'sus2', 'sus4', '6', 'm6', '9', 'maj9', 'm9', '5'],
  ...[' major', ' minor', ' harmonic minor', ' melodic minor', ' dorian', ' phrygian', ' lydian', ' mixolydian'],
  ...[' locrian', ' major pentatonic', ' minor pentatonic', ' whole tone'],
];

/** Its pitch classes above its own root, rising. */
export const stepsOf = (harmony: Harmony): number[] =>
  pitchClassesOf(harmony)
    .map((pitchClass) => modulo(pitchClass - harmony.root, 12))
    .sort((a, b) => a - b);

export function stepsOfKind(kind: string): number[] {
  const harmony = kind.startsWith(' ') ? scaleNamed(`C${kind}`) : chordNamed(`C${kind}`);
  return harmony ? stepsOf(harmony) : [];
}

const KIND_OF_STEPS = new Map(KINDS.map((kind) => [stepsOfKind(kind).join(), kind]));

export const kindOf = (steps: readonly number[]): string | undefined => KIND_OF_STEPS.get(steps.join());

export const lasting = (name: string, duration: string): string => (duration === '1' ? name : `${name}:${duration}`);

/** A name where these tones have one, else a triple. */
export function chordText(root: number, steps: readonly number[], duration: string): string {
  const kind = kindOf(steps);
  if (kind !== undefined) return lasting(PITCH_CLASS_NAMES[root] + kind, duration);
  return `${duration} ${root} ${steps.map((step) => step.toString(12)).join('')}`;
}
