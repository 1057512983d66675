/** Reads Open Sound Control 1.0 packets. An input is a message's address and those of its arguments that are numbers. */
import type { Input } from '../../core/api/arrangement.ts';

const BUNDLE = Buffer.from('#bundle\0');
const DEEPEST = 16;
const LONGEST_ADDRESS = 256;
const MOST_NUMBERS = 64;

/** The bytes of arguments that are no numbers: time tag, character, colour, MIDI, nil, impulse and array brackets. */
const SKIPPED: Readonly<Record<string, number>> = { t: 8, c: 4, r: 4, m: 4, N: 0, I: 0, '[': 0, ']': 0 };

const padded = (size: number): number => Math.ceil(size / 4) * 4;

class Reader {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  take(size: number): Buffer {
    if (size < 0 || this.at + size > this.bytes.length) throw new RangeError('The packet is cut short.');
    const taken = this.bytes.subarray(this.at, this.at + size);
    this.at += padded(size);
    return taken;
  }

  text(): string {
    const end = this.bytes.indexOf(0, this.at);
    if (end < 0) throw new RangeError('A string has no end.');
    return this.take(end + 1 - this.at)
      .subarray(0, -1)
      .toString();
  }

  sized(): Buffer {
    return this.take(this.take(4).readInt32BE());
  }
}

function argumentOf(tag: string, reader: Reader): number | undefined {
  // A float has seven digits, and the rest is noise: 0.1 would read as 0.10000000149.
  if (tag === 'f') return Number(reader.take(4).readFloatBE().toPrecision(7));
  if (tag === 'i') return reader.take(4).readInt32BE();
  if (tag === 'd') return reader.take(8).readDoubleBE();
  if (tag === 'h') return Number(reader.take(8).readBigInt64BE());
  if (tag === 'T' || tag === 'F') return Number(tag === 'T');
  if (tag === 's' || tag === 'S') reader.text();
  else if (tag === 'b') reader.sized();
  else reader.take(SKIPPED[tag] ?? -1);
  return undefined;
}

function readMessage(reader: Reader): Input {
  const address = reader.text();
  // Old senders leave the type tags out when there are no arguments.
  const tags = reader.isDone ? ',' : reader.text();
  if (!/^\/\P{Cc}*$/u.test(address) || address.length > LONGEST_ADDRESS || tags[0] !== ',')
    throw new RangeError('It is no message.');
  const data = [...tags.slice(1)].flatMap((tag) => argumentOf(tag, reader) ?? []).slice(0, MOST_NUMBERS);
  if (!data.every(Number.isFinite)) throw new RangeError('An argument is not finite.');
  return { source: 'osc', value: address, ...(data.length > 0 && { data }) };
}

function readInto(inputs: Input[], bytes: Buffer, depth: number): void {
  const reader = new Reader(bytes);
  if (!bytes.subarray(0, BUNDLE.length).equals(BUNDLE)) inputs.push(readMessage(reader));
  else {
    if (depth >= DEEPEST) throw new RangeError('Its bundles nest too deep.');
    // The name and the time tag. Messages count when they arrive.
    reader.take(16);
    while (!reader.isDone) readInto(inputs, reader.sized(), depth + 1);
  }
}

/** Undefined if any part of the packet is malformed. */
export function readOscPacket(bytes: Buffer): Input[] | undefined {
  const inputs: Input[] = [];
  try {
    readInto(inputs, bytes, 0);
    return inputs;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
