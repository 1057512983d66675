/** Finds the errors, and their lines, in what Csound prints. */
import type { OrchestraText } from './orchestra.ts';

export interface OrchestraProblem {
  message: string;
  property: keyof OrchestraText;
  /** From 1. */
  line?: number;
}

const START = /^\s*(?:error:|(?:INIT|PERF) ERROR|ftable \d+:|sread:|Cannot open|Unmatched)|instr .* undefined/i;
const MOST_PROBLEMS = 20;

/** For a syntax error Csound's count can be a line or two out, but it quotes the start of the line, or the token. */
function lineOf(printed: string, orchestra: string): number | undefined {
  const counted = Number(/\bline:? (\d+)/i.exec(printed)?.[1]);
  if (!counted) return undefined;
  const squeezed = (text = '') => text.replace(/\s/g, '');
  const quoted = squeezed(/>>>(.*)<<</.exec(printed)?.[1]);
  const lines = orchestra.split(/\r\n?|\n/);
  const near = [0, 1, -1, 2, -2].map((step) => counted + step);
  const token = /token "(.+)"/.exec(printed)?.[1] ?? '';
  const begins = (line: number) => squeezed(lines[line - 1]).startsWith(quoted) && lines[line - 1]?.includes(token);
  return near.find(begins) ?? near.find((line) => lines[line - 1]?.includes(token)) ?? counted;
}

function problemOf(lines: readonly string[], { orchestra, tables }: OrchestraText): OrchestraProblem {
  const first = lines[0].trim();
  const table = /^ftable (\d+):\s*(.*)/.exec(first);
  if (table) {
    const statement = new RegExp(`^\\s*f\\s*0*${table[1]}\\s`);
    const line = tables.split('\n').findIndex((text) => statement.test(text)) + 1;
    const message = `table ${table[1]}: ${table[2]}`;
    return line ? { message, property: 'tables', line } : { message, property: 'orchestra' };
  }
  const missing = /instr (\d+)\S* undefined/.exec(first);
  if (missing) return { message: `there is no instr ${missing[1]}, so its notes are silent`, property: 'orchestra' };
  const message = first
    .replace(/^(?:error|sread):\s*/i, '')
    .replace(/^(?:INIT|PERF) ERROR in (instr \d+)(?: \(opcode (\w+)[^)]*\))?(?: line \d+)?:\s*/, (_, instr, opcode) =>
      opcode ? `${instr}, ${opcode}: ` : `${instr}: `,
    )
    .replace(/unexpected .*\(token "(.+)"\)/, 'unexpected “$1”')
    .replace(/, expecting .*/, '')
    .replace(/(\w+): \1:/, '$1:')
    .replace(/(failed to open|error opening|Cannot open).*/, 'an orchestra cannot use files in Tacet')
    .replace(/\s*\(token "\s*"?\)?/, '')
    .replace(/unexpected NEWLINE/, 'the line ends too soon')
    .replace(/unexpected end of file/, 'the code ends too soon. Is an endin missing?')
    .replace(/(\d)\.0{6}\b/g, '$1')
    .replace(/[:.]$/, '');
  const line = lineOf(lines.join('\n'), orchestra);
  return { message, property: /^sread/.test(first) ? 'tables' : 'orchestra', line };
}

export function problemsIn(printed: string, text: OrchestraText): OrchestraProblem[] {
  const groups: string[][] = [];
  for (const line of printed.split('\n')) {
    if (START.test(line)) groups.push([line]);
    else groups.at(-1)?.push(line);
  }
  const lastLine = text.orchestra.trimEnd().split('\n').length;
  const problems = new Map<string, OrchestraProblem>();
  for (const lines of groups) {
    const problem = problemOf(lines.slice(0, 5), text);
    if (problem.property === 'orchestra' && problem.line) problem.line = Math.min(problem.line, lastLine);
    // This one only ever follows from the error before it.
    if (/could not be determined/.test(problem.message) && problems.size > 0) continue;
    problems.set(`${problem.line} ${problem.message}`, problem);
  }
  return [...problems.values()].slice(0, MOST_PROBLEMS);
}

export const describeProblem = ({ message, property, line }: OrchestraProblem): string =>
  `${line ? `line ${line} of the ${property}` : `the ${property}`}: ${message}`;
