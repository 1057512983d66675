/** Bytes to text, in whatever encoding an editor saved them. */
import { InputError, type Problem } from '../graph/problem.ts';

export interface Decoded {
  text: string;
  warnings: Problem[];
}

const MARKS: readonly [string, readonly number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE_BYTES = 4096;
const LINE_FEED = 10;

/** What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode it as Latin-1, which has controls there. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** By its byte-order mark, or else by the zero bytes that the mostly ASCII text of MML has in UTF-16. */
function wideEncodingOf(bytes: Uint8Array): string | undefined {
  const marked = MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte));
  if (marked) return marked[0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) >= Math.max(even, odd) / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = '';
  for (let at = 4; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian);
    text += String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
  }
  return text;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'));
  const decoder = new TextDecoder(encoding);
  const text = decoder.decode(bytes);
  if (decoder.encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

function utf8OrNothing(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeDeclared(bytes: Uint8Array): string | undefined {
  const head = decodeAs('windows-1252', bytes.subarray(0, SAMPLE_BYTES));
  const declared = /<\?xml[^>]*?encoding\s*=\s*["']([^"']+)["']/i.exec(head)?.[1];
  if (!declared || /^(utf|ucs|unicode|(us-)?ascii)/i.test(declared)) return undefined;
  try {
    return decodeAs(declared, bytes);
  } catch {
    throw new InputError(
      `this file declares the encoding "${declared}", which Tacet does not know. Save the file as UTF-8.`,
      {
        line: 1,
      },
    );
  }
}

/** Line by line, since a file that two editors have touched may be partly UTF-8. */
function decodeUndeclared(bytes: Uint8Array): Decoded {
  const lines: string[] = [];
  const warnings: Problem[] = [];
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
    const line = bytes.subarray(start, end);
    const utf8 = utf8OrNothing(line);
    const text = utf8 ?? decodeAs('windows-1252', line);
    lines.push(text);
    if (utf8 === undefined && warnings.length === 0) {
      const word = /[!-~]{0,20}[^\0-\x7f]\S{0,20}/.exec(text)?.[0];
      const message = `this file is not UTF-8, so it was read in the Western European code page (Windows-1252). If "${word}" looks wrong, save the file as UTF-8.`;
      warnings.push({ severity: 'warning', message, line: lines.length });
    }
    start = end;
  }
  return { text: lines.join(''), warnings };
}

export function decode(bytes: Uint8Array): Decoded {
  const wide = wideEncodingOf(bytes);
  const certain = wide ? decodeAs(wide, bytes) : (utf8OrNothing(bytes) ?? decodeDeclared(bytes));
  const { text, warnings } = certain === undefined ? decodeUndeclared(bytes) : { text: certain, warnings: [] };
  // DOS ended a file with Ctrl-Z, and some programs pad it with zeros.
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return { text: text.slice(0, end), warnings };
}
