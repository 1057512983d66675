/** A take is the inputs of a performance, as JSON Lines: `{"time": 1, "source": "key", "value": "a"}`. */
import type { Input } from '../api/arrangement.ts';
import { quoted, suggestion } from '../expression/nearest.ts';
import { InputError } from '../graph/problem.ts';
import { PERFORMER_SOURCES } from '../theory/cues.ts';

/** An input and when it came, in seconds from the start of the performance. */
export interface TimedInput extends Input {
  time: number;
}

/** The source of the line that says when the performance was stopped. */
export const END = 'end';

export const endOf = (take: readonly TimedInput[]): number | undefined =>
  take.findLast(({ source }) => source === END)?.time;

export const playedIn = (take: readonly TimedInput[]): TimedInput[] => take.filter(({ source }) => source !== END);

export const isTempo = (beats: number): boolean => beats >= 1 && beats <= 10_000;

const SOURCES: readonly string[] = [...PERFORMER_SOURCES, 'tempo', END];
const EXAMPLE = '{"time": 1, "source": "key", "value": "a"}';

function parsed(text: string): Record<string, unknown> {
  try {
    const record: unknown = JSON.parse(text.replace(/,$/, '').replace(/\u00a0/g, ' '));
    if (typeof record === 'object' && record !== null && !Array.isArray(record))
      return record as Record<string, unknown>;
  } catch {
    // The message below serves for any line that is not an object.
  }
  throw new InputError(`${quoted(text)} is not an input. Each line of a take is like ${EXAMPLE}.`);
}

/** An input from outside, checked. Throws an InputError that says what is wrong with it. */
function checkedInput({ source, value = '', velocity, data = velocity }: Record<string, unknown>): Input {
  const text = typeof source === 'string' ? source.trim() : '';
  const known = SOURCES.find((name) => name === text.toLowerCase());
  if (!known)
    throw new InputError(
      `the source ${quoted(text)} must be one of ${SOURCES.join(', ')}.${suggestion(text, SOURCES)}`,
    );
  if (typeof value !== 'string' && !Number.isFinite(value)) throw new InputError('"value" must be text or a number.');
  const isNumbered = ['note', 'noteoff', 'controller', 'tempo'].includes(known);
  if (isNumbered && (value === '' || !Number.isFinite(Number(value))))
    throw new InputError(`the "value" of a ${known} must be a number.`);
  if (known === 'tempo' && !isTempo(Number(value)))
    throw new InputError('the "value" of a tempo must be from 1 to 10000 beats a minute.');
  const numbers: unknown[] | undefined = data === undefined ? undefined : [data].flat();
  if (numbers && !numbers.every(Number.isFinite)) throw new InputError('"data" must be a list of numbers.');
  return {
    source: known,
    value: isNumbered ? Number(value) : (value as string | number),
    ...(numbers && { data: numbers as number[] }),
  };
}

/** The inputs in time order. An error has the number of its line. */
export function readTake(text: string): TimedInput[] {
  const inputs = text.split(/\r\r?\n|\r|\n/).flatMap((line, index) => {
    if (line.trim() === '') return [];
    try {
      const record = parsed(line.trim());
      const { time } = record;
      if (typeof time !== 'number' || !(time >= 0 && time < Infinity))
        throw new InputError('"time" must be a number of seconds, from 0.');
      return [{ time, ...checkedInput(record) }];
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.message, { line: index + 1 }) : error;
    }
  });
  return inputs.sort((a, b) => a.time - b.time);
}

export const writeTake = (take: readonly TimedInput[]): string =>
  take
    .map(({ time, source, value, data }) => ({ time, source, value: value === '' ? undefined : value, data }))
    .map((record) => `${JSON.stringify(record)}\n`)
    .join('');
