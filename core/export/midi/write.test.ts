import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { playBack } from '../../../tests/support/midi.ts';
import { emptyPiece } from '../../graph/piece.ts';
import { settingsOf } from '../../graph/settings.ts';
import { ScoreTable } from '../../score/table.ts';
import { midiBytes } from './write.ts';

function written(events, { microtones = false, instruments = [], ...settings } = {}) {
  const score = new ScoreTable();
  for (const { key = 60, ...event } of events) score.add({ octave: 3 + key / 12, ...event });
  score.sortByTime();
  const piece = { ...emptyPiece(), instruments: instruments.map((properties) => ({ properties, rows: [] })) };
  const { chunks, warnings } = midiBytes(score, { ...settingsOf(piece), ...settings }, microtones);
  const bytes = Buffer.concat(chunks);
  return { bytes, warnings, ...playBack(bytes) };
}

const control = (id, time, first, second = 0, instrument = 1) => ({
  id,
  time,
  instrument,
  octave: first,
  decibels: second,
});
const spans = (notes) => notes.map(({ time, end }) => [time, end].map((seconds) => Number(seconds.toFixed(6))));
const many = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const seeded = { seed: 1, numRuns: 60 };

describe('tracks', () => {
  test('each instrument has a track with its name, its program and its channel', () => {
    const { header, notes, ofType } = written([{ instrument: 3.7, key: 69 }, { instrument: 1 }], {
      title: 'Étude',
      instruments: [
        { number: '3', name: '=笛 <b>\n</CsScore>', program: '74' },
        { number: '1', name: 'Harp', program: '47', level: '-12' },
      ],
    });
    expect(header).toMatchObject({ format: 1, numTracks: 3 });
    const names = ofType('trackName').map(({ text }) => Buffer.from(text, 'latin1').toString());
    expect(names).toEqual(['Étude', 'Harp', '=笛 <b> </CsScore>']);
    // 10^(60/40) is 31.6 and 10^(72/40) is 63.1.
    expect(notes).toMatchObject([
      { track: 1, channel: 0, key: 60, velocity: 32, program: 46 },
      { track: 2, channel: 2, key: 69, velocity: 63, program: 73 },
    ]);
  });

  test('an empty score gives a file with a tempo', () => {
    expect(written([]).ofType('setTempo')).toMatchObject([{ microsecondsPerBeat: 500_000 }]);
  });

  test('drums, and only drums, go on channel 10', () => {
    const instruments = [
      { number: '2', sound: 'drums' },
      { number: '10', sound: 'flute' },
    ];
    const { notes } = written([{ instrument: 2 }, { instrument: 10 }], { instruments });
    expect(notes.map(({ channel }) => channel)).toEqual([9, 0]);
  });

  test('instruments past 16 take unused channels, then share them with their own programs', () => {
    expect(written([{ instrument: 1 }, { instrument: 40 }]).notes[1].channel).toBe(1);
    const instruments = many(20, (i) => ({ number: `${i + 1}`, program: `${i + 1}` }));
    const { notes, warnings } = written(
      many(20, (i) => ({ instrument: i + 1, time: i })),
      { instruments },
    );
    expect(notes.map(({ program }) => program)).toEqual(many(20, (i) => i));
    expect(notes.filter(({ channel }) => channel === 9)).toHaveLength(1);
    expect(warnings).toEqual([expect.stringMatching(/^4 notes put on the channel of another/)]);
  });

  test('more instruments than a file can have tracks lose no note', () => {
    const { header, notes } = written(many(1500, (i) => ({ instrument: i + 1, time: i })));
    expect([header.numTracks, notes.length]).toEqual([1000, 1500]);
  });

  test.skipIf(spawnSync('midicsv', ['-u']).error)('midicsv reads the same', () => {
    const { bytes } = written([{ time: 2, duration: 0.5 }], { tempo: 150, meter: { beats: 6, unit: 8 } });
    const lines = spawnSync('midicsv', { input: bytes, encoding: 'utf8' }).stdout.split('\n');
    expect(lines).toEqual(
      expect.arrayContaining([
        '1, 0, Time_signature, 6, 3, 36, 8',
        '1, 0, Tempo, 400000',
        '2, 4800, Note_on_c, 0, 60, 63',
        '2, 6000, Note_off_c, 0, 60, 64',
      ]),
    );
  });
});

describe('time', () => {
  test.each([4, 17.3, 60, 119, 133, 997])(
    'at tempo %d, ten hours on, times are right and beats on the grid',
    (tempo) => {
      const beat = 60 / tempo;
      const times = many(200, (i) => (i % 2 ? Math.round((i * 180) / beat) * beat : i * 180.123457));
      const { header, notes } = written(
        times.map((time) => ({ time, duration: 0.3337 })),
        { tempo },
      );
      notes.forEach(({ time, end, tick }, i) => {
        expect(Math.abs(time - times[i])).toBeLessThan(0.0005);
        expect(Math.abs(end - times[i] - 0.3337)).toBeLessThan(0.0005);
        if (i % 2) expect(tick % header.ticksPerBeat).toBe(0);
      });
    },
  );

  test('a silence too long for one delta time is kept', () => {
    expect(spans(written([{ time: 500_000 }]).notes)).toEqual([[500_000, 500_001]]);
  });

  test('a note shorter than a tick still sounds', () => {
    const [{ time, end }] = written([{ duration: 1e-9 }]).notes;
    expect(end - time).toBeCloseTo(1 / 1920, 9);
  });
});

describe('a key that overlaps itself', () => {
  test('is struck again and held to the latest end', () => {
    const { notes, warnings } = written([{ duration: 4 }, { time: 1 }, { time: 4 }]);
    expect(spans(notes)).toEqual([
      [0, 1],
      [1, 4],
      [4, 5],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/^1 note struck on a key that was still down/)]);
  });

  test('doubled notes become one, as loud and as long as either', () => {
    const { notes } = written([{ duration: 3 }, { decibels: 80 }]);
    expect(notes).toMatchObject([{ velocity: 100, end: 3 }]);
  });

  test('in any score, every note is struck on time and sounds to its end', () => {
    const note = fc.record({
      instrument: fc.constantFrom(1, 2, 17, 18),
      time: fc.nat(12).map((n) => n / 4),
      duration: fc.nat(8).map((n) => (n + 1) / 4),
      key: fc.constantFrom(60, 61),
    });
    // With every channel in use, 17 shares with 1 and 18 with 2.
    const others = many(18, (i) => ({ instrument: i + 1, key: 30 + i }));
    const sounds = (events) => {
      const { notes } = written([...others, ...events]);
      for (const { instrument, time, duration, key } of events) {
        const same = notes.filter((note) => note.key === key && note.channel === (instrument - 1) % 16);
        expect(same.some((note) => Math.abs(note.time - time) < 0.001)).toBe(true);
        for (let at = time + 0.125; at < time + duration; at += 0.25)
          expect(same.some((note) => note.time < at && at < note.end)).toBe(true);
      }
    };
    fc.assert(fc.property(fc.array(note, { maxLength: 40, size: 'max' }), sounds), seeded);
  });
});

test.each([
  [{ duration: 0 }, [], /left out: duration of 0 or less/],
  [{ duration: -1 }, [], /left out: duration of 0 or less/],
  [{ time: -2 }, [], /left out: over before time 0/],
  [{ time: -0.5 }, [{ time: 0, end: 0.5 }], /cut to start at time 0/],
  [{ time: 1e300 }, [], /past the latest time/],
  [{ duration: 1e300 }, [{ time: 0 }], /past the latest time/],
  [{ key: 128 }, [{ key: 116 }], /moved by octaves/],
  [{ key: 139 }, [{ key: 127 }], /moved by octaves/],
  [{ key: -13 }, [{ key: 11 }], /moved by octaves/],
  [{ key: 60.6 }, [{ key: 61 }], /rounded to the nearest semitone/],
  [{ decibels: 90 }, [{ velocity: 127 }], /limited to velocity 127/],
  [{ decibels: -90 }, [{ velocity: 1 }], /raised to velocity 1/],
  [{ instrument: -3 }, [{ channel: 0 }], /given to instrument 1/],
  [{ instrument: 1e300 }, [{ channel: 0 }], /put on unused channels/],
  [{ id: 7 }, [], /id is none of/],
  [control(176, 0, 7, 300), [], /limited to data from 0 to 127/],
])('%j is handled and counted', (event, expected, warning) => {
  const { notes, warnings } = written([event]);
  expect(notes).toMatchObject(expected);
  expect(warnings).toEqual([expect.stringMatching(/^1 /)]);
  expect(warnings[0]).toMatch(warning);
});

test('a muted instrument is left out, and said to be', () => {
  const { notes, warnings } = written([{}, { instrument: 2 }], { instruments: [{ number: '1', mute: 'true' }] });
  expect(notes).toMatchObject([{ channel: 1 }]);
  expect(warnings[0]).toMatch(/^1 note left out: on a muted/);
});

describe('controls', () => {
  const pans = ({ notes }) => notes.map(({ controllers }) => controllers[10]);

  test('pan follows x while notes do not overlap, and is their mean if they do', () => {
    expect(pans(written([-1, 0, 5].map((x, time) => ({ x, time }))))).toEqual([0, 64, 127]);
    const chord = written([{ x: -1 }, { x: 0, key: 64 }]);
    expect(pans(chord)).toEqual([32, 32]);
    expect(chord.warnings[0]).toMatch(/^2 notes panned/);
  });

  test("the score's own pan and program are the only ones, and precede the notes of their moment", () => {
    const { notes, ofType } = written([{ x: 1 }, control(176, 0, 10, 5), control(192, 0, 40)]);
    expect(notes).toMatchObject([{ program: 40, controllers: { 10: 5 } }]);
    expect([ofType('programChange').length, ofType('controller').length]).toEqual([1, 1]);
  });

  test('a pedal left down is lifted at the end', () => {
    const { ofType } = written([control(176, 0, 64, 127), { duration: 2 }]);
    expect(ofType('controller')).toMatchObject([
      { time: 0, value: 127 },
      { time: 2, value: 0 },
    ]);
  });
});

describe('microtones', () => {
  const microtones = true;

  test('any 15 notes at once are in tune and on their own programs, and are never bent while they sound', () => {
    const instruments = many(20, (i) => ({ number: `${i + 11}`, program: `${i + 12}` }));
    const note = fc.record({ instrument: fc.integer({ min: 11, max: 30 }), cents: fc.nat(12700), steps: fc.nat(14) });
    const inTune = (drawn) => {
      const events = drawn.map(({ instrument, cents, steps }, i) => ({
        instrument,
        key: cents / 100,
        time: i,
        duration: steps + 1,
      }));
      const { notes, warnings, ofType } = written(events, { microtones, instruments });
      expect(warnings).toEqual([]);
      expect(notes.map(({ program }) => program)).toEqual(events.map(({ instrument }) => instrument));
      notes.forEach(({ pitch, channel, time, end }, i) => {
        expect(Math.abs(pitch - events[i].key)).toBeLessThan(0.01);
        expect(channel).not.toBe(9);
        expect(
          ofType('pitchBend').some((bend) => bend.channel === channel && time < bend.time && bend.time < end),
        ).toBe(false);
      });
    };
    fc.assert(fc.property(fc.array(note, { maxLength: 60, size: 'max' }), inTune), seeded);
  });

  test('notes of one tuning share a channel, so a large quarter-tone cluster fits', () => {
    const keys = many(80, (i) => 40 + i / 2);
    const { notes, warnings } = written(
      keys.map((key) => ({ key })),
      { microtones },
    );
    expect([notes.map(({ pitch }) => pitch), warnings]).toEqual([keys, []]);
  });

  test('a sixteenth tuning at once takes the nearest, and is counted', () => {
    const { notes, warnings } = written(
      many(16, (i) => ({ key: 40 + i * 1.02 })),
      { microtones },
    );
    expect(notes[15].pitch).toBeCloseTo(55.28, 2);
    expect(warnings).toEqual([expect.stringMatching(/^1 note out of tune/)]);
  });

  test("an instrument's pedal goes with it to every channel, and to no other instrument", () => {
    const chord = (instrument, time) => many(14, (i) => ({ instrument, time, key: 40 + i * 1.03 }));
    const { notes } = written([control(176, 0, 64, 127), ...chord(1, 0), ...chord(2, 2)], { microtones });
    expect(notes.map(({ controllers }) => controllers[64] ?? 0)).toEqual([
      ...many(14, () => 127),
      ...many(14, () => 0),
    ]);
  });

  test("the score's own bend, at its own range, adds to the tuning", () => {
    const range = [control(176, 0, 101, 0), control(176, 0, 100, 0), control(176, 0, 6, 12)];
    const { notes } = written([...range, control(224, 0, 0, 96), { key: 60.25 }], { microtones });
    expect(notes[0].pitch).toBeCloseTo(66.25, 2);
  });

  test('tonesPerOctave rounds first', () => {
    const { notes } = written([{ key: 67 }], { microtones, tonesPerOctave: 19 });
    expect(notes[0].pitch).toBeCloseTo(60 + (11 * 12) / 19, 3);
    expect(written([{ key: 60.3 }], { tonesPerOctave: 12 }).warnings).toEqual([]);
  });
});

test('every loudness gets the nearest velocity', () => {
  const loudnesses = many(10_000, (i) => -20 + i * 0.011);
  const { notes } = written(loudnesses.map((decibels, time) => ({ decibels, time })));
  const nearest = loudnesses.map((decibels) => Math.min(127, Math.max(1, Math.round(10 ** (decibels / 40)))));
  expect(notes.map(({ velocity }) => velocity)).toEqual(nearest);
});

test('notes of any length, from a tick to hours, each end on their own tick', () => {
  const note = fc.tuple(fc.nat(40_000), fc.oneof(fc.nat(70), fc.integer({ min: 16_340, max: 16_420 }), fc.nat(1e7)));
  const endsRight = (drawn) => {
    const { notes } = written(
      drawn.map(([tick, ticks], key) => ({ key, time: tick / 1920, duration: (ticks + 1) / 1920 })),
    );
    for (const { key, end } of notes) expect(Math.round(end * 1920)).toBe(drawn[key][0] + drawn[key][1] + 1);
    expect(notes).toHaveLength(drawn.length);
  };
  fc.assert(fc.property(fc.array(note, { maxLength: 128, size: 'max' }), endsRight), seeded);
});
