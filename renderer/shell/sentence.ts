import type { Problem } from '../../core/graph/problem.ts';

/** A problem's message, for where it stands on its node. Many are written to follow the name of the node. */
export function sentence({ message, property }: Pick<Problem, 'message' | 'property'>): string {
  if (/^(has|is|makes|needs|would|cannot|writes|holds|names|plays) /.test(message)) return `It ${message}`;
  return property && message.startsWith(property) ? message : message.charAt(0).toUpperCase() + message.slice(1);
}
