import type { Properties } from '../../core/api/index.ts';
import { LIVE_VARIABLES, SEND_PROPERTY } from '../../core/theory/cues.ts';

/** What a Poller's own expressions read: its last value, the polls and seconds since it started, and what it was sent. */
export const OWN_VARIABLES = ['value', 'count', 'time', 'received'] as const;

const expression = (description: string, advanced = true) =>
  ({
    type: 'expression',
    default: '',
    variables: [...OWN_VARIABLES, ...LIVE_VARIABLES],
    advanced,
    description,
  }) as const;

export const PROPERTIES = {
  expression: expression('Gives each value. With no expression it steps through `values`, or else counts.', false),
  values: {
    type: 'numbers',
    default: [],
    initial: '[0 2 4 7]',
    description: 'A list to step through, round and round.',
  },
  rate: {
    ...expression(
      'Seconds from one poll to the next. Empty, it polls only when another Poller sends it a value.',
      false,
    ),
    default: '0.5',
  },
  receivers: {
    type: 'text',
    default: '',
    editor: 'multiline',
    description: 'Where each value goes, a line each: `Name.property`, or the name of another Poller.',
  },
  startAt: {
    type: 'number',
    default: 0,
    step: 0.5,
    unit: 's',
    description: 'When it starts. Below 0, it waits to be started.',
  },
  runFor: {
    type: 'number',
    min: 0,
    step: 0.5,
    unit: 's',
    advanced: true,
    description: 'It stops this long after each start.',
  },
  runTimes: {
    type: 'number',
    min: 1,
    integer: true,
    step: 1,
    advanced: true,
    description: 'It stops after this many polls.',
  },
  runTill: expression('It stops after the first poll of which this holds.'),
  startIf: expression('It starts when another Poller’s value, or an input, makes this come to hold.'),
  stopIf: expression('It stops when another Poller’s value, or an input, makes this come to hold.'),
  triggerIf: expression('It sends its orders when a value or an input makes this come to hold.'),
  startWhen: expression('It starts when this is found to hold, looking every `watchRate`.'),
  stopWhen: expression('It stops when this is found to hold, looking every `watchRate`.'),
  watch: expression('It sends its orders when this is found to have come to hold, looking every `watchRate`.'),
  watchRate: {
    type: 'number',
    default: 0.1,
    min: 0.01,
    step: 0.01,
    unit: 's',
    advanced: true,
    description: 'Seconds from one look to the next.',
  },
  send: { ...SEND_PROPERTY, advanced: true },
  once: {
    type: 'boolean',
    default: false,
    advanced: true,
    description: 'Each of these conditions acts only the first time.',
  },
  vary: {
    type: 'boolean',
    default: false,
    advanced: true,
    description: 'Random nodes beneath it draw afresh for each poll.',
  },
} as const satisfies Properties;
