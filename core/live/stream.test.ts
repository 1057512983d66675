import fc from 'fast-check';
import { expect, test } from 'vitest';
import { graphs, mmlOf } from '../../tests/support/graphs.ts';
import { columns, note, rows, tag } from '../../tests/support/mml.ts';
import { eventsOf, filesOf, loadTypes, notesOf } from '../../tests/support/render.ts';
import { DIMENSIONS } from '../api/space.ts';
import { addNodes, connect, removeNodes, setProperty } from '../graph/edit.ts';
import { readMml } from '../mml/read.ts';
import { Traverser } from '../traverse/traverser.ts';
import { LiveStream } from './stream.ts';

const types = await loadTypes();

/** Plays a stream as a player would: it keeps what is delivered, and obeys the cuts. */
function perform(mml, known = types) {
  let { piece } = readMml(mml, known);
  const stream = new LiveStream(known, filesOf(), piece);
  let heard = [];
  let now = 0;
  const listen = () => {
    const { notes, voices, cuts } = stream.advance(now);
    for (const { voice, time } of cuts) {
      heard = heard.filter((event) => event.voice !== voice || event.time < time - 1e-9);
      for (const event of heard)
        if (event.voice === voice) event.duration = Math.min(event.duration, time - event.time);
    }
    heard.push(...eventsOf(notes).map((event, i) => ({ ...event, voice: voices[i], early: event.time - now })));
  };
  return {
    stream,
    take: [],
    get notes() {
      return heard.toSorted((a, b) => a.time - b.time);
    },
    id: (name) => Object.values(piece.nodes).find((node) => node.name === name).id,
    until(time, step = 0.02) {
      for (listen(); now < time && !stream.isOver; listen()) now = Math.min(time, now + step);
      now = time;
      return this;
    },
    play(input) {
      this.take.push(stream.input(input, now));
      return this;
    },
    edit(change) {
      piece = change(piece);
      stream.update(piece);
      return this;
    },
  };
}

const sorted = (notes) =>
  columns(notes, ...DIMENSIONS)
    .map(String)
    .sort();
const forever = (...lines) => tag('Repeat', 'count = forever', ...lines);

test('any finite graph streams the notes that it renders whole', () => {
  // With every arranger declared live, none of the graph is handed to the finite traverser but its leaves.
  const lazy = new Map(
    [...types].map(([name, type]) => [name, type.kind === 'arranger' ? { ...type, live: () => true } : type]),
  );
  let notes = 0;
  fc.assert(
    fc.property(graphs({ forwards: true }), (graph) => {
      const mml = mmlOf(graph);
      const { piece } = readMml(mml, types);
      const whole = eventsOf(new Traverser(types, filesOf()).render(piece).score);
      notes += whole.length;
      const played = perform(mml, lazy).until(1e6, 7.3);
      expect(played.stream.problems).toEqual([]);
      expect(sorted(played.notes)).toEqual(sorted(whole));
      const rendered = eventsOf(new Traverser(lazy, filesOf()).render(piece, { until: 1e6 }).score);
      expect(columns(rendered, ...DIMENSIONS)).toEqual(columns(whole, ...DIMENSIONS));
    }),
    { seed: 5, numRuns: 120 },
  );
  expect(notes).toBeGreaterThan(1000);
});

test('notes come a bounded time before they sound', () => {
  const long = tag('Repeat', 'count = 1000', note(0, 0.3, 9));
  const { notes } = perform(tag('Group', forever(note(0, 0.25)), long)).until(10);
  expect(notes.length).toBe(41 + 34);
  for (const { early, time } of notes) if (time > 0.1) expect(early).toSatisfy((lead) => lead > 0.07 && lead <= 0.1);
});

test('a replayed take gives the notes that were played', async () => {
  const mml = tag(
    'Group',
    tag(
      'Trigger',
      'source = note',
      'transpose = true',
      'stopSource = noteoff',
      forever('vary = true', note(0, 0.3, '8+random()')),
    ),
    tag('Poller', 'rate = 0.37', 'expression = cc1/127', note(0, 0.2, '6+value')),
  );
  const played = perform(mml);
  played.until(0.513).play({ source: 'note', value: 64, data: [90] });
  played
    .until(0.9)
    .play({ source: 'controller', value: 1, data: [100] })
    .play({ source: 'note', value: 67, data: [50] });
  played.until(2.01).play({ source: 'noteoff', value: 64 }).until(2.7).play({ source: 'noteoff', value: 67 }).until(4);
  const replayed = await notesOf(mml, { until: 4, take: played.take });
  expect(replayed.length).toBe(5 + 6 + 11);
  expect(sorted(played.notes.filter(({ time }) => time < 4))).toEqual(sorted(replayed));
});

test('an edit is heard from the next notes on, and untouched voices go on', () => {
  const played = perform(
    tag(
      'Group',
      'name = All',
      forever(note(0, 1, '7+pass/10')),
      forever(tag('Notes', 'name = Tune', '[144 1 0 1 9 70 0 0 0 0 1]', '[144 1 1 1 9 70 0 0 0 0 1]')),
    ),
  );
  played
    .until(2.5)
    .edit((piece) =>
      addNodes(piece, [
        { ...piece.nodes[played.id('Tune')], rows: ['144 1 0 1 10 70 0 0 0 0 1', '144 1 1 1 10 70 0 0 0 0 1'] },
      ]),
    );
  const octaves = columns(played.until(4.5).notes, 'octave');
  expect(octaves.filter((octave) => octave < 9)).toEqual([7, 7.1, 7.2, 7.3, 7.4]);
  expect(octaves.filter((octave) => octave >= 9)).toEqual([9, 9, 9, 10, 10]);
});

test('a voice wired in joins from now, and one taken out stops', () => {
  const mml = tag(
    'Piece',
    forever('name = Low', note(0, 1, '7+pass/10')),
    tag('Unwired', forever('name = High', note(0, 1, 9))),
  );
  const played = perform(mml);
  played.until(1.4).edit((piece) => connect(piece, piece.root, played.id('High')));
  played.until(3.2).edit((piece) => removeNodes(piece, [played.id('Low')]));
  expect(columns(played.until(5).notes, 'time', 'duration', 'octave')).toEqual([
    [0, 1, 7],
    [1, 1, 7.1],
    [1.5, 1, 9],
    [2, 1, 7.2],
    [2.5, 1, 9],
    [3, 0.3, 7.3],
    [3.5, 1, 9],
    [4.5, 1, 9],
  ]);
});

test('a change of speed above an endless voice carries on from where it is', () => {
  const played = perform(tag('Transform', 'name = Speed', forever(note(0, 1, '7+pass/10'))));
  const halved = rows({ scale: { time: 0.5, duration: 0.5 } }).map((row) => row.slice(1, -1));
  played.until(2.4).edit((piece) => addNodes(piece, [{ ...piece.nodes[played.id('Speed')], rows: halved }]));
  expect(columns(played.until(3.8).notes, 'time', 'octave')).toEqual([
    [0, 7],
    [1, 7.1],
    [2, 7.2],
    [2.75, 7.3],
    [3.25, 7.4],
    [3.75, 7.5],
  ]);
});

test('a muted voice keeps its place, and a failed one starts again when it is mended', () => {
  const played = perform(forever('name = Loop', note(0, 1, '7+pass/10')));
  const set = (name, text) => (piece) => setProperty(piece, played.id('Loop'), name, text);
  played.until(0.5).edit(set('mute', 'true')).until(2.5).edit(set('mute', undefined));
  played.until(3.5).edit(set('interval', 'oops')).until(5.4);
  expect(played.stream.problems.map(({ message }) => message)).toEqual([expect.stringContaining('"oops"')]);
  played.edit(set('interval', undefined)).until(6);
  expect(played.stream.problems).toEqual([]);
  expect(columns(played.notes, 'time', 'octave')).toEqual([
    [0, 7],
    [3, 7.3],
    [5.5, 7],
  ]);
});

test('the tempo follows a clock, in the stream and in the take', async () => {
  const mml = forever(note(0, 0.5));
  const played = perform(mml).until(0.75).play({ source: 'tempo', value: 240 }).until(1.5);
  expect(columns(played.notes, 'time')).toEqual([0, 0.5, 0.875, 1.125, 1.375]);
  expect(columns(await notesOf(mml, { until: 1.5, take: played.take }), 'time')).toEqual([0, 0.5, 0.875, 1.125, 1.375]);
});

test('only the nodes that sound are lit', () => {
  const played = perform(
    tag('Group', tag('Trigger', 'name = A', 'match = a', note()), tag('Trigger', 'name = B', 'match = b', note())),
  );
  expect(played.until(1).stream.running).toEqual([]);
  const lit = played.play({ source: 'key', value: 'a' }).until(1.5).stream.running;
  expect([lit.includes(played.id('A')), lit.includes(played.id('B'))]).toEqual([true, false]);
  expect(played.until(2.5).stream.running).toEqual([]);
});
