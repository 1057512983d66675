/** What each instrument number is, where the piece does not say. */
import type { Settings } from './settings.ts';

/** The built-in sounds, in the order of the instrument numbers that play them by default. */
export const SOUNDS = [
  { sound: 'keys', name: 'Electric piano', program: 5 },
  { sound: 'pluck', name: 'Pluck', program: 25 },
  { sound: 'mallet', name: 'Mallet', program: 13 },
  { sound: 'bass', name: 'Bass', program: 34 },
  { sound: 'pad', name: 'Pad', program: 90 },
  { sound: 'organ', name: 'Organ', program: 20 },
  { sound: 'bell', name: 'Bell', program: 15 },
  { sound: 'sine', name: 'Sine', program: 80 },
  { sound: 'flute', name: 'Flute', program: 74 },
  { sound: 'drums', name: 'Drums', program: 1 },
  { sound: 'strings', name: 'Strings', program: 49 },
  { sound: 'reed', name: 'Reed', program: 72 },
] as const;

export type Sound = (typeof SOUNDS)[number]['sound'];

export interface Instrument {
  number: number;
  name: string;
  sound: Sound;
  /** General MIDI, from 1 to 128. */
  program: number;
  /** Gain in dB. */
  level: number;
  /** False if it is muted, or if others are soloed and it is not. */
  audible: boolean;
}

/** Numbers past the list go round these. */
const MELODIC = SOUNDS.filter(({ sound }) => sound !== 'drums' && sound !== 'sine');

export const soundNamed = (name: string): (typeof SOUNDS)[number] | undefined =>
  SOUNDS.find(({ sound }) => sound === name.trim().toLowerCase());

export const defaultSound = (number: number): (typeof SOUNDS)[number] =>
  SOUNDS[Math.max(1, number) - 1] ?? MELODIC[(number - SOUNDS.length - 1) % MELODIC.length] ?? SOUNDS[0];

/** `number` is whole. Below 1, it has the settings of instrument 1, which plays such notes. */
export function instrumentOf(number: number, { instruments }: Pick<Settings, 'instruments'>): Instrument {
  const stated = instruments.find((instrument) => instrument.number === Math.max(1, number));
  const { sound, name, program } = soundNamed(stated?.sound ?? '') ?? defaultSound(number);
  return {
    number,
    name: stated?.name || name,
    sound,
    program: stated?.program ?? program,
    level: stated?.level ?? 0,
    audible: !stated?.mute && (Boolean(stated?.solo) || !instruments.some(({ solo }) => solo)),
  };
}

/** Each sound stands for the General MIDI programs up to its number here. */
const FAMILIES: readonly (readonly [number, Sound])[] = [
  [6, 'keys'],
  [8, 'pluck'],
  [11, 'bell'],
  [14, 'mallet'],
  [15, 'bell'],
  [16, 'pluck'],
  [24, 'organ'],
  [32, 'pluck'],
  [40, 'bass'],
  [45, 'strings'],
  [47, 'pluck'],
  [48, 'mallet'],
  [52, 'strings'],
  [55, 'pad'],
  [64, 'strings'],
  [72, 'reed'],
  [80, 'flute'],
  [88, 'reed'],
  [104, 'pad'],
  [109, 'pluck'],
  [112, 'reed'],
  [113, 'bell'],
  [128, 'mallet'],
];

/** The built-in sound that is nearest to a General MIDI program, from 1 to 128. */
export const soundOfProgram = (program: number): Sound => FAMILIES.find(([last]) => program <= last)?.[1] ?? 'keys';
