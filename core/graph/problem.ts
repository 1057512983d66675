import type { Place } from '../api/context.ts';
import type { NodeId } from './piece.ts';

/** Something wrong with a piece. The message says what and what to do; whoever shows it adds the node's label. */
export interface Problem extends Place {
  severity: 'error' | 'warning';
  message: string;
  node?: NodeId;
  /** A line of the file, from 1, for a problem found while reading. */
  line?: number;
}

/** An error caused by the user's input, to be shown as a message and never as a stack trace. */
export class InputError extends Error {
  readonly place: Place & { node?: NodeId; line?: number };

  constructor(message: string, place: Place & { node?: NodeId; line?: number } = {}) {
    super(message);
    this.place = place;
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function problemOf(error: unknown, node?: NodeId): Problem {
  return { severity: 'error', message: messageOf(error), node, ...(error instanceof InputError ? error.place : {}) };
}

export const isError = (problem: Problem): boolean => problem.severity === 'error';
