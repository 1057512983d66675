/** The seconds in `90`, `7.5`, `7,5`, `1:30` or `1:00:00`. Undefined for any other text, and for no time at all. */
export function secondsOfText(text: string): number | undefined {
  const match = /^\s*((?:\d+:){0,2}\d*(?:\.\d+|,\d\d?|\d))\s*s?\s*$/.exec(text);
  const parts = match?.[1].replace(',', '.').split(':') ?? [];
  return parts.reduce((seconds, part) => seconds * 60 + Number(part), 0) || undefined;
}
