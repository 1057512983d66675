/** How commands speak of what went wrong: `file:line: what is wrong, and what to do`, on standard error. */
import { nodeLabel, type Piece } from '../../core/graph/piece.ts';
import { InputError, isError, type Problem, problemOf } from '../../core/graph/problem.ts';
import { lineOf } from '../../core/mml/lines.ts';
import type { Read } from '../../core/mml/read.ts';

/** A wrong call, as against bad input. It exits with 2. */
export class UsageError extends Error {}

/** Bad input, whose message already names its file. It exits with 1. */
export class Reported extends InputError {}

const MOST_SHOWN = 20;

/** A piece's text must not be able to send a terminal commands. */
const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (character) =>
    JSON.stringify(character)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );

function problemLine(file: string, problem: Problem, piece?: Piece, line = problem.line): string {
  const node = problem.node === undefined ? undefined : piece?.nodes[problem.node];
  const parts = [
    line === undefined ? file : `${file}:${line}`,
    isError(problem) ? '' : 'warning',
    node ? nodeLabel(node) : '',
    problem.message,
  ];
  return printable(parts.filter(Boolean).join(': '));
}

export function warn(file: string, message: string): void {
  console.error(problemLine(file, { severity: 'warning', message }));
}

/** Prints the warnings, and throws the errors if there are any. */
export function report(
  file: string,
  problems: readonly Problem[],
  { piece, lines }: Pick<Read, 'piece' | 'lines'>,
): void {
  const text = (some: Problem[]): string[] => [
    ...some.slice(0, MOST_SHOWN).map((problem) => problemLine(file, problem, piece, lineOf(problem, piece, lines))),
    ...(some.length > MOST_SHOWN ? [`${file}: and ${some.length - MOST_SHOWN} more.`] : []),
  ];
  for (const line of text(problems.filter((problem) => !isError(problem)))) console.error(line);
  if (problems.some(isError)) throw new Reported(text(problems.filter(isError)).join('\n'));
}

/** Names the file in any bad input that the work meets. */
export async function about<T>(file: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError && !(error instanceof Reported)
      ? new Reported(problemLine(file, problemOf(error)))
      : error;
  }
}
