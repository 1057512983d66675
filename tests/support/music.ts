/** Short ways to write pieces and to read their notes, for tests of musical time and pitch. */
import { notesOf, render } from './render.ts';

export const round = (value: number): number => Math.round(value * 1e6) / 1e6 + 0;

/** A node in MML. Its lines may be properties, rows or children. */
export const node = (type: string, ...lines: string[]): string => [`<${type}>`, ...lines, `</${type}>`].join('\n');

export const typed = (text: string): string => node('Phrase', 'text =', ...text.split('\n').map((line) => `| ${line}`));

/** A phrase in which a plain note lasts one second. */
export const phrase = (text: string): string => typed(`T60 L/4;\n${text}`);

export const keyOf = (note: { octave: number }): number => round(12 * (note.octave - 3));

export const keysOf = async (mml: string, options?: Parameters<typeof render>[1]): Promise<number[]> =>
  (await notesOf(mml, options)).map(keyOf);

/** The time and duration of each note. */
export const timingOf = async (mml: string, options?: Parameters<typeof render>[1]): Promise<number[][]> =>
  (await notesOf(mml, options)).map((note) => [round(note.time), round(note.duration)]);

export const lengthOf = async (mml: string): Promise<number> => round((await render(mml)).length);

export const errorOf = async (mml: string, options?: Parameters<typeof render>[1]) =>
  (await render(mml, options)).problems.find((problem) => problem.severity === 'error');
