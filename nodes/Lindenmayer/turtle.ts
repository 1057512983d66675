import { AXIS, type Context, DEFAULT_NOTE, type Score } from '../../core/api/index.ts';
import { MUSICAL_DIMENSIONS } from '../../core/theory/dimensions.ts';
import type { Word } from './grammar.ts';
import { HEADING, LETTERS, PLACE, STEP } from './words.ts';

const START = [
  ...MUSICAL_DIMENSIONS.map((dimension) => DEFAULT_NOTE[AXIS[dimension]]),
  ...MUSICAL_DIMENSIONS.map((dimension) => (dimension === 'time' ? 1 : 0)),
  ...[1, 0.25, 0.25, 1 / 12, 1, 0.25, 0.25, 0.25, 0.25],
];
const MOST_OPEN_BRACKETS = 100_000;

/** The dimensions in which these words can move the turtle, as places in `LETTERS`. The others need no memory. */
function reachOf(words: readonly Word[]): number[] {
  const reached = new Set([LETTERS.indexOf('t')]);
  for (const { command } of words) {
    if (['step', 'add', 'assign', 'scale', 'rotate'].includes(command.operation))
      reached.add(command.first % LETTERS.length).add((command.second || command.first) % LETTERS.length);
  }
  return [...reached];
}

/** A function that obeys one word, and writes the next of `notes` for each `n`. */
export function turtleOver(
  notes: Score,
  words: readonly Word[],
  messages: Pick<Context, 'fail'>,
): (word: Word) => void {
  const reach = reachOf(words);
  const columns = reach.map((axis) => notes.write(MUSICAL_DIMENSIONS[axis]));
  const stack = [Float64Array.from(START)];
  let open = 0;
  let state = stack[0];
  let written = 0;

  return ({ command: { operation, first, second, amount }, place }) => {
    switch (operation) {
      case 'note':
        for (let i = 0; i < reach.length; i++) columns[i][written] = state[PLACE + reach[i]];
        written++;
        return;
      case 'move':
        for (const axis of reach) state[PLACE + axis] += amount * state[HEADING + axis] * state[STEP + axis];
        return;
      case 'step':
        state[first] += amount * state[second];
        return;
      case 'add':
        state[first] += amount;
        return;
      case 'assign':
        state[first] = amount;
        return;
      case 'scale':
        state[first] *= amount;
        return;
      case 'rotate': {
        const from = state[first];
        const towards = state[second];
        state[first] = from * Math.cos(amount) - towards * Math.sin(amount);
        state[second] = from * Math.sin(amount) + towards * Math.cos(amount);
        return;
      }
      case 'push':
        if (++open > MOST_OPEN_BRACKETS)
          messages.fail('has more brackets open than the limit of 100,000. Close each [ with a ].', place);
        stack[open] ??= new Float64Array(START.length);
        stack[open].set(state);
        state = stack[open];
        return;
      case 'pop':
        if (open === 0) messages.fail('has a ] with no [ before it. Remove it, or open the bracket.', place);
        state = stack[--open];
        return;
    }
  };
}
