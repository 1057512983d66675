/** Reads Scala's .scl files: a description, a count, and that many pitches, with comments that start with `!`. */
import { quoted } from '../../core/theory/mistake.ts';
import type { Ladder } from '../../core/theory/modes.ts';

/** How the reader reports a line, from 1. */
export interface Reporter {
  fail(line: number, message: string): never;
  warn(line: number, message: string): void;
}

function decode(bytes: Uint8Array): string {
  const zero = bytes.subarray(0, 8).indexOf(0);
  const big = (bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[0] !== 0xff && zero % 2 === 0);
  if (big || zero >= 0 || (bytes[0] === 0xff && bytes[1] === 0xfe))
    return new TextDecoder(big ? 'utf-16be' : 'utf-16le').decode(bytes);
  // Only descriptions and comments go beyond ASCII, so a wrong guess at the code page harms no pitch.
  return new TextDecoder().decode(bytes);
}

/** Octaves above the root: cents if there is a point, else a ratio. Words may follow. */
function heightOf(line: string): number | undefined {
  const cents = /^[-+]?(?:\d+\.\d*|\.\d+|\d+,\d+)(?:e[-+]?\d+)?(?![\d.]|,\d|\s*\/\s*\d)/i.exec(line)?.[0];
  const ratio = /^\+?(\d+)(?:\s*\/\s*(\d+))?(?![\d.]|[,:^\\]\d|\s*\/)/.exec(line);
  const wordedCents = /^([-+]?\d+)\s*(?:cents?\b|¢)/i.exec(line)?.[1];
  const steps = /^(-?\d+)\\(\d+)(?![\d.])/.exec(line);
  const written = cents ?? wordedCents;
  let height = Number.NaN;
  if (written) height = Number(written.replace(',', '.')) / 1200;
  else if (steps) height = Number(steps[1]) / Number(steps[2]);
  else if (ratio) height = Math.log2(Number(ratio[1]) / Number(ratio[2] ?? 1));
  return Number.isFinite(height) ? height : undefined;
}

const countOf = (line = ''): number => Number(/^\d+(?=$|\s*!|\s+[^\s/])/.exec(line)?.[0] ?? Number.NaN);

export function readScala(bytes: Uint8Array, report: Reporter): Ladder {
  const all = decode(bytes)
    .split(/\r*\n|\r/)
    .map((text, index) => ({
      text: text
        .replace(/[\p{Cc}\p{Cf}\ufffd]/gu, ' ')
        .replace('−', '-')
        .trim(),
      number: index + 1,
    }))
    .filter(({ text }) => !text.startsWith('!'));
  const lines = all.filter(({ text }) => text !== '').map((line) => ({ ...line, height: heightOf(line.text) }));

  // The count follows the description, which may be blank. People also leave that line out, or put blank lines before it.
  const fits = (at: number): boolean => {
    const end = lines.findIndex(({ height }, index) => index > at && height === undefined);
    return (
      /^\d+\s*(!|$)/.test(lines[at]?.text ?? '') && countOf(lines[at].text) === (end < 0 ? lines.length : end) - at - 1
    );
  };
  const usual = all[0]?.text === '' && countOf(lines[0]?.text) >= 0 ? 0 : 1;
  const at = [usual, 1 - usual].find(fits) ?? usual;

  const countLine =
    lines[at] ?? report.fail(lines[0]?.number ?? 1, 'the count of notes is missing. Is this a Scala file?');
  const count = countOf(countLine.text);
  if (!(count > 0))
    report.fail(countLine.number, `${quoted(countLine.text)} should be the count of notes, a whole number from 1 up.`);
  const pitches = lines.slice(at + 1, at + 1 + count);
  const ladder = [0];
  for (const { text, number, height } of pitches) {
    if (height === undefined)
      report.fail(number, `${quoted(text)} is no pitch. Write cents with a point, as 700.0, or a ratio, as 3/2.`);
    if (/^\d{2,}(\s|$)/.test(text) && !text.includes('/') && height > 6)
      report.warn(number, `${quoted(text)} has no point, so it is a ratio. If it is cents, add .0 to it.`);
    ladder.push(height);
  }
  if (pitches.length < count)
    report.fail(
      countLine.number,
      `the count is ${count}, but ${pitches.length} pitches follow. Correct one or the other.`,
    );
  const extra = lines[at + 1 + count];
  if (extra?.height !== undefined)
    report.warn(extra.number, `the count is ${count}, so this pitch and any after it are not used.`);
  return ladder;
}
