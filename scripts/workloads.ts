/** Pieces of a million notes, as MML. In each the voices overlap, so that the notes come out far from sorted. */
import { affine, type Matrix } from '../core/api/matrix.ts';
import { matrixRows } from '../core/graph/cells.ts';

const rows = (matrix: Matrix): string =>
  matrixRows(matrix)
    .map((row) => `[${row}]`)
    .join('\n');
const lines = (count: number, line: (index: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const used = (name: string, matrix: Matrix): string =>
  `<Transform>\n${rows(matrix)}\n<Use symbol = ${name}>\n</Transform>`;

export const motif = (notes: number): string =>
  `<Notes>\n${lines(notes, (i) => `[144 1 ${i / 4} ${(1 + (i % 3)) / 4} ${84 + ((i * 7) % 24)}/12 ${60 + (i % 13)} 0 0 0 0 1]`)}\n</Notes>`;

/** A motif under many Transforms, each with its own delay, speed and transposition. */
export function canon(notes = 1000, voices = 1000): string {
  const voice = (i: number): string => {
    const stretch = 1 + (i % 5) / 8;
    return used(
      'Motif',
      affine({ scale: { time: stretch, duration: stretch }, move: { time: i * 0.37, octave: ((i % 25) - 12) / 12 } }),
    );
  };
  return `<Group>\n<Definition>\nname = Motif\n${motif(notes)}\n</Definition>\n${lines(voices, voice)}\n</Group>\n`;
}

/** Four notes under six levels of eight Transforms, which share the level below. */
export function nested(): string {
  const level = (depth: number): string => {
    const copy = (i: number): string =>
      used(
        `Level ${depth - 1}`,
        affine({ move: { time: i * 0.31 * 2.3 ** depth, octave: (((i * depth) % 7) - 3) / 12, decibels: -i / 8 } }),
      );
    return `<Definition>\nname = Level ${depth}\n${depth === 0 ? motif(4) : lines(8, copy)}\n</Definition>`;
  };
  return `<Group>\n${lines(7, level)}\n<Use symbol = Level 6>\n</Group>\n`;
}

/** Four maps to depth 10. */
export function ifs(): string {
  const map = (corner: number): string =>
    rows(
      affine({
        scale: { time: 0.5, duration: 0.5, octave: 0.5, decibels: 0.5 },
        move: { time: [0, 300, 17, 281][corner], octave: 3 + (corner >> 1) * 2, decibels: 30 + 3 * corner },
      }),
    );
  return `<IteratedFunctionSystem>\ndepth = 10\n${lines(4, map)}\n</IteratedFunctionSystem>\n`;
}
