import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { wavOfTones } from '../../../scripts/tones.ts';
import { openSound } from './open.ts';
import { SoundError } from './sound.ts';

const has = (program) => !spawnSync(program, ['--version']).error;
const folder = mkdtempSync(join(tmpdir(), 'tacet-sound-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, words) => execFileSync(program, words.split(' '), { cwd: folder, stdio: 'pipe', maxBuffer: 1e8 });
const TONES = 'synth 0.3 sine 440 sine 441 pinknoise vol 0.5';
const readAll = (bytes, channels = [0]) => openSound(bytes).read(channels, 0, 1e6);

function made(name, format, effects = TONES) {
  run('sox', `-R -n ${format} ${name} ${effects}`);
  return readFileSync(join(folder, name));
}

/** Each channel of the bytes is what sox reads from the named file. */
function expectAsSox(bytes, name) {
  const sound = openSound(bytes);
  expect(sound.rate).toBe(Number(run('sox', `--i -r ${name}`)));
  expect(sound.channels).toBe(Number(run('sox', `--i -c ${name}`)));
  const expected = new Float64Array(new Uint8Array(run('sox', `${name} -t f64 -`)).buffer);
  for (let channel = 0; channel < sound.channels; channel++) {
    const { samples, cutShort } = sound.read([channel], 0, 1e6);
    expect([samples.length * sound.channels, cutShort]).toEqual([expected.length, false]);
    const errors = samples.map((sample, i) => Math.abs(sample - expected[i * sound.channels + channel]));
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-7);
  }
}

describe.skipIf(!has('sox'))('reads the samples that sox reads', () => {
  it.each([
    ['a.wav', '-b 8 -r 8000'],
    ['a.wav', '-b 16 -c 2 -r 44100'],
    ['a.wav', '-b 24 -c 3 -r 11025'],
    ['a.wav', '-b 24 -t wavpcm'],
    ['a.wav', '-b 32 -c 6 -r 96000'],
    ['a.wav', '-e float -b 32 -c 2'],
    ['a.wav', '-e float -b 64'],
    ['a.wav', '-e mu-law'],
    ['a.wav', '-e a-law'],
    ['a.wav', '-b 16 -B'],
    ['a.aiff', '-b 8 -r 22254'],
    ['a.aiff', '-b 16 -c 2 -r 44100'],
    ['a.aiff', '-b 24 -c 3'],
    ['a.aiff', '-b 32'],
    ['a.aifc', '-b 16 -c 2'],
    ['a.aifc', '-e float -b 32'],
    ['a.aifc', '-e float -b 64'],
    ['a.flac', '-b 16 -c 2'],
  ])('%s %s', (name, format) => expectAsSox(made(name, format), name));

  it('in little-endian AIFC', () => {
    const bytes = made('a.aifc', '-b 16');
    bytes.write('sowt', bytes.indexOf('NONE'));
    bytes.subarray(bytes.indexOf('SSND') + 16).swap16();
    expectAsSox(bytes, 'a.aifc');
  });

  it('in files written to a pipe, whose length is not stated', () => {
    made('a.wav', '-b 16');
    for (const type of ['wav', 'flac', 'aiff']) {
      const bytes = execFileSync('sh', ['-c', `sox --ignore-length a.wav -t ${type} - | cat`], {
        cwd: folder,
        stdio: 'pipe',
      });
      expectAsSox(bytes, 'a.wav');
    }
  });

  it.each(['a.wav', 'a.aiff', 'a.flac'])('in an excerpt of %s with its channels mixed', (name) => {
    const bytes = made(name, '-b 16 -c 2');
    const [left, right] = [readAll(bytes, [0]).samples, readAll(bytes, [1]).samples];
    const mean = left.map((sample, i) => (sample + right[i]) / 2);
    expect(openSound(bytes).read([0, 1], 5000, 9000).samples).toEqual(mean.slice(5000, 9000));
  });
});

describe.skipIf(!has('sox') || !has('flac'))('decodes what flac encodes', () => {
  it.each([
    ['-b 16 -c 2', '-0', TONES],
    ['-b 16 -c 2', '-8 -b 192', TONES],
    ['-b 16 -c 2', '-8 -b 100', 'synth 0.5 sine 440 sine 440 sine 440 remix 1v0.5 2v0.4'],
    ['-b 16 -c 2', '-8 -b 576', 'synth 0.5 sine 440 whitenoise remix 1v0.5,2v0.01 1v0.5'],
    ['-b 8 -r 11000', '-5', TONES],
    ['-b 24 -c 3 -r 96000', '--lax -l 32 -r 15 -b 5000', TONES],
    ['-b 32 -c 2 -r 22051', '--lax -8', TONES],
    ['-b 24 -c 2', '-5', 'synth 0.2 whitenoise whitenoise pad 0.3'],
    ['-b 24 -D', '-5', 'synth 0.2 square 100 vol 0.5'],
  ])('%s with %s: %s', (format, options, effects) => {
    made('in.wav', `${format} -t wavpcm`, effects);
    expectAsSox(run('flac', `-s -c --channel-map=none ${options} in.wav`), 'in.wav');
  });
});

describe.skipIf(!has('sox'))('a damaged file', () => {
  it.each(['a.wav', 'a.aiff', 'a.flac'])('gives what it holds if %s is cut short', (name) => {
    const bytes = made(name, '-b 16');
    const { samples, cutShort } = readAll(bytes.subarray(0, bytes.length * 0.7));
    expect([cutShort, samples.length > 8000]).toEqual([true, true]);
    expect(samples).toEqual(readAll(bytes).samples.slice(0, samples.length));
  });

  it('is refused with the time of a corrupt FLAC frame', () => {
    const bytes = made('a.flac', '-b 16 -r 40960');
    bytes[bytes.length >> 1] ^= 4;
    expect(() => readAll(bytes)).toThrow('the frame at 0.10 s is corrupt');
  });

  it.each(['a.wav', 'a.aifc', 'a.flac'])('gives samples or a message whichever byte of %s is wrong', (name) => {
    const bytes = made(name, '-b 16 -c 2', 'synth 0.002 sine 440');
    const messages = new Set();
    for (let at = 0; at < Math.min(200, bytes.length); at++) {
      for (const variant of [bytes.subarray(0, at), bytes.with(at, 0), bytes.with(at, 255)]) {
        try {
          openSound(variant).read([0], 0, 1000);
        } catch (error) {
          expect(error).toBeInstanceOf(SoundError);
          messages.add(error.message);
        }
      }
    }
    expect(messages.size).toBeGreaterThan(3);
  });
});

it('looks past an ID3 tag and chunks of odd size, padded or not', () => {
  const wav = Buffer.from(wavOfTones([{ hertz: 440, amplitude: 0.5 }], 0.01, 8000));
  const withChunk = (chunk) => Buffer.concat([wav.subarray(0, 12), Buffer.from(chunk), wav.subarray(12)]);
  const tagged = Buffer.concat([Buffer.from('ID3\x04\0\0\0\0\x01\x01'), Buffer.alloc(129), wav]);
  for (const bytes of [tagged, withChunk('JUNK\x03\0\0\0abc\0'), withChunk('JUNK\x03\0\0\0abc')])
    expect(readAll(bytes)).toEqual(readAll(wav));
});

it.each([
  ['', 'is empty'],
  ['<Piece>', 'is not a sound file'],
  ['OggS', 'is an Ogg file'],
  ['\xff\xfb\x90\x00', 'is an MP3 or AAC file'],
  ['RIFF\0\0\0\0WAVE', 'format chunk is missing'],
])('says what %j is', (text, message) => {
  expect(() => openSound(Buffer.from(text, 'latin1'))).toThrow(message);
});
