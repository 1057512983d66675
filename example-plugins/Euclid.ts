import { defineNode } from 'tacet/plugin';

/** Spreads the pulses as evenly as whole steps allow: 3 in 8 is x..x..x. */
const patternOf = (pulses: number, steps: number, rotate: number): boolean[] =>
  Array.from({ length: steps }, (_, step) => ((((step + rotate) % steps) + steps) * pulses) % steps < pulses);

export default defineNode({
  type: 'Euclid',
  kind: 'source',
  category: 'Generate',
  description: 'A Euclidean rhythm: pulses spread as evenly as can be over a cycle of steps.',
  help: 'Three pulses in eight steps give the tresillo, x..x..x. Layer several with cycles of different lengths.',
  api: 1,
  version: '1.0.0',
  author: 'Tacet',

  properties: {
    pulses: { type: 'number', default: 5, min: 0, integer: true, description: 'How many steps of a cycle sound.' },
    steps: { type: 'number', default: 16, min: 1, max: 1024, integer: true, description: 'The steps of a cycle.' },
    rotate: { type: 'number', default: 0, integer: true, description: 'The cycle starts this many steps in.' },
    cycles: { type: 'number', default: 2, min: 0, integer: true, description: 'How often the cycle is played.' },
    step: { type: 'number', default: 0.125, min: 0, step: 0.025, unit: 's', description: 'The length of a step.' },
    pitch: { type: 'number', default: 8, unit: 'octave', description: 'The pitch of the notes.' },
    instrument: { type: 'number', default: 1, min: 1, step: 1, description: 'The instrument that plays them.' },
    accent: { type: 'number', default: 6, step: 1, unit: 'dB', description: 'How much louder a cycle starts.' },
  },

  summary: ({ pulses, steps, rotate }) =>
    steps > 16
      ? `${pulses} in ${steps}`
      : patternOf(pulses, steps, rotate)
          .map((sounds) => (sounds ? 'x' : '·'))
          .join(''),

  generate(context) {
    const { pulses, steps, rotate, cycles, step, pitch, instrument, accent } = context.properties;
    if (pulses > steps) context.fail(`${pulses} pulses do not fit in ${steps} steps.`, { property: 'pulses' });
    const onsets = patternOf(pulses, steps, rotate).flatMap((sounds, at) => (sounds ? [at] : []));
    const notes = context.score(pulses * cycles);
    notes.fill('instrument', instrument);
    notes.fill('duration', step);
    notes.fill('octave', pitch);
    const times = notes.write('time');
    const decibels = notes.write('decibels');
    for (let i = 0; i < notes.count; i++) {
      times[i] = (Math.floor(i / pulses) * steps + onsets[i % pulses]) * step;
      if (i % pulses === 0) decibels[i] += accent;
    }
    return { notes, length: cycles * steps * step };
  },

  example: `<Group>
  <Euclid>
    pulses = 3
    steps = 8
    cycles = 6
    pitch = C3
  </Euclid>
  <Euclid>
    pulses = 7
    steps = 12
    cycles = 4
    pitch = G4
  </Euclid>
</Group>`,
});
