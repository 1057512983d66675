import { defineNode } from 'tacet/plugin';

export default defineNode({
  type: 'Markov',
  kind: 'processor',
  category: 'Generate',
  description: 'Learns which pitch follows which from its children, and improvises on them.',
  help: `It looks for the last few pitches that it played among its children, and goes on as they do from one of the places where it finds them. Each note keeps its own rhythm and loudness, and notes that start together stay a chord. The end of the children leads back to their start.

A low order wanders, and a high one quotes.`,
  api: 1,
  version: '1.0.0',
  author: 'Tacet',
  random: true,

  properties: {
    order: { type: 'number', default: 1, min: 0, max: 8, integer: true, description: 'How many pitches it recalls.' },
    count: { type: 'number', default: 64, min: 0, integer: true, description: 'How many notes or chords it plays.' },
  },

  summary: ({ order, count }) => `${count} notes, order ${order}`,

  process(model, context) {
    const { order, count } = context.properties;
    if (model.count === 0) return model;
    context.expect({ events: count });
    model.sortByTime();
    const starts = model.read('time');
    const octaves = model.read('octave');
    const chords: number[][] = [];
    for (let i = 0; i < model.count; i++) {
      if (i > 0 && starts[i] - starts[i - 1] < 1e-9) chords[chords.length - 1].push(i);
      else chords.push([i]);
    }
    const total = chords.length;
    const end = Math.max(context.childrenLength(), starts[model.count - 1]);
    const spanOf = (at: number): number => (at + 1 < total ? starts[chords[at + 1][0]] : end) - starts[chords[at][0]];

    // A state is the pitches, in cents, of a chord and of those just before it.
    const pitches = chords.map((chord) =>
      String(chord.map((i) => Math.round(octaves[i] * 1200)).sort((a, b) => a - b)),
    );
    const states = chords.map((_, at) =>
      Array.from({ length: order }, (_, back) => pitches[(at - back + order * total) % total]).join(' '),
    );
    const followers = new Map<string, number[]>(states.map((state) => [state, []]));
    for (let at = 0; at < total; at++) followers.get(states[at])?.push((at + 1) % total);

    const chosen: number[] = [];
    const times: number[] = [];
    let time = 0;
    for (let played = 0, at = 0; played < count; played++) {
      for (const index of chords[at]) {
        chosen.push(index);
        times.push(time);
      }
      time += spanOf(at);
      const choices = followers.get(states[at]) ?? [0];
      at = choices[context.random.integer(choices.length)];
    }
    const notes = model.take(chosen);
    notes.write('time').set(times);
    return { notes, length: time };
  },

  example: `<Markov>
  order = 2
  <Phrase>
    text = L/8; C D E C C D E C E F G2 E F G2 G A G F E2 C2
  </Phrase>
</Markov>`,
});
