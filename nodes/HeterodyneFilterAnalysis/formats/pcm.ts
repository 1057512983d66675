/** Interleaved samples, as WAV and AIFF files hold them. */
import { type Sound, unsupported, viewOf } from './sound.ts';

export interface Layout {
  rate: number;
  channels: number;
  /** Bytes a sample. Narrower samples fill the high bits, so only this matters. */
  width: number;
  encoding: 'signed' | 'unsigned' | 'float' | 'mu-law' | 'A-law';
  littleEndian: boolean;
}

/** ITU-T G.711. */
function expandMuLaw(byte: number): number {
  const code = ~byte & 255;
  const size = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 128 ? -size : size) / 32768;
}

function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const segment = (code >> 4) & 7;
  const size = segment === 0 ? ((code & 15) << 4) + 8 : (((code & 15) << 4) + 264) << (segment - 1);
  return (code & 128 ? size : -size) / 32768;
}

function sampleReader(data: Uint8Array, { encoding, width, littleEndian }: Layout): (at: number) => number {
  const view = viewOf(data);
  const [high, low] = littleEndian ? [2, 0] : [0, 2];
  switch (`${encoding} ${width}`) {
    case 'unsigned 1':
      return (at) => (data[at] - 128) / 128;
    case 'signed 1':
      return (at) => view.getInt8(at) / 128;
    case 'signed 2':
      return (at) => view.getInt16(at, littleEndian) / 2 ** 15;
    case 'signed 3':
      return (at) => ((data[at + high] << 24) | (data[at + 1] << 16) | (data[at + low] << 8)) / 2 ** 31;
    case 'signed 4':
      return (at) => view.getInt32(at, littleEndian) / 2 ** 31;
    case 'float 4':
      return (at) => view.getFloat32(at, littleEndian);
    case 'float 8':
      return (at) => view.getFloat64(at, littleEndian);
    case 'mu-law 1':
      return (at) => expandMuLaw(data[at]);
    case 'A-law 1':
      return (at) => expandALaw(data[at]);
    default:
      throw unsupported(`holds ${encoding} samples of ${width * 8} bits`);
  }
}

export function pcmSound(data: Uint8Array, layout: Layout, cutShort: boolean): Sound {
  const { rate, channels, width } = layout;
  const sampleAt = sampleReader(data, layout);
  return {
    rate,
    channels,
    read(wanted, from, to) {
      const held = Math.floor(data.length / (width * channels));
      const samples = new Float32Array(Math.max(0, Math.min(to, held) - from));
      for (const channel of wanted) {
        for (let i = 0; i < samples.length; i++)
          samples[i] += sampleAt(((from + i) * channels + channel) * width) / wanted.length;
      }
      return { samples, cutShort: cutShort && to > held };
    },
  };
}
