import { describe, expect, it } from 'vitest';
import { hertzOfOctave } from '../../core/api/index.ts';
import { wavOfTones } from '../../scripts/tones.ts';
import { render } from '../../tests/support/render.ts';

const TONES = [
  { hertz: 220, amplitude: 0.25 },
  { hertz: 563, amplitude: 0.125, phase: 0.25 },
];
const WAV = wavOfTones(TONES, 1, 16000);

const piece = (lines) => `<HeterodyneFilterAnalysis>\nsoundFilename = a.wav\n${lines}\n</HeterodyneFilterAnalysis>`;
const analysed = (lines = '', wav = WAV) => render(piece(lines), { files: { 'a.wav': wav } });

it('gives grains in the units of music space, on the sine instrument', async () => {
  const { notes, length, problems } = await analysed('initialBreakpointCount = 10');
  expect([notes.length, length, problems]).toEqual([20, 1, []]);
  expect(notes[3]).toMatchObject({
    instrument: 8,
    time: expect.closeTo(0.1, 3),
    duration: expect.closeTo(0.1, 3),
    octave: expect.closeTo(8.75 + Math.log2(563 / 440), 3),
    decibels: expect.closeTo(20 * Math.log10(4096), 1),
    phase: expect.closeTo(2 * ((0.25 + 563 * notes[3].time) % 1), 1),
  });
});

it("accepts all of Silence's properties", async () => {
  const { notes, problems } = await analysed(`channel = 1
startSeconds = 0.0
durationSeconds = 0.0
fundamentalHz = 50.0
partialCount = 200
maximumTotalAmplitude = 32767
amplitudeThreshold = 64
initialBreakpointCount = 300
lowpassHz = 0.0
instrumentIndex = 1
useExistingAnalysis = true`);
  expect([notes.length, notes[0].instrument, problems]).toEqual([600, 1, []]);
});

it('analyses an excerpt from time 0', async () => {
  const wav = wavOfTones(
    [
      { ...TONES[0], end: 1 },
      { ...TONES[1], start: 1 },
    ],
    2,
    16000,
  );
  const { notes, length } = await analysed('startSeconds = 1.25\ndurationSeconds = 0.5', wav);
  expect([notes.length, notes[0].time, length]).toEqual([300, 0, 0.5]);
  expect(hertzOfOctave(notes[0].octave)).toBeCloseTo(563, 0);
});

it('turns all partials down alike to meet the maximum', async () => {
  const { notes } = await analysed('maximumTotalAmplitude = 3000');
  expect(notes.slice(0, 2).map(({ decibels }) => 10 ** (decibels / 20))).toEqual([
    expect.closeTo(2000, -1),
    expect.closeTo(1000, -1),
  ]);
});

it('does not take the existing analysis for that of another sound of the same name and size', async () => {
  await analysed();
  const { notes } = await analysed('', wavOfTones([{ hertz: 1000, amplitude: 0.2 }], 1, 16000));
  expect(hertzOfOctave(notes[0].octave)).toBeCloseTo(1000, 0);
});

describe('says what is wrong', () => {
  it.each([
    ['channel = 2', WAV, 'the sound has only one'],
    ['startSeconds = 3', WAV, 'past the end of the sound'],
    ['', WAV.subarray(0, 44), 'it holds no samples'],
    ['', Buffer.from('not a sound'), '"a.wav" is not a sound file'],
    ['initialBreakpointCount = 1000000', WAV, 'past the limit'],
  ])('%s', async (lines, wav, message) => {
    expect((await analysed(lines, wav)).errors).toEqual([expect.stringContaining(message)]);
  });

  it('with a missing file', async () => {
    expect((await render(piece(''))).errors).toEqual([expect.stringContaining('cannot find "a.wav"')]);
  });

  it('with a file that is cut short or silent, in a warning', async () => {
    const { notes, warnings } = await analysed('', WAV.subarray(0, 44 + 16000));
    expect([notes.length, warnings]).toEqual([600, [expect.stringContaining('is cut short; the 0.50 s')]]);
    expect((await analysed('', wavOfTones([], 1, 8000))).warnings).toEqual([
      expect.stringContaining('found no partial'),
    ]);
  });
});
