/** The formats that a piece can be exported in, apart from their writers, which are loaded only when needed. */

export const FORMAT_EXTENSIONS = ['.mid', '.wav', '.csd', '.sco', '.json', '.csv'] as const;

export type Format = (typeof FORMAT_EXTENSIONS)[number];

/** The format that a file's name or extension asks for, in any letter case. */
export function formatOf(name: string): Format | undefined {
  const lower = name.toLowerCase().replace(/\.midi$/, '.mid');
  return FORMAT_EXTENSIONS.find((extension) => lower.endsWith(extension));
}
