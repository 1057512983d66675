/** A stereo WAV file, written a stretch at a time. */
import { ftruncateSync, readSync, writeSync } from 'node:fs';

export interface WavFormat {
  bits: 16 | 24;
  rate: 44100 | 48000;
}

const HEADER_BYTES = 44;
/** Samples converted at a time. */
const STRETCH = 1 << 16;

function writeAll(file: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length; ) done += writeSync(file, bytes, done, bytes.length - done, position + done);
}

function header({ bits, rate }: WavFormat, dataBytes: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  const frameBytes = bits / 4;
  bytes.write('RIFF', 0);
  bytes.writeUInt32LE(HEADER_BYTES - 8 + dataBytes, 4);
  bytes.write('WAVEfmt ', 8);
  bytes.writeUInt32LE(16, 16);
  bytes.writeUInt16LE(1, 20);
  bytes.writeUInt16LE(2, 22);
  bytes.writeUInt32LE(rate, 24);
  bytes.writeUInt32LE(rate * frameBytes, 28);
  bytes.writeUInt16LE(frameBytes, 32);
  bytes.writeUInt16LE(bits, 34);
  bytes.write('data', 36);
  bytes.writeUInt32LE(dataBytes, 40);
  return bytes;
}

export class WavFile {
  /** Samples that lay beyond full scale. */
  clipped = 0;
  private readonly file: number;
  private readonly format: WavFormat;
  private readonly gainLater: boolean;
  private readonly packed = new DataView(new ArrayBuffer(STRETCH * 4));
  private written = 0;

  /** With `gainLater` the samples wait in the file as floats, which `finish` packs down in place. */
  constructor(file: number, format: WavFormat, gainLater: boolean) {
    this.file = file;
    this.format = format;
    this.gainLater = gainLater;
  }

  /** At most 65,536 interleaved samples, with 1 as full scale. */
  append(samples: Float32Array): void {
    const floats = new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength);
    if (this.gainLater) writeAll(this.file, floats, HEADER_BYTES + this.written * 4);
    else this.pack(samples, this.written, 1);
    this.written += samples.length;
  }

  private pack(samples: Float32Array, first: number, gain: number): void {
    const width = this.format.bits / 8;
    const full = 2 ** (this.format.bits - 1);
    for (let i = 0; i < samples.length; i++) {
      const value = Math.floor(samples[i] * gain * full + 0.5);
      if (value > full || value < -full) this.clipped++;
      // The next sample overwrites the bytes beyond this one's width.
      this.packed.setInt32(i * width, Math.max(-full, Math.min(full - 1, value)), true);
    }
    writeAll(this.file, new Uint8Array(this.packed.buffer, 0, samples.length * width), HEADER_BYTES + first * width);
  }

  /** Keeps the first `count` samples. `onStretch` is called as the work goes on. */
  finish(count: number, gain: number, onStretch: () => void): void {
    const floats = new Float32Array(STRETCH);
    for (let first = 0; this.gainLater && first < count; first += STRETCH) {
      const samples = floats.subarray(0, Math.min(STRETCH, count - first));
      readSync(this.file, samples, 0, samples.byteLength, HEADER_BYTES + first * 4);
      this.pack(samples, first, gain);
      onStretch();
    }
    const dataBytes = (count * this.format.bits) / 8;
    ftruncateSync(this.file, HEADER_BYTES + dataBytes);
    writeAll(this.file, header(this.format, dataBytes), 0);
  }
}
