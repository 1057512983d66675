/** A piece's own orchestra and tables, which are anyone's text: what can be told from them, and how they are made safe. */
import { SOUNDS, type Sound } from '../graph/instruments.ts';
import type { Settings } from '../graph/settings.ts';
import { builtInOrchestra } from './built-in.ts';

export type OrchestraText = Pick<Settings, 'orchestra' | 'tables'>;

/** Csound keeps an instrument's number in 16 bits. */
export const HIGHEST_INSTRUMENT = 32000;

export const hasOwnOrchestra = ({ orchestra }: OrchestraText): boolean => orchestra.trim() !== '';

/** The built-in sound's instrument in `EVERY_SOUND`. */
export const numberOfSound = (sound: Sound): number => SOUNDS.findIndex((entry) => entry.sound === sound) + 1;

/** The built-in orchestra with all of its sounds, so that a note can take any of them with no compiling. */
export const EVERY_SOUND = builtInOrchestra(new Map(SOUNDS.map(({ sound }) => [sound, [numberOfSound(sound)]])));

/** Text that cannot open or close a section of a .csd, with its lines where they were. */
export const defused = (text: string): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|\u00a0/gu, ' ')
    .replace(/<(?=\/?(?:cs|html))/gi, '< ');

/** One line of comment. A backslash would join the next line to it, and quotes or a star could open something. */
export const comment = (text: string): string =>
  `; ${defused(text.slice(0, 300).replace(/[\s\p{Cc}]+/gu, ' '))
    .replace(/\\/g, '/')
    .replace(/"/g, "'")
    .replace(/\/\*|\{\{/g, (pair) => `${pair[0]} ${pair[1]}`)}\n`;

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|\{\{[\s\S]*?\}\}|(?:;|\/\/).*|\/\*[\s\S]*?(?:\*\/|$)/g;

const withoutComments = (code: string): string =>
  code.replace(STRING_OR_COMMENT, (found) => (/^["{]/.test(found) ? found : found.replace(/[^\n]+/g, ' ')));

/** The same code without comments or continued lines, after which Csound miscounts the lines of its errors. */
export function plainLines(code: string): string {
  const lines = withoutComments(code).split('\n');
  for (let line = lines.length - 2; line >= 0; line--) {
    const text = lines[line].trimEnd();
    if (!text.endsWith('\\')) continue;
    lines[line] = `${text.slice(0, -1)} ${lines[line + 1]}`;
    lines[line + 1] = '';
  }
  return lines.join('\n');
}

/** The line of a block comment with no end, which would crash Csound. */
export function unclosedComment(code: string): number | undefined {
  const last = [...code.matchAll(STRING_OR_COMMENT)].at(-1);
  if (!last?.[0].startsWith('/*') || last[0].slice(2).endsWith('*/')) return undefined;
  return code.slice(0, last.index).split('\n').length;
}

/** The instrument numbers that the code defines. Undefined if names or macros leave that to Csound. */
export function definedInstruments(orchestra: string): Set<number> | undefined {
  const code = withoutComments(defused(orchestra));
  if (/#include|\bcompile(?:str|orc)\b/.test(code)) return undefined;
  const names = [...code.matchAll(/\binstr[ \t]+(.*)/g)].flatMap(([, list]) => list.split(','));
  return names.every((name) => /^\s*\d+\s*$/.test(name)) ? new Set(names.map(Number)) : undefined;
}

/** Whether the code names an opcode that, outside Tacet, could change files, run commands or use the network. */
export const reachesOutside = (orchestra: string): boolean =>
  /\b(?:system(?:_i)?|fout\w*|fprintk?s|ftsavek?|dumpk\d?|soundouts?|ftaudio|pvsfwrite|socksends?|OSCsend|py\w*(?:run|exec|eval|call)\w*)\b/.test(
    withoutComments(orchestra),
  );

/** Samples in a control period. It is kept when the sample rate is changed. */
export function blockSizeOf(orchestra: string): number | undefined {
  const code = withoutComments(orchestra);
  const stated = (name: string) =>
    Number(new RegExp(`^[ \\t]*${name}[ \\t]*=[ \\t]*([\\d.]+)\\s*$`, 'm').exec(code)?.[1]);
  return stated('ksmps') || Math.round((stated('sr') || 44100) / stated('kr')) || undefined;
}

/** Csound would take an orchestra with no `nchnls` as mono, even one that writes two channels. */
export function channelOptions(orchestra: string): string[] {
  const code = withoutComments(orchestra);
  return !/^[ \t]*nchnls\b/m.test(code) && /\bouts[12]?\b|\bout[ \t]+\w+[ \t]*,/.test(code) ? ['--nchnls=2'] : [];
}

/**
 * The `f` and `i` statements and macros of the tables, each on its own line still. Other statements would end the score
 * or bend the time of the notes that follow, so they are left out, and their lines are listed.
 */
export function usableTables(tables: string): { text: string; ignored: number[] } {
  const ignored: number[] = [];
  let keeping = false;
  const lines = withoutComments(defused(tables))
    .split('\n')
    .map((line, index) => {
      const start = line.trimStart();
      if (/^[a-zA-Z{}#]/.test(start)) keeping = /^(?:[fi](?![a-zA-Z])|#\s*(?:define|undef))/.test(start);
      // Csound takes a letter anywhere in a line as the start of a statement.
      const hidesStatement =
        start[0] !== '#' && /[a-zA-Z{}]/.test(start.replace(/^[fi]|"[^"]*"|\$\w+|\d\.?[eE][-+]?\d|\bz\b/g, ''));
      if (keeping && !hidesStatement) return line.trimEnd();
      if (start) ignored.push(index + 1);
      return '';
    });
  return { text: `${lines.join('\n')}\n`, ignored };
}
