/** The shapes that a plugin's results must have. Nothing that leaves the sandbox is used before it has passed here. */
import * as z from 'zod';
import type { Step } from '../../core/api/arrangement.ts';
import type { Passage } from '../../core/api/context.ts';
import type { Matrix } from '../../core/api/matrix.ts';
import { SIZE } from '../../core/api/space.ts';
import { InputError } from '../../core/graph/problem.ts';
import { ORIGIN, type ScoreTable } from '../../core/score/table.ts';
import { checkedMatrix, checkedPassage, checkedScore } from '../../core/traverse/checks.ts';

/** Text for one line of a terminal or a label. */
export const oneLine = (text: string, most = 1000): string => text.slice(0, most).replace(/\p{Cc}+/gu, ' ');

export const line = z.string().transform((text) => oneLine(text));
/** Infinity has its uses, as a count or a time to wait for. */
export const unbounded = z.custom<number>(
  (value) => typeof value === 'number' && !Number.isNaN(value),
  'Invalid input: expected a number',
);
export const index = z.int().min(0);
export const place = z.object({ property: line.optional(), row: index.optional(), offset: index.optional() });

export function shaped<T>(shape: z.ZodType<T>, value: unknown, what: string): T {
  const result = shape.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 3).map((issue) => {
    const message = (issue.code === 'invalid_key' ? issue.issues[0] : issue).message.replace(/^Invalid \w+: /, '');
    return issue.path.length > 0 ? `${issue.path.join('.')}: ${message}` : message;
  });
  throw new InputError(`${what}: ${faults.join('; ')}.`);
}

/** An origin only decides which node is lit for a note, so a bad one is dropped. */
function withOrigins(score: ScoreTable): ScoreTable {
  const origins = score.columns[ORIGIN];
  const isGood = (origin: number): boolean => origin >= 0 && origin < Infinity;
  if (!(typeof origins === 'number' ? isGood(origins) : origins.every(isGood))) score.columns[ORIGIN] = 0;
  return score;
}

export function passageOf(value: unknown): Passage {
  const { notes, length } = checkedPassage(value as Passage);
  return { notes: withOrigins(notes), length };
}

const matrix = z.array(z.number()).length(SIZE * SIZE);

export function matrixOf(value: unknown): Matrix {
  checkedMatrix(value as Matrix);
  return shaped(matrix, value, 'gave a wrong matrix');
}

const STEPS = {
  lengthOf: z.object({ lengthOf: index }),
  firstEndOf: z.object({ firstEndOf: z.array(index) }),
  listenUntil: z.object({ listenUntil: unbounded }),
  stop: z.object({ stop: index, time: z.number() }),
};

const placement = z.object({
  time: z.number(),
  child: index.optional(),
  matrix: matrix.optional(),
  variables: z.record(z.string(), unbounded).optional(),
  variation: z.number().optional(),
});

export function stepOf(value: unknown): Step {
  if (typeof value !== 'object' || value === null)
    throw new InputError('yielded something that is not a step. Yield an object such as { time: 0 }.');
  const shape: z.ZodType<Step> = Object.entries(STEPS).find(([key]) => key in value)?.[1] ?? placement;
  const step = shaped(shape, value, 'yielded a wrong step');
  return 'notes' in value ? { ...step, notes: withOrigins(checkedScore(value.notes as ScoreTable)) } : step;
}

const truth = z.unknown().transform(Boolean);

/** The functions that are given properties and no context. */
export const ANSWERS = {
  summary: z.union([line, z.number().transform(String)]).optional(),
  references: z.array(z.string()).max(1000),
  connections: z.array(z.object({ node: z.string(), direction: z.enum(['from', 'to']), label: line })).max(1000),
  live: truth,
  endless: truth,
  generates: truth,
  noteByNote: truth,
};

export const actionResult = z
  .object({
    properties: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()]).transform(String)).optional(),
    message: line.optional(),
  })
  .default({});

export const reply = z.object({
  value: z.unknown().optional(),
  fault: z
    .object({
      message: line,
      stack: z.string(),
      place: place.catch({}).optional(),
      fromHost: z.boolean().optional(),
    })
    .optional(),
});
