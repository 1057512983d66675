import { defineNode } from '../../core/api/index.ts';

const CONTROLLER = 176;
const PROGRAM = 192;
const BEND = 224;
const SUSTAIN = 64;

/** Semitones: the bend range of General MIDI. */
const BEND_RANGE = 2;
/** A ramp has a step for each value that it passes, but no more than this. */
const MOST_STEPS = 128;

const CONTROLLER_NAMES: Readonly<Record<number, string>> = {
  1: 'modulation',
  2: 'breath',
  7: 'volume',
  10: 'pan',
  11: 'expression',
  64: 'sustain',
  67: 'soft pedal',
  74: 'brightness',
  91: 'reverb',
};

const bendValue = (semitones: number): number => Math.min(16383, Math.round(8192 * (1 + semitones / BEND_RANGE)));

export default defineNode({
  type: 'Control',
  kind: 'source',
  category: 'Sound',
  description: 'Makes MIDI control events: the sustain pedal, a controller, a program or a bend.',
  help: `Control events follow the notes around them in time and instrument, but no change of pitch or loudness touches their data. They are written to MIDI files.

The sustain pedal goes down at the time and up after the duration. A controller or a bend is set at the time; give it a value to go to, and it moves there evenly over the duration.`,
  properties: {
    message: {
      type: 'choice',
      default: 'sustain',
      options: ['sustain', 'controller', 'program', 'bend'],
      description: 'What to send.',
    },
    instrument: { type: 'number', default: 1, min: 1, step: 1, description: 'The instrument that it controls.' },
    time: { type: 'number', default: 0, unit: 's', step: 0.125, description: 'When it is sent.' },
    duration: {
      type: 'number',
      default: 2,
      min: 0,
      unit: 's',
      step: 0.125,
      when: { message: ['sustain', 'controller', 'bend'] },
      description: 'How long the pedal stays down, or a ramp takes.',
    },
    controller: {
      type: 'number',
      default: 11,
      min: 0,
      max: 127,
      integer: true,
      when: { message: ['controller'] },
      description: 'Its number: 1 is modulation, 7 volume, 10 pan, 11 expression.',
    },
    value: {
      type: 'number',
      default: 127,
      min: 0,
      max: 127,
      step: 1,
      when: { message: ['controller'] },
      description: "The controller's value.",
    },
    program: {
      type: 'number',
      default: 1,
      min: 1,
      max: 128,
      integer: true,
      when: { message: ['program'] },
      description: 'The General MIDI program.',
    },
    bend: {
      type: 'number',
      default: 0,
      min: -BEND_RANGE,
      max: BEND_RANGE,
      unit: 'semitones',
      step: 0.1,
      when: { message: ['bend'] },
      description: 'How far to bend, on a synthesiser with the usual range of two semitones.',
    },
    to: {
      type: 'number',
      when: { message: ['controller', 'bend'] },
      description: 'The value or bend at the end of a ramp. Unset, there is no ramp.',
    },
  },
  summary({ message, duration, controller, value, program, bend, to }) {
    const short = (number: number): number => Number(number.toFixed(2));
    const ramp = to === undefined ? '' : ` to ${short(to)}`;
    if (message === 'sustain') return `pedal down for ${short(duration)} s`;
    if (message === 'program') return `program ${program}`;
    if (message === 'bend') return `bend ${short(bend)}${ramp} semitones`;
    return `${CONTROLLER_NAMES[controller] ?? `controller ${controller} at`} ${short(value)}${ramp}`;
  },
  generate(context) {
    const { message, instrument, time, duration, controller, value, program, bend, to } = context.properties;
    const notes = context.score();
    const send = (id: number, after: number, first: number, second: number): void =>
      notes.add({ id, instrument, time: time + after, duration: 0, octave: first, decibels: second });
    const lasting = (seconds: number) => ({ notes, length: Math.max(0, time + seconds) });

    if (message === 'program') {
      send(PROGRAM, 0, program - 1, 0);
      return lasting(0);
    }
    if (message === 'sustain') {
      send(CONTROLLER, 0, SUSTAIN, 127);
      send(CONTROLLER, duration, SUSTAIN, 0);
      return lasting(duration);
    }

    const isBend = message === 'bend';
    const [min, max] = isBend ? [-BEND_RANGE, BEND_RANGE] : [0, 127];
    if (to !== undefined && (to < min || to > max))
      context.fail(`to is ${to}, but a ${message} goes from ${min} to ${max}. Choose a value in that range.`, {
        property: 'to',
      });
    const [first, last] = isBend ? [bend, to ?? bend].map(bendValue) : [value, to ?? value].map(Math.round);
    const steps = Math.min(MOST_STEPS, Math.abs(last - first));
    for (let step = 0; step <= steps; step++) {
      const share = steps === 0 ? 0 : step / steps;
      const level = Math.round(first + (last - first) * share);
      if (isBend) send(BEND, duration * share, level & 127, level >> 7);
      else send(CONTROLLER, duration * share, controller, level);
    }
    return lasting(to === undefined ? 0 : duration);
  },
  example: `<Repeat>
  count = 2
  <Control>
    name = Pedal
    duration = 2
  </Control>
  <Notes>
    name = Short notes that the pedal holds
    [144 1 0 0.1 D3 72 0 0 0 0 1]
    [144 1 0.25 0.1 A3 68 0 0 0 0 1]
    [144 1 0.5 0.1 E4 68 0 0 0 0 1]
    [144 1 0.75 0.1 F#4 70 0 0 0 0 1]
    [144 1 1 0.1 C#5 72 0 0 0 0 1]
  </Notes>
</Repeat>`,
});
