import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ascii, chunk, midiFile, quantity, track } from '../../tests/support/midi.ts';
import { render } from '../../tests/support/render.ts';

const NODE = '<MidiFile>\nfilename = a.mid\n</MidiFile>';

/** `notes` is each note's time, duration and key; `controls` each control event's id, time and data. */
async function read(bytes, mml = NODE) {
  const { score, length, errors, warnings } = await render(mml, { files: { 'a.mid': Uint8Array.from(bytes) } });
  const events = Array.from({ length: score.count }, (_, i) => score.event(i));
  const round = (values) => values.map((value) => Number(value.toFixed(6)));
  return {
    ...{ events, length, errors, warnings },
    notes: events
      .filter(([id]) => id === 144)
      .map(([, , time, duration, octave]) => round([time, duration, 12 * (octave - 3)])),
    controls: events
      .filter(([id]) => id !== 144)
      .map(([id, , time, , first, second]) => round([id, time, first, second])),
  };
}

const on = (delta, key, channel = 0) => [delta, 0x90 + channel, key, 100];
const off = (delta, key, channel = 0) => [delta, 0x80 + channel, key, 0];
const controller = (number, value, delta = 0) => [delta, 0xb0, number, value];
const bend = (delta, value) => [delta, 0xe0, value & 127, value >> 7];
const tempo = (delta, micro) => [delta, 0xff, 0x51, 3, micro >> 16, (micro >> 8) & 255, micro & 255];
const meta = (delta, type, bytes) => [delta, 0xff, type, ...quantity(bytes.length), ...bytes];

const TUNE = track(on(0, 60), off(100, 60), on(0, 62), off(100, 62));
const PLAIN = midiFile([TUNE]);
const TUNE_NOTES = [
  [0, 0.5, 60],
  [0.5, 0.5, 62],
];

describe('time', () => {
  test('a note has its channel as instrument and its velocity as decibels', async () => {
    const { events } = await read(midiFile([track(on(200, 72, 9), off(100, 72, 9))], { format: 0 }));
    expect(events).toEqual([[144, 10, 1, 0.5, 9, 80, 0, 0, 0, 0, 1]]);
  });

  test('a tempo in any track holds for all, also in the middle of a note', async () => {
    const { notes } = await read(midiFile([TUNE, track(tempo(50, 1_000_000), tempo(100, 250_000))]));
    expect(notes).toEqual([
      [0, 0.75, 60],
      [0.75, 0.625, 62],
    ]);
  });

  test('the tracks of format 2 follow one another', async () => {
    const { notes } = await read(midiFile([TUNE, TUNE], { format: 2 }));
    expect(notes.map(([time]) => time)).toEqual([0, 0.5, 1, 1.5]);
  });

  test.each([
    [25, 40, 0.1],
    [29, 10, 1001 / 3000],
  ])('SMPTE time at %d frames takes no notice of tempo', async (frames, ticks, seconds) => {
    const file = midiFile([track(tempo(0, 123_456)), TUNE], { division: (256 - frames) * 256 + ticks });
    expect((await read(file)).notes[1][0]).toBeCloseTo(seconds, 6);
  });

  test('a closing silence counts in the length', async () => {
    expect((await read(midiFile([track(on(0, 60), off(100, 60), meta(300, 1, []))]))).length).toBe(2);
  });
});

describe('the same tune, with no warning, from a file with', () => {
  const little = (value) => [value & 255, value >> 8, 0, 0];
  const riff = [...ascii('RMIDDISP'), ...little(3), 1, 2, 3, 0, ...ascii('data'), ...little(PLAIN.length), ...PLAIN];
  const withEvents = (...events) => midiFile([track(on(0, 60), ...events, [50, 60, 0], [0, 62, 100], [100, 62, 0])]);
  const withLength = (length) => midiFile([track().with(7, length), TUNE]);
  test.each([
    ['an RMID wrapper', [...ascii('RIFF'), ...little(riff.length + 8), ...riff, ...ascii('LIST'), ...little(0)]],
    ['a MacBinary header', [...new Array(128).fill(0), ...PLAIN]],
    ['a long header', [...chunk('MThd', [0, 1, 0, 1, 0, 100, 0, 0]), ...TUNE]],
    ['unknown chunks', midiFile([chunk('XFIH', ascii('MTrk inside')), TUNE, chunk('XFKM', [1])], { tracks: 1 })],
    ['padding between and after', midiFile([track(), [0, 0, 0], TUNE, new Array(20).fill(26)], { tracks: 2 })],
    ['a track length of 0', withLength(0)],
    ['a track length that is too great', withLength(200)],
    ['running status across lyrics', withEvents(meta(50, 5, ascii('/la')))],
    ['running status across system exclusive', withEvents([50, 0xf0, 3, 0x7e, 1, 0xf7])],
    ['cable messages', withEvents([20, 0xf8], [10, 0xf2, 1, 2], [20, 0xf1, 1])],
    ['meta events of odd lengths', withEvents(meta(50, 0, []), meta(0, 0x59, [1]), meta(0, 0x51, [1]), tempo(0, 0))],
    [
      'a very long text',
      withEvents(meta(50, 1, []).slice(0, 3).concat(quantity(200_000), new Array(200_000).fill(65))),
    ],
  ])('%s', async (_, bytes) => {
    expect(await read(bytes)).toMatchObject({ notes: TUNE_NOTES, warnings: [], errors: [] });
  });
});

describe('releases', () => {
  test('overlapping notes of a key end in the order they began, each track its own', async () => {
    const first = track(on(0, 60), on(100, 60), off(200, 60), off(100, 60));
    const { notes } = await read(midiFile([first, track(on(150, 60), off(50, 60))]));
    expect(notes.map(([, duration]) => duration)).toEqual([1.5, 1.5, 0.25]);
  });

  test("a track's spare note-off leaves the notes of others alone, unless it plays none", async () => {
    const held = track(on(0, 60), off(200, 60));
    expect((await read(midiFile([held, track(on(0, 62), off(100, 62), off(0, 60))]))).notes[0]).toEqual([0, 1, 60]);
    expect((await read(midiFile([held, track(off(100, 60))]))).notes).toEqual([[0, 0.5, 60]]);
  });

  test('a note never released lasts to the end of its track, with a warning', async () => {
    const { notes, warnings } = await read(midiFile([track(on(0, 60), on(100, 62), off(100, 62)), track(on(900, 64))]));
    expect(notes.map(([, duration]) => duration)).toEqual([1, 0.5, 0.5]);
    expect(warnings).toEqual([expect.stringContaining('2 notes never released')]);
  });

  test('"all notes off" ends the notes of its channel', async () => {
    const file = midiFile([track(on(0, 60), on(0, 64, 1), controller(123, 0, 100), off(100, 64, 1))]);
    const { notes, controls } = await read(file);
    expect([notes.map(([, duration]) => duration), controls]).toEqual([[0.5, 1], []]);
  });
});

describe('bends and controls', () => {
  const range = (semitones, cents) => [
    controller(101, 0),
    controller(100, 0),
    controller(6, semitones),
    controller(38, cents),
  ];
  test.each([
    ['two semitones if none is declared', [bend(0, 12288), on(0, 60)], 61],
    ['the declared semitones and cents', [...range(12, 50), bend(0, 4096), on(0, 60)], 53.75],
    ['a bend just after the note-on', [on(0, 60), bend(0, 0)], 58],
    [
      'no data meant for another parameter',
      [...range(4, 0), controller(99, 1), controller(6, 90), bend(0, 0), on(0, 60)],
      56,
    ],
    ['no bend after a reset', [bend(0, 0), controller(121, 0), on(0, 60)], 60],
  ])('the pitch takes %s', async (_, events, key) => {
    expect(await read(midiFile([track(...events, off(100, 60))]))).toMatchObject({
      notes: [[0, 0.5, key]],
      warnings: [],
    });
  });

  test('a bend stays on its port', async () => {
    const { notes } = await read(midiFile([track(meta(0, 0x21, [1]), bend(0, 0), on(0, 50), off(100, 50)), TUNE]));
    expect(notes).toEqual([[0, 0.5, 48], ...TUNE_NOTES]);
  });

  test('a bend during a note is reported', async () => {
    const { notes, warnings } = await read(midiFile([track(on(0, 60), bend(50, 0), off(50, 60))]));
    expect([notes, warnings]).toEqual([[[0, 0.5, 60]], [expect.stringContaining('1 pitch bend during notes')]]);
  });

  test('programs and controllers become control events', async () => {
    const { controls } = await read(midiFile([track([0, 0xc0, 40], controller(64, 127, 100), controller(64, 0, 100))]));
    expect(controls).toEqual([
      [192, 0, 40, 0],
      [176, 0.5, 64, 127],
      [176, 1, 64, 0],
    ]);
  });
});

describe('bad files', () => {
  test('cut at any byte, a file gives the notes that it holds and a warning', async () => {
    for (let length = 14; length < PLAIN.length - 1; length++) {
      const { notes, warnings, errors } = await read(PLAIN.subarray(0, length));
      // The two note-ons end at bytes 26 and 34.
      expect(notes.map(([, , key]) => key)).toEqual([60, 62].slice(0, Number(length >= 26) + Number(length >= 34)));
      expect([errors, warnings[0]]).toEqual([[], expect.stringContaining('truncated')]);
    }
  });

  test('damage in one track spares the others', async () => {
    const { notes, warnings } = await read(midiFile([track([0, 60, 100]), TUNE]));
    expect([notes, warnings]).toEqual([TUNE_NOTES, [expect.stringContaining('in track 1')]]);
  });

  test.each([
    [[], 'is empty'],
    [ascii('do re mi'), 'is not a MIDI file'],
    [ascii('RIFF\0\0\0\0WAVEfmt '), 'is a sound recording'],
    [[...PLAIN.subarray(0, 11)], 'truncated inside its MIDI header'],
    [[...midiFile([TUNE], { division: 0 })], 'time division is 0'],
  ])('error %#: a file that cannot be read is named with the cause', async (bytes, cause) => {
    const { errors } = await read(bytes);
    expect(errors).toEqual([expect.stringMatching(new RegExp(`a\\.mid.*${cause}`))]);
  });

  test('any damage gives sound events or an error about the file', async () => {
    const whole = midiFile([
      track(tempo(0, 400_000), meta(0, 3, ascii('x')), bend(0, 9000), controller(64, 127)),
      TUNE,
    ]);
    const change = fc.tuple(fc.nat(whole.length), fc.nat(2), fc.uint8Array({ maxLength: 3 }));
    const survives = async (changes) => {
      const bytes = changes.reduce((bytes, [at, cut, added]) => bytes.toSpliced(at, cut, ...added), [...whole]);
      const { events, errors } = await read(bytes);
      for (const error of errors) expect(error).toMatch(/"a\.mid" (is|has) /);
      for (const event of events) expect(event.every(Number.isFinite) && event[2] >= 0 && event[3] >= 0).toBe(true);
    };
    await fc.assert(fc.asyncProperty(fc.array(change, { maxLength: 6 }), survives), { seed: 1, numRuns: 600 });
  });
});

describe('stored notes', () => {
  const stored = (...lines) => ['<MidiFile>', ...lines, '[144 1 0 1 9 70 0 0 0 0 1]', '</MidiFile>'].join('\n');
  test.each([
    ['give way to the file', stored('filename = a.mid'), TUNE_NOTES, 0],
    ['play when asked for', stored('filename = a.mid', 'useExistingNotes = true'), [[0, 1, 72]], 0],
    ['play, with a warning, when the file is missing', stored('filename = b.mid'), [[0, 1, 72]], 1],
  ])('%s', async (_, mml, notes, warned) => {
    const result = await read(PLAIN, mml);
    expect([result.notes, result.warnings.length, result.errors]).toEqual([notes, warned, []]);
  });

  test('with none, a missing file is an error', async () => {
    expect((await render(NODE)).errors).toEqual([expect.stringContaining('was not found')]);
  });
});

test('a file of several batches loses nothing between them', async () => {
  const events = Array.from({ length: 20_000 }, (_, i) => [1, 30 + ((i >> 1) % 60), i % 2 ? 0 : 100]);
  const { notes } = await read(midiFile([track(off(0, 1).with(1, 0x90), ...events)]));
  expect([notes.length, notes.at(-1)]).toEqual([10_000, [99.995, 0.005, 69]]);
});
