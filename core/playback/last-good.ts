import { isError, type Problem } from '../graph/problem.ts';

/**
 * Whether an edit has broken something, so that the score that is playing should play on. A node that had already failed,
 * such as one whose plugin is missing, does not count.
 */
export function hasNewErrors(playing: readonly Problem[], edited: readonly Problem[]): boolean {
  const failed = new Set(playing.filter(isError).map(({ node, message }) => node ?? message));
  return edited.some((problem) => isError(problem) && !failed.has(problem.node ?? problem.message));
}
