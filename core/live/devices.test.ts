import { expect, test } from 'vitest';
import { eventsOf, loadTypes } from '../../tests/support/render.ts';
import { declarationOf } from '../graph/declarations.ts';
import { readMml } from '../mml/read.ts';
import { ScoreTable } from '../score/table.ts';
import { listeningOf } from './listening.ts';
import { inputOfMidi, MidiClock } from './midi-in.ts';
import { PlayedNotes } from './played-notes.ts';
import { RecentNotes } from './recent.ts';

const types = await loadTypes();
const declarations = new Map([...types].map(([name, type]) => [name, declarationOf(type)]));

test('MIDI notes and controllers count on any channel, and velocity 0 is a release', () => {
  expect(inputOfMidi([0x93, 60, 100])).toEqual({ source: 'note', value: 60, data: [100] });
  expect(inputOfMidi([0x90, 60, 0])).toEqual({ source: 'noteoff', value: 60 });
  expect(inputOfMidi([0x8f, 61, 64])).toEqual({ source: 'noteoff', value: 61 });
  expect(inputOfMidi([0xb1, 7, 0])).toEqual({ source: 'controller', value: 7, data: [0] });
  for (const other of [[0xfe], [0xe0, 0, 64], [0xc0, 5], []]) expect(inputOfMidi(other)).toBeUndefined();
});

test('a clock with two milliseconds of jitter gives a steady tempo, and follows a change and a pause', () => {
  const clock = new MidiClock();
  let time = 0;
  const run = (tempo, beats) =>
    Array.from({ length: 24 * beats }, (_, i) => {
      time += 60 / tempo / 24;
      return clock.tick(time + 0.002 * Math.sin(i * i)) ?? [];
    }).flat();
  expect(Math.abs(run(120, 2).at(-1) - 120)).toBeLessThan(0.5);
  const later = run(120, 32);
  expect(later.filter((tempo) => Math.abs(tempo - 120) > 0.3)).toEqual([]);
  expect(Math.abs(run(90, 3).at(-1) - 90)).toBeLessThan(0.3);
  time += 5;
  expect(Math.abs(run(60, 1)[0] - 60)).toBeLessThan(0.5);
});

test('ten minutes of a jittery clock leave the piece within a hundredth of a second of it', () => {
  const clock = new MidiClock();
  const seconds = 60 / 97.3 / 24;
  let [tempo, beats] = [97.3, 0];
  const ticks = 24 * 973;
  for (let i = 0; i < ticks; i++) {
    tempo = clock.tick(i * seconds + 0.002 * Math.sin(i * i)) ?? tempo;
    beats += (tempo / 60) * seconds;
  }
  expect(Math.abs(beats - 973) * (60 / 97.3)).toBeLessThan(0.01);
});

test('the pedal holds a released note until it is lifted or the key is struck again', () => {
  const played = new PlayedNotes();
  const messages = [
    [0xb0, 64, 127],
    [0x90, 60, 50],
    [0x80, 60, 0],
    [0x90, 60, 70],
    [0x90, 64, 90],
    [0x80, 60, 0],
    [0xb0, 64, 0],
  ];
  expect([...messages.flatMap((bytes, time) => played.take(inputOfMidi(bytes), time)), ...played.endAll(9)]).toEqual([
    { key: 60, velocity: 50, time: 1, duration: 2 },
    { key: 60, velocity: 70, time: 3, duration: 3 },
    { key: 64, velocity: 90, time: 4, duration: 5 },
  ]);
});

test('recent notes obey cuts, and are forgotten after two minutes', () => {
  const notes = new ScoreTable();
  for (const time of [0, 5, 6]) notes.add({ time, duration: 4 });
  const recent = new RecentNotes();
  recent.add({ notes, voices: [1, 1, 2], cuts: [] });
  recent.add({ notes: new ScoreTable(), voices: [], cuts: [{ voice: 1, time: 3 }] });
  const spans = (at) => eventsOf(recent.scoreAt(at)).map(({ time, duration }) => [time, duration]);
  expect(spans(3)).toEqual([
    [0, 3],
    [6, 4],
  ]);
  expect(spans(125)).toEqual([[6, 4]]);
});

test.each([
  ['source = key\nmatch = Q', { keys: new Set(['q']), anyKey: false, notes: false }],
  ['source = key', { anyKey: true }],
  ['offset = 1', { anyKey: true }],
  ['source = key\nmatch = a\nstopSource = keyup', { anyKey: false }],
  ['source = note\nstopSource = key\nstopMatch = z', { keys: new Set(['z']), anyKey: false, notes: true }],
  ['condition = abs(leap) == 12', { anyKey: false, notes: true }],
  ['condition = slider2 > cc7', { reads: new Set(['slider2', 'cc7']), notes: false }],
  ['source = button\nmatch = 3', { cues: new Set(['button3']), keys: new Set() }],
])('what a Trigger with %j listens to', (lines, expected) => {
  const { piece } = readMml(`<Piece>\n<Trigger>\n${lines}\n</Trigger>\n</Piece>`, types);
  expect(listeningOf(piece, declarations)).toMatchObject(expected);
});
