/** How any text is written as a value, and read back. */

/** Characters that editors, line-end conversion or trimming would not keep as they are. */
const UNSAFE = /[^\P{Cc}\t\n]|[\u2028\u2029\ufeff\p{Cs}]/u;

const jsonText = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff<>]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

const isBare = (text: string): boolean => text === text.trim() && !UNSAFE.test(text) && !/^["“]|\n|<!--/.test(text);

/** The lines of `name = value`: bare if it can be, else a block of lines that start with `|`, else quoted as in JSON. */
export function propertyLines(name: string, text: string): string[] {
  if (isBare(text)) return [`${name} = ${text}`.trimEnd()];
  if (!text.includes('\n') || UNSAFE.test(text)) return [`${name} = ${jsonText(text)}`];
  return [`${name} =`, ...text.split('\n').map((line) => (line === '' ? '  |' : `  | ${line}`))];
}

/** A name inside a tag, where it also must not look like the tag's end. */
export const symbolText = (name: string): string =>
  isBare(name) && !/[<>]|^['‘]|\/$/.test(name) ? name : jsonText(name);

/** The text of a value that may be in quotes. */
export function unquote(value: string): string {
  if (/^“.*”$/s.test(value)) return value.slice(1, -1);
  if (value.length < 2 || !value.startsWith('"') || !value.endsWith('"')) return value;
  // In a quoted Windows path, such as "C:\new.mid", a backslash escapes nothing.
  if (/^"[A-Za-z]:\\.*\.\w+"$/.test(value) && !/\\[u"\\]/.test(value)) return value.slice(1, -1);
  try {
    return JSON.parse(value);
  } catch {
    return value.slice(1, -1).includes('"') ? value : value.slice(1, -1);
  }
}
