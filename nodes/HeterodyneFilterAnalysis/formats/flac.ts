/** FLAC, as RFC 9639 lays it out. Samples are doubles, since predicting 32-bit sound takes 53 bits. */
import { Bits, OutOfBits } from './bits.ts';
import { damaged, type Sound, viewOf } from './sound.ts';

class BadFrame extends Error {}

const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const DEPTHS = [0, 8, 12, 0, 16, 20, 24, 32];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
const FRAME_SYNC = 0x7ffc;

const CRC_16 = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x8005 : crc << 1;
  return crc;
});

function checksum(bytes: Uint8Array, from: number, to: number): number {
  let crc = 0;
  for (let i = from; i < to; i++) crc = ((crc << 8) & 0xffff) ^ CRC_16[(crc >> 8) ^ bytes[i]];
  return crc;
}

function readResidual(bits: Bits, samples: Float64Array, order: number): void {
  const method = bits.unsigned(2);
  const size = samples.length / 2 ** bits.unsigned(4);
  if (method > 1 || !Number.isInteger(size) || size < order) throw new BadFrame();
  for (let end = size, i = order; end <= samples.length; end += size) {
    const parameter = bits.unsigned(4 + method);
    if (parameter === (16 << method) - 1) {
      for (const width = bits.unsigned(5); i < end; i++) samples[i] = bits.signed(width);
      continue;
    }
    for (const scale = 2 ** parameter; i < end; i++) {
      const folded = bits.unary() * scale + bits.unsigned(parameter);
      samples[i] = folded & 1 ? -(folded + 1) / 2 : folded / 2;
    }
  }
}

function readPredicted(bits: Bits, samples: Float64Array, depth: number, type: number): void {
  const order = type >= 32 ? type - 31 : type - 8;
  if (order < 0 || (type < 32 && order > 4)) throw new BadFrame();
  for (let i = 0; i < order; i++) samples[i] = bits.signed(depth);
  let weights = FIXED_PREDICTORS[order];
  let scale = 1;
  if (type >= 32) {
    const precision = bits.unsigned(4) + 1;
    scale = 2 ** -bits.signed(5);
    weights = Array.from({ length: order }, () => bits.signed(precision));
  }
  readResidual(bits, samples, order);
  for (let i = order; i < samples.length; i++) {
    let sum = 0;
    for (let j = 0; j < order; j++) sum += weights[j] * samples[i - 1 - j];
    samples[i] += Math.floor(sum * scale);
  }
}

function readSubframe(bits: Bits, size: number, fullDepth: number): Float64Array {
  const samples = new Float64Array(size);
  const type = bits.unsigned(7);
  const wasted = bits.unsigned(1) ? bits.unary() + 1 : 0;
  const depth = fullDepth - wasted;
  if (type > 63 || depth < 1) throw new BadFrame();
  if (type === 0) samples.fill(bits.signed(depth));
  else if (type === 1) for (let i = 0; i < size; i++) samples[i] = bits.signed(depth);
  else readPredicted(bits, samples, depth, type);
  return wasted ? samples.map((sample) => sample * 2 ** wasted) : samples;
}

function undoStereoCoding(coding: number, [first, second]: Float64Array[]): void {
  for (let i = 0; i < first.length; i++) {
    if (coding === SIDE_RIGHT) first[i] += second[i];
    else {
      if (coding === MID_SIDE) first[i] += Math.ceil(second[i] / 2);
      second[i] = first[i] - second[i];
    }
  }
}

function blockSize(bits: Bits, code: number): number {
  if (code === 0) throw new BadFrame();
  if (code === 6 || code === 7) return bits.unsigned(8 * (code - 5)) + 1;
  return code === 1 ? 192 : code < 6 ? 144 << code : 1 << code;
}

/** The samples of each channel in the next frame. */
function readFrame(bytes: Uint8Array, bits: Bits, channels: number, depth: number): Float64Array[] {
  const start = bits.at;
  if (bits.unsigned(16) >> 1 !== FRAME_SYNC) throw new BadFrame();
  const [sizeCode, rateCode, coding] = [bits.unsigned(4), bits.unsigned(4), bits.unsigned(4)];
  if ((DEPTHS[bits.unsigned(4) >> 1] || depth) !== depth) throw new BadFrame();
  if (coding > MID_SIDE || (coding < LEFT_SIDE ? coding + 1 : 2) !== channels) throw new BadFrame();
  // The frame's number is coded like UTF-8: the leading ones of its first byte count its bytes.
  for (let more = Math.clz32(~(bits.unsigned(8) << 24)) - 1; more > 0; more--) bits.unsigned(8);
  const size = blockSize(bits, sizeCode);
  // The rate, if it is here, and the header's own checksum, which the frame's checksum covers.
  bits.unsigned(rateCode === 12 ? 16 : rateCode > 12 ? 24 : 8);

  const side = coding === SIDE_RIGHT ? 0 : coding >= LEFT_SIDE ? 1 : -1;
  const frame = Array.from({ length: channels }, (_, i) => readSubframe(bits, size, depth + (i === side ? 1 : 0)));
  bits.alignToByte();
  if (checksum(bytes, start, bits.at) !== bits.unsigned(16)) throw new BadFrame();
  if (side >= 0) undoStereoCoding(coding, frame);
  return frame;
}

function endOfMetadata(bytes: Uint8Array): number {
  for (let at = 4; at + 4 <= bytes.length; ) {
    const isLast = bytes[at] >= 128;
    at += 4 + (viewOf(bytes).getUint32(at) & 0xffffff);
    if (isLast) return at;
  }
  throw damaged('it ends inside its header');
}

export function readFlac(bytes: Uint8Array): Sound {
  const firstFrame = endOfMetadata(bytes);
  if (bytes.length < 42 || (bytes[4] & 127) !== 0) throw damaged('its stream information is missing');
  const info = new Bits(bytes, 18);
  const [rate, channels, depth] = [info.unsigned(20), info.unsigned(3) + 1, info.unsigned(5) + 1];
  /** 0 if the encoder did not know it. */
  const total = info.unsigned(36);
  return {
    rate,
    channels,
    read(wanted, from, to) {
      const end = Math.min(to, total || Infinity);
      const samples = new Float32Array(Math.max(0, end - from));
      const scale = 2 ** (1 - depth) / wanted.length;
      const bits = new Bits(bytes, firstFrame);
      let done = 0;
      let cutShort = false;
      try {
        while (samples.length > 0 && done < end && (total > 0 || bytes[bits.at] === 255)) {
          const frame = readFrame(bytes, bits, channels, depth);
          const next = Math.min(end, done + frame[0].length);
          for (const channel of wanted) {
            for (let i = Math.max(from, done); i < next; i++) samples[i - from] += frame[channel][i - done] * scale;
          }
          done = next;
        }
      } catch (error) {
        if (error instanceof BadFrame) throw damaged(`the frame at ${(done / rate).toFixed(2)} s is corrupt`);
        if (!(error instanceof OutOfBits)) throw error;
        cutShort = true;
      }
      return { samples: samples.subarray(0, Math.max(0, done - from)), cutShort };
    },
  };
}
