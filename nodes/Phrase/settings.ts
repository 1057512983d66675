/** What a note takes from the place where it is written. */
import { Mistake, quoted } from '../../core/theory/mistake.ts';
import { modulo } from '../../core/theory/pitch.ts';

export interface Settings {
  /** The time signature. */
  beats: number;
  beatUnit: number;
  /** Beats a minute. */
  tempo: number;
  /** The beat that the tempo counts, in whole notes, where an ABC `Q:` field names one. */
  counted?: number;
  /** The unit length, in whole notes. */
  unit: number;
  velocity: number;
  instrument: number;
  /** The key signature; flats are negative. */
  sharps: number;
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  beats: 4,
  beatUnit: 4,
  tempo: 120,
  unit: 1 / 4,
  velocity: 80,
  instrument: 1,
  sharps: 0,
};

export const isCompound = ({ beats }: Pick<Settings, 'beats'>): boolean => beats > 3 && beats % 3 === 0;

const wholeSeconds = (settings: Settings): number =>
  60 / settings.tempo / (settings.counted ?? (isCompound(settings) ? 3 / 8 : 1 / 4));

export const unitSeconds = (settings: Settings): number => settings.unit * wholeSeconds(settings);
export const barSeconds = (settings: Settings): number => (settings.beats / settings.beatUnit) * wholeSeconds(settings);

/** What the key signature does to the letter at this step. */
export function signatureAt(step: number, { sharps }: Settings): number {
  const fifthsAboveF = modulo(2 * step + 1, 7);
  return Math.ceil((sharps - fifthsAboveF) / 7) || 0;
}

/** The change that `T`, `L`, `V` or `I` makes. */
export function settingOf(letter: string, value: number, offset: number): Partial<Settings> {
  const need = (holds: boolean, what: string): void => {
    if (!holds || !Number.isFinite(value)) throw new Mistake(`${letter} is ${value}, and must be ${what}.`, offset);
  };
  switch (letter) {
    case 'T':
      need(value > 0, 'a tempo above 0, such as T120');
      return { tempo: value, counted: undefined };
    case 'L':
      need(value > 0, 'a share of a whole note, such as L/8');
      return { unit: value };
    case 'V':
      need(value >= 1 && value <= 127, 'a velocity from 1 to 127');
      return { velocity: value };
    default:
      need(value >= 1, 'an instrument number from 1 up');
      return { instrument: value };
  }
}

export function meterOf(text: string, offset: number): Partial<Settings> {
  const [, beats, unit] =
    /^([1-9]\d{0,2})\/([1-9]\d{0,2})$/.exec({ C: '4/4', 'C|': '2/2', none: '4/4' }[text] ?? text) ?? [];
  if (!beats) throw new Mistake(`${quoted(text)} is no time signature. Write it like S3/4 or S6/8.`, offset);
  return { beats: Number(beats), beatUnit: Number(unit) };
}

const MODES_BY_FIFTHS = ['lyd', 'ion', 'mix', 'dor', 'aeo', 'phr', 'loc'];

function keyOf(text: string, offset: number): Partial<Settings> {
  const key = text.replace(/\b(clef=\S+|treble|bass|alto|tenor)/g, '').trim();
  if (key === '' || key === 'none') return { sharps: 0 };
  const [, letter, sign, word = '?'] = /^([A-G])([#b]?)\s*([A-Za-z]*)$/.exec(key) ?? [];
  const short = word.slice(0, 3).toLowerCase();
  const mode = MODES_BY_FIFTHS.indexOf(
    word === 'M' ? 'ion' : ({ '': 'ion', maj: 'ion', m: 'aeo', min: 'aeo' }[short] ?? short),
  );
  if (mode < 0) throw new Mistake(`${quoted(text)} is no key. Write it like K:G, K:Bb, K:F#m or K:D dorian.`, offset);
  return { sharps: 'FCGDAEB'.indexOf(letter) + (sign === '#' ? 7 : sign === 'b' ? -7 : 0) - mode };
}

/** The change that an ABC field makes. Titles, composers and the like make none. */
export function fieldOf(letter: string, text: string, offset: number): Partial<Settings> {
  const fraction = (written: string): number => {
    const [above, below = '1'] = written.split('/');
    return Number(above || 1) / Number(below);
  };
  switch (letter) {
    case 'X':
      return { unit: 1 / 8 };
    case 'M':
      return meterOf(text, offset);
    case 'K':
      return keyOf(text, offset);
    case 'L':
      if (!/^\d*\/?\d+$/.test(text)) throw new Mistake('write a unit length as L/8, or L:1/8 on its own line.', offset);
      return settingOf('L', fraction(text), offset);
    case 'Q': {
      const tempo = text.replace(/"[^"]*"/g, '').trim();
      if (tempo === '') return {};
      const [, beat, rate] = /^(?:([1-9]\d*\/[1-9]\d*)\s*=\s*)?(\d+)$/.exec(tempo) ?? [];
      if (!rate) throw new Mistake('write a tempo as T120, or Q:1/4=120 on its own line.', offset);
      return { ...settingOf('T', Number(rate), offset), counted: beat ? fraction(beat) : undefined };
    }
    case 'V':
      throw new Mistake('V: starts a voice in ABC. Join voices with | instead, and set a velocity as V90.', offset);
    default:
      if (/^[TSI]$/.test(letter) && /^[\d/]+(;|$|\s+[STLVI]:?[\d/])/.test(text))
        throw new Mistake(`${letter}: is a line of words in ABC. Write the setting without its colon.`, offset);
      return {};
  }
}
