/** Sounds whose partials are known, for the bowl sample and for measuring the analysis. */

export interface Tone {
  hertz: number;
  /** Full scale is 1. */
  amplitude: number;
  /** The amplitude falls by a factor of e in 1 ÷ decay seconds. */
  decay?: number;
  /** Of a sine at its start, in cycles. */
  phase?: number;
  /** Seconds. */
  start?: number;
  end?: number;
}

export function samplesOfTones(tones: readonly Tone[], seconds: number, rate: number): Float32Array {
  const samples = new Float32Array(Math.round(seconds * rate));
  for (const { hertz, amplitude, decay = 0, phase = 0, start = 0, end = seconds } of tones) {
    for (let i = Math.ceil(start * rate); i < Math.min(samples.length, end * rate); i++) {
      const time = i / rate - start;
      samples[i] += amplitude * Math.exp(-decay * time) * Math.sin(2 * Math.PI * (hertz * time + phase));
    }
  }
  return samples;
}

/** Mono, 16 bits. */
export function wavOfTones(tones: readonly Tone[], seconds: number, rate: number): Uint8Array {
  const samples = samplesOfTones(tones, seconds, rate);
  const wav = Buffer.alloc(44 + 2 * samples.length);
  wav.write('RIFF....WAVEfmt ....................data');
  // Sizes, then pairs of 16-bit fields: plain samples in one channel; 2 bytes and 16 bits to a sample.
  wav.writeUInt32LE(wav.length - 8, 4);
  [16, 0x10001, rate, 2 * rate, 0x100002].forEach((field, i) => {
    wav.writeUInt32LE(field, 16 + 4 * i);
  });
  wav.writeUInt32LE(2 * samples.length, 40);
  samples.forEach((sample, i) => {
    wav.writeInt16LE(Math.round(sample * 32767), 44 + 2 * i);
  });
  return wav;
}
