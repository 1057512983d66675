import type { Context } from '../api/context.ts';

/** Something wrong at a character of a text that a composer typed. */
export class Mistake extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Reads a property's text, and fails the node at the place of any mistake in it. */
export function reading<T>(context: Pick<Context, 'fail'>, property: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof Mistake) context.fail(error.message, { property, offset: error.offset });
    throw error;
  }
}

/** A piece of the composer's text, short enough for a message. */
export const quoted = (text: string): string => JSON.stringify(text.length > 30 ? `${text.slice(0, 30)}…` : text);
