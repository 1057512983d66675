import { affine, defineNode } from 'tacet/plugin';

export default defineNode({
  type: 'Canon',
  kind: 'arranger',
  category: 'Structure',
  description: 'Makes a canon of its children: each voice enters later, at an interval from the one before.',
  help: 'Numbers beneath it can read `voice`, which counts from 0. Intervals are exact, so put a Progression above it to keep the voices in a key.',
  api: 1,
  version: '1.0.0',
  author: 'Tacet',

  properties: {
    voices: { type: 'number', default: 3, min: 1, integer: true, description: 'How many voices there are.' },
    delay: { type: 'number', default: 2, min: 0, step: 0.25, unit: 's', description: 'From one entry to the next.' },
    interval: { type: 'number', default: -12, step: 1, unit: 'semitones', description: 'From one voice to the next.' },
    stretch: {
      type: 'number',
      default: 1,
      min: 0.01,
      step: 0.25,
      description: 'Each voice takes this many times as long as the one before: 2 is augmentation.',
    },
    spread: { type: 'number', default: 0.6, min: 0, max: 1, step: 0.1, description: 'How far apart they are panned.' },
  },

  summary: ({ voices, delay, interval }) =>
    `${voices} voices, ${delay} s and ${interval === 0 ? 'a unison' : `${interval} semitones`} apart`,

  actions: {
    fit: {
      label: 'Choose an interval',
      description: 'Picks another of the intervals at which canons are usually written.',
      *run({ properties, random }) {
        const others = [-12, -7, -5, 0, 5, 7, 12].filter((interval) => interval !== properties.interval);
        yield 1;
        return { properties: { interval: String(others[random.integer(others.length)]) } };
      },
    },
  },

  *arrange(context) {
    const { voices, delay, interval, stretch, spread } = context.properties;
    context.expect({ placements: voices });
    for (let voice = 0; voice < voices; voice++) {
      const slower = stretch ** voice;
      const x = voices > 1 ? spread * ((2 * voice) / (voices - 1) - 1) : 0;
      const matrix = affine({
        scale: { time: slower, duration: slower },
        move: { octave: (voice * interval) / 12, x },
      });
      yield { time: voice * delay, matrix, variables: { voice } };
    }
  },

  example: `<Canon>
  <Phrase>
    text = L/4; c d e c c d e c e f g2 e f g2
  </Phrase>
</Canon>`,
});
