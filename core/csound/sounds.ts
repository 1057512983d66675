/**
 * The built-in sounds, as Csound code. Each makes `asig` from `ihz`, `iforce` (0 when soft, 1 when loud) and `iroom`
 * (the highest harmonic that the sample rate can hold). The orchestra adds the envelope, the level and the place.
 */
import type { Sound } from '../graph/instruments.ts';
import { DRUM_CODE, DRUM_TABLES } from './drums.ts';

export interface Design {
  code: string;
  /** Statements for the orchestra's header. */
  tables?: string;
  /** Seconds, as a Csound expression. */
  attack: string;
  /** Seconds that it rings after its note. */
  release: number;
  /** Makes it about as loud as the others. */
  gain: number;
  /** Its share in the reverb. */
  send: number;
}

/** A table of the harmonics from `first` on. */
const harmonics = (name: string, first: number, strengths: readonly number[]): string =>
  `${name} ftgen 0, 0, 4096, -10, ${[...Array(first - 1).fill(0), ...strengths].join(', ')}`;

/** Adds a partial, or a table of harmonics up to `top`, that falls by 60 dB in `ring` seconds and then costs nothing. */
const fading = (ratio: number, level: string, ring: string, table = 'gisine', top = ratio): string => `\
  if ${top} < iroom && ktime < 1.5 * ${ring} then
    afade expon ${level}, ${ring}, ${level} / 1000
    asig += oscili:a(afade, ihz * ${ratio}, ${table})
  endif`;

/** Adds a steady table of harmonics up to `top`. */
const steady = (level: string, table: string, top: number, pitch = 'ihz'): string => `\
  if ${top} < iroom then
    asig += oscili:a(${level}, ${pitch}, ${table})
  endif`;

/** Low notes ring longer, as on any bar or string. The note ends once nothing is left of it. */
const struck = (secondsAtMiddleC: number): string => `\
  iring limit ${secondsAtMiddleC} * sqrt(262 / ihz), ${secondsAtMiddleC / 4}, ${secondsAtMiddleC * 2}
  p3 min p3, 1.5 * iring
  ktime timeinsts
  adecay expon 1, iring, 0.001`;

const SAW = 'gisaws vco2init 1, 0, 1.2, 256, 4096';

export const DESIGNS: Readonly<Record<Exclude<Sound, 'sine'>, Design>> = {
  keys: {
    attack: '0.003',
    release: 0.25,
    gain: 1.35,
    send: 0.22,
    code: `${struck(7)}
  idepth = (0.08 + 0.2 * iforce) * limit(sqrt(330 / ihz), 0, 1.6) * limit((iroom - 3) / 6, 0, 1)
  adepth expon 1, iring, 0.02
  aphase phasor ihz
  asig = adecay * tablei:a(aphase + oscili:a(adepth * idepth, ihz, gisine), gisine, 1, 0, 1)
${fading(7, '(0.02 + 0.08 * iforce)', '(iring / 12)')}`,
  },
  pluck: {
    attack: '0.002',
    release: 0.2,
    gain: 1,
    send: 0.22,
    tables: `${harmonics('gipluckmid', 2, [0.7, 0.44, 0.24, 0.1])}
${harmonics('giplucktop', 6, [0.02, 0.07, 0.1, 0.09, 0.06, 0.025, 0, 0.02, 0.03, 0.025])}`,
    code: `${struck(4.5)}
  asig oscili adecay, ihz, gisine
${fading(1, '(0.6 + 0.5 * iforce)', '(iring / 2)', 'gipluckmid', 5)}
${fading(1, '(0.4 + iforce)', '(iring / 6)', 'giplucktop', 15)}`,
  },
  mallet: {
    attack: '0.002',
    release: 0.6,
    gain: 1.4,
    send: 0.25,
    code: `${struck(2)}
  asig oscili adecay, ihz, gisine
${fading(4, '(0.15 + 0.35 * iforce)', '(iring / 4)')}
${fading(9.8, '(0.03 + 0.14 * iforce)', '(iring / 14)')}`,
  },
  bass: {
    attack: '0.005',
    release: 0.12,
    gain: 1.05,
    send: 0.05,
    tables: `${harmonics('gibassmid', 2, [0.6, 0.3, 0.14])}
${harmonics('gibasstop', 5, [0.14, 0.1, 0.07, 0.045, 0.03, 0.02])}`,
    code: `${struck(8)}
  asig oscili adecay, ihz, gisine
${fading(1, '(0.7 + 0.4 * iforce)', '(iring / 2)', 'gibassmid', 4)}
${fading(1, '(0.3 + iforce)', '(iring / 10)', 'gibasstop', 10)}`,
  },
  pad: {
    attack: 'limit(p3 / 3, 0.03, 0.4)',
    release: 1.2,
    gain: 1.15,
    send: 0.45,
    tables: SAW,
    code: `\
  asaws = vco2:a(1, ihz) + vco2:a(0.4, ihz * 1.0041, 0, 0, 0.27) + vco2:a(0.4, ihz / 1.0041, 0, 0, 0.81)
  asig butterlp asaws, min(ihz * 1.5 + 400 + 700 * iforce, sr * 0.4)`,
  },
  organ: {
    attack: '0.012',
    release: 0.1,
    gain: 0.6,
    send: 0.35,
    tables: `${harmonics('giorganmid', 2, [0.6, 0.3, 0.28])}
${harmonics('giorgantop', 6, [0.1, 0, 0.09, 0, 0, 0, 0.025])}`,
    code: `\
  asig oscili 1, ihz, gisine
${steady('1', 'giorganmid', 4)}
${steady('0.5 + 0.6 * iforce', 'giorgantop', 12, 'ihz + 0.2')}`,
  },
  bell: {
    attack: '0.002',
    release: 2.5,
    gain: 0.85,
    send: 0.35,
    code: `${struck(7)}
  asig oscili adecay, ihz, gisine
${fading(2.003, '0.5', '(iring * 0.7)')}
${fading(3.01, '(0.12 + 0.15 * iforce)', '(iring * 0.45)')}
${fading(4.17, '(0.1 + 0.2 * iforce)', '(iring * 0.3)')}
${fading(5.43, '(0.05 + 0.14 * iforce)', '(iring * 0.18)')}
${fading(8.21, '(0.02 + 0.08 * iforce)', '(iring * 0.07)')}`,
  },
  flute: {
    attack: 'limit(p3 / 4, 0.015, 0.06)',
    release: 0.15,
    gain: 0.8,
    send: 0.35,
    tables: harmonics('giflute', 2, [0.3, 0.15, 0.04, 0.02]),
    code: `\
  kvibrato oscili linseg:k(0, 0.25, 0, 0.5, 1), 5.1, gisine
  khz = ihz * (1 + 0.003 * kvibrato)
  asig oscili 1, khz, gisine
${steady('0.5 + 0.7 * iforce + 0.15 * kvibrato', 'giflute', 5, 'khz')}
  abreath rand linseg:k(0.5, 0.12, 0.14), (round(p4 * 12) + 1) / 200, 1
  asig += butterbp:a(abreath, min(ihz * 2, sr * 0.4), 500)`,
  },
  drums: { attack: '0.001', release: 0.02, gain: 1, send: 0.12, tables: DRUM_TABLES, code: DRUM_CODE },
  strings: {
    attack: 'limit(p3 / 4, 0.02, 0.12)',
    release: 0.4,
    gain: 1.15,
    send: 0.4,
    tables: SAW,
    code: `\
  kdepth linseg 0.001, 0.5, 0.004
  asaws = vco2:a(1, ihz * (1 + oscili:k(kdepth, 5.3, gisine)))
  asaws += vco2:a(0.35, ihz * (1.0025 + oscili:k(kdepth, 4.6, gisine, 0.4)), 0, 0, 0.3)
  asaws += vco2:a(0.35, ihz * (0.9975 + oscili:k(kdepth, 5.9, gisine, 0.7)), 0, 0, 0.77)
  asig butterlp asaws, min(ihz + 1500 + 1800 * iforce, sr * 0.4)`,
  },
  reed: {
    attack: 'limit(p3 / 4, 0.012, 0.035)',
    release: 0.12,
    gain: 0.7,
    send: 0.28,
    tables: `${harmonics('gireedmid', 2, [0.05, 0.55, 0.08, 0.3])}
${harmonics('gireedtop', 6, [0.06, 0.14, 0.04, 0.06, 0.015, 0.02])}`,
    code: `\
  aswell linseg 0.3, 0.08, 1
  asig oscili 1, ihz, gisine
${steady('aswell * (0.6 + 0.5 * iforce)', 'gireedmid', 5)}
${steady('aswell * (0.2 + 0.9 * iforce) * min(1, 400 / ihz)', 'gireedtop', 11)}`,
  },
};
