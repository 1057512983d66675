/** ABC's bar lines clash with the `|` that joins voices. */
import type { Expression } from './parse.ts';
import type { Settings } from './settings.ts';

const same = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;

/** Whether bare runs of notes are as even as bars are. The first and last may be short, as around an upbeat. */
export function looksLikeBars(voices: readonly Expression[], settings: Settings): boolean {
  const lengths: number[] = [];
  let beamed = false;
  let most = 0;
  let fewest = Infinity;
  for (const voice of voices) {
    const parts = voice.kind === 'series' ? voice.parts : [voice];
    let length = 0;
    for (const [index, part] of parts.entries()) {
      if (part.kind === 'settings' && lengths.length === 0 && !part.change.instrument) continue;
      if (part.kind !== 'sound') return false;
      length += part.sound.length;
      beamed ||= parts[index + 1]?.offset === part.offset + part.text.length;
    }
    lengths.push(length);
    most = Math.max(most, parts.length);
    fewest = Math.min(fewest, parts.length);
  }
  const full = lengths.reduce((max, length) => Math.max(max, length));
  const whole = lengths.filter((length) => same(length, full)).length;
  const fillsBar = same(full * settings.unit, settings.beats / settings.beatUnit);
  if (most < 3 || !lengths.slice(1, -1).every((length) => same(length, full))) return false;
  return whole >= 3 || (whole === 2 && (beamed || (fillsBar && fewest > 1))) || (beamed && fillsBar);
}

const BAR_OR_WORDS = /(^[ \t]*[A-Zw]:(?!\|).*|%.*|"[^"\n]*"|\[[A-Z]:[^\]\n]*\])|(:*(?:\[\||\|)[|\]]?:*\d?|::|\[\d)/gm;

/** The same tune with no bar lines, and with its repeats and first and second endings written out. */
export function withoutBarLines(text: string): string {
  let done = '';
  /** The music since the start of the repeat, and its first ending. */
  let section = '';
  let firstEnding: number | undefined;
  let from = 0;
  for (const match of text.matchAll(BAR_OR_WORDS)) {
    const [written, words, bar] = match;
    section += text.slice(from, match.index) + (words ?? ' ');
    from = match.index + written.length;
    if (bar?.endsWith('1')) firstEnding = section.length;
    const repeats = bar?.startsWith(':');
    if (repeats || bar?.includes(':') || bar === '|]' || (/^\s*K:/.test(written) && !done)) {
      done += section + (repeats ? section.slice(0, firstEnding) : '');
      section = '';
      firstEnding = undefined;
    }
  }
  return (done + section + text.slice(from)).replace(/ +/g, ' ').replace(/^ | $/gm, '');
}
