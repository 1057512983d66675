/** What live nodes have in common: the inputs that they wait for, and the messages that they send each other. */
import { type ArrangerContext, type Input, keyOfOctave, type Properties } from '../api/index.ts';
import { octaveOfName } from './pitch.ts';

export const PERFORMER_SOURCES = [
  'key',
  'keyup',
  'note',
  'noteoff',
  'controller',
  'button',
  'slider',
  'pad',
  'osc',
] as const;
export const SOURCES = ['any', ...PERFORMER_SOURCES, 'node'] as const;

/** What an expression can read in a performance, beside the name of any Poller and `input("/an/osc/address")`. */
export const LIVE_VARIABLES = [
  'note',
  'velocity',
  'leap',
  'held',
  'cc1',
  'slider1',
  'button1',
  'padX',
  'padY',
] as const;

/** The three properties that say what a node waits for. */
export const CUE_PROPERTIES = {
  source: {
    type: 'choice',
    default: 'any',
    options: SOURCES,
    initial: 'key',
    description: 'The kind of input. `node` is a value from a Poller.',
  },
  match: {
    type: 'text',
    default: '',
    editor: 'input',
    initial: 'a',
    description: 'Which key, note, controller, button, address or Poller. Empty is any.',
  },
  condition: {
    type: 'expression',
    default: '',
    variables: LIVE_VARIABLES,
    description: 'What must hold as well. With no source or match, its coming to hold is the cue.',
  },
} as const satisfies Properties;

export interface Cue {
  source: (typeof SOURCES)[number];
  match: string;
}

const plainly = (text: string | number): string =>
  text === ' ' ? 'space' : String(text).normalize('NFC').replace(/\s+/g, ' ').trim().toLowerCase();

export function isMatch({ source, match }: Cue, input: Input): boolean {
  // A button sends 1 when it is pressed and 0 when it is let go.
  const isRelease =
    input.source === 'keyup' || input.source === 'noteoff' || (input.source === 'button' && input.data?.[0] === 0);
  if (source === 'any' ? isRelease || input.source === 'message' || input.source === 'tempo' : source !== input.source)
    return false;
  if (input.source === 'button' && isRelease) return false;
  if (match === '') return source !== 'any' || input.source !== 'node';
  const octave = input.source.startsWith('note') ? octaveOfName(match) : undefined;
  return octave === undefined
    ? plainly(match) === plainly(input.value)
    : Math.round(keyOfOctave(octave)) === input.value;
}

/** Tells whether each input is the cue. With no input, whether a condition that stands alone holds from the start. */
export function cueWatcher(
  cue: () => Cue,
  condition: () => (() => boolean) | undefined,
): (input: Input | undefined) => boolean {
  let held = false;
  return (input) => {
    const { source, match } = cue();
    const holds = condition();
    if (!holds || source !== 'any' || match !== '')
      return input !== undefined && isMatch({ source, match }, input) && (holds?.() ?? true);
    const before = held;
    held = holds();
    return held && !before;
  };
}

/** An expression property as a test; undefined while it is empty. */
export function testOf<P extends Properties>(
  context: ArrangerContext<P>,
  property: keyof P & string,
): (() => boolean) | undefined {
  return context.properties[property] === '' ? undefined : () => Boolean(context.compile(property, [])([]));
}

export function describeCue({ source, match }: Cue, condition: string): string {
  const input =
    source === 'any'
      ? match || (condition ? '' : 'any input')
      : source === 'node'
        ? match || 'any Poller'
        : match
          ? `${source} ${match}`
          : `any ${source}`;
  return [input, condition].filter(Boolean).join(' if ');
}

export const linesOf = (text: string): string[] =>
  text
    .split(/[;\n]/)
    .map((line) => line.trim())
    .filter(Boolean);

/** `Name.property` is a property of a node; a name alone is a Poller. */
export function receiverOf(text: string): { node: string; property?: string } {
  const [, node, property] = /^(.*?)(?:\.([a-z]\w*))?$/s.exec(text.trim()) ?? [];
  return { node: node.trim(), property };
}

export interface Order {
  node: string;
  /** `start`, `stop`, or `connect` or `disconnect` and a receiver. */
  message: string;
}

/** Undefined for a line that is no order. */
export function orderOf(line: string): Order | undefined {
  const [, verb, node] = /^(start|stop)\s+(.+)$/i.exec(line) ?? [];
  if (verb) return { node, message: verb.toLowerCase() };
  const [, change, sender, receiver] = /^(connect|disconnect)\s+(.+?)\s*(?:->|→)\s*(.+)$/i.exec(line) ?? [];
  return change ? { node: sender, message: `${change.toLowerCase()} ${receiver}` } : undefined;
}

export const SEND_PROPERTY = {
  type: 'text',
  default: '',
  editor: 'multiline',
  description:
    'Orders to other live nodes, a line each: `start Name`, `stop Name`, `connect Poller -> Name.property`, `disconnect Poller -> Name.property`.',
} as const satisfies Properties[string];

type Sender = Pick<ArrangerContext<{ send: typeof SEND_PROPERTY }>, 'properties' | 'fail'>;

export function ordersOf({ properties, fail }: Sender): Order[] {
  return linesOf(properties.send).map(
    (line) =>
      orderOf(line) ??
      fail(
        `send: ${JSON.stringify(line)} is no order. Write "start Name", "stop Name", or "connect Poller -> Name.property".`,
        { property: 'send', offset: properties.send.indexOf(line) },
      ),
  );
}

export const orderConnections = (send: string): { node: string; direction: 'to'; label: string }[] =>
  linesOf(send).flatMap((line) => {
    const order = orderOf(line);
    return order ? [{ node: order.node, direction: 'to' as const, label: order.message.split(' ')[0] }] : [];
  });

/** Words of an expression that are no node's name. */
const RESERVED =
  /^(and|or|not|xor|mod|true|false|pi|tau|e|phi|value|count|time|received|pass|passes|note|velocity|leap|held|pad[XY]|(cc|slider|button)\d+|[A-G]b?\d)$/;

/** The Pollers that these expressions read, each labelled with its property. */
export const readConnections = (
  expressions: Readonly<Record<string, string>>,
): { node: string; direction: 'from'; label: string }[] =>
  Object.entries(expressions).flatMap(([label, text]) => {
    const words = [...text.matchAll(/"([^"]*)"|(?<![\p{L}\d_.#])[\p{L}_][\p{L}\d_]*(?![\p{L}\d_#]|\s*\()/gu)];
    const names = new Set(words.map(([word, quoted]) => quoted ?? word));
    return [...names]
      .filter((name) => !RESERVED.test(name) && !name.startsWith('/'))
      .map((node) => ({ node, direction: 'from' as const, label }));
  });
