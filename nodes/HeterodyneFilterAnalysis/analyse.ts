/** From the node's properties and file to grains. */
import type { Context } from '../../core/api/index.ts';
import { CHIME } from './chime.ts';
import { openSound } from './formats/open.ts';
import { damaged, type Sound, SoundError } from './formats/sound.ts';
import { type Grains, grainsOf } from './grains.ts';
import type { PROPERTIES } from './properties.ts';

type Analyser = Context<typeof PROPERTIES>;

export interface Analysed extends Grains {
  /** Seconds of sound, with the silence round it. */
  length: number;
  cutShort: boolean;
}

export const FULL_SCALE = 32768;
/** About 12 minutes at 44.1 kHz. */
const MOST_SAMPLES = 2 ** 25;

function analyseSound(sound: Sound, context: Analyser): Analysed {
  const { properties } = context;
  const { channel, startSeconds, durationSeconds } = properties;
  const { rate, channels } = sound;
  if (channel > channels) {
    const held = channels === 1 ? 'only one' : `only ${channels}`;
    context.fail(`channel is ${channel}, but the sound has ${held}. Choose another, or 0 for all.`, {
      property: 'channel',
    });
  }
  const from = Math.round(startSeconds * rate);
  const count = Math.min(durationSeconds > 0 ? Math.ceil(durationSeconds * rate) : Infinity, MOST_SAMPLES + 1);
  const wanted = channel > 0 ? [channel - 1] : Array.from({ length: channels }, (_, i) => i);
  const { samples, cutShort } = sound.read(wanted, from, from + count);
  if (samples.length === 0 && from > 0)
    context.fail(`startSeconds is ${startSeconds}, past the end of the sound. Lower it.`, { property: 'startSeconds' });
  if (samples.length === 0) throw damaged('it holds no samples');
  if (samples.length > MOST_SAMPLES) {
    const most = Math.floor(MOST_SAMPLES / rate);
    context.fail(`the sound is too long to analyse at once. Set durationSeconds to ${most} or less.`, {
      property: 'durationSeconds',
    });
  }
  const flaw = samples.findIndex((sample) => !Number.isFinite(sample));
  if (flaw >= 0) throw damaged(`the sample at ${((from + flaw) / rate).toFixed(2)} s is not a number`);

  const slices = properties.initialBreakpointCount;
  const { fundamentalHz, lowpassHz, partialCount } = properties;
  context.expect({ events: slices * Math.min(partialCount, Math.ceil(rate / 2 / fundamentalHz)) });
  const threshold = properties.amplitudeThreshold / FULL_SCALE;
  const grains = grainsOf({ samples, rate }, { fundamentalHz, lowpassHz, partialCount, threshold, slices });
  return { ...grains, length: samples.length / rate, cutShort };
}

/** The last analysis. It depends on nothing but these bytes and settings, so reusing it keeps rendering pure. */
let existing: { bytes: Uint8Array; settings: string; analysed: Analysed } | undefined;

const areEqual = (a: Uint8Array, b: Uint8Array): boolean =>
  a === b || (a.length === b.length && a.every((byte, i) => byte === b[i]));

export function analyse(context: Analyser): Analysed {
  const { soundFilename, instrumentIndex, maximumTotalAmplitude, useExistingAnalysis, ...rest } = context.properties;
  if (!soundFilename) return analyseSound(CHIME, context);
  const place = { property: 'soundFilename' };
  const bytes = context.file('soundFilename');
  if (!bytes)
    return context.fail(`cannot find "${soundFilename}". Put it beside the piece, or choose another file.`, place);

  const settings = JSON.stringify(rest);
  if (useExistingAnalysis && existing?.settings === settings && areEqual(existing.bytes, bytes))
    return existing.analysed;
  try {
    existing = { bytes, settings, analysed: analyseSound(openSound(bytes), context) };
    return existing.analysed;
  } catch (error) {
    if (error instanceof SoundError) context.fail(`"${soundFilename}" ${error.message}`, place);
    throw error;
  }
}
