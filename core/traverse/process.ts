/** Runs a processor on a score, and keeps control events out of harm's way. */
import type { ProcessorContext } from '../api/context.ts';
import type { Processor } from '../api/node.ts';
import { valueAt } from '../api/score.ts';
import { NOTE_ID } from '../api/space.ts';
import { InputError } from '../graph/problem.ts';
import { ScoreTable } from '../score/table.ts';
import { checkedPassage, checkedTime } from './checks.ts';

function sameTiming(a: ScoreTable, b: ScoreTable): boolean {
  if (a.count !== b.count) return false;
  return (['time', 'duration'] as const).every((dimension) => {
    const [first, second] = [a.column(dimension), b.column(dimension)];
    for (let i = 0; i < a.count && first !== second; i++) if (valueAt(first, i) !== valueAt(second, i)) return false;
    return true;
  });
}

export function runProcessor(
  type: Processor,
  events: ScoreTable,
  context: ProcessorContext,
): { score: ScoreTable; length(): number } {
  const ids = events.column('id');
  const passing =
    type.controls || ids === NOTE_ID ? new ScoreTable() : events.filter((i) => valueAt(ids, i) !== NOTE_ID);
  const before = passing.count === 0 ? events : events.filter((i) => valueAt(ids, i) === NOTE_ID);
  const given = before.copy();
  given.retimed = false;
  const { notes, length } = checkedPassage(type.process(given, context));
  if (type.controls && ids !== NOTE_ID && before.read('id').some((id) => id !== NOTE_ID)) {
    if (notes.count < before.count)
      throw new InputError('was given control events, and must then keep the count of events.');
    notes.restoreControlData(before);
  }
  const keepsLength = !notes.retimed || sameTiming(before, notes);
  // Controls go first, so that a program change stays ahead of a note at the same time.
  if (passing.count > 0) passing.place(notes);
  return {
    score: passing.count > 0 ? passing : notes,
    length() {
      if (length !== undefined) return length;
      if (type.warp) return checkedTime('a length', type.warp(context.childrenLength(), context));
      return keepsLength ? context.childrenLength() : notes.end();
    },
  };
}
