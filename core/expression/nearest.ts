function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    above = row;
  }
  return above[b.length];
}

/** The known name with the fewest edits from this one. */
export function nearest(name: string, known: Iterable<string>): { name: string; edits: number } | undefined {
  let best: { name: string; edits: number } | undefined;
  let tried = 0;
  for (const candidate of known) {
    // A suggestion is a courtesy, and must not make a large faulty file slow to refuse.
    if (++tried > 500) break;
    const edits = distance(name.slice(0, 40).toLowerCase(), candidate.slice(0, 40).toLowerCase());
    if (!best || edits < best.edits) best = { name: candidate, edits };
  }
  return best;
}

/** ` Did you mean "Theme"?` if a known name is close, else nothing. */
export function suggestion(name: string, known: Iterable<string>): string {
  const best = nearest(name, known);
  return best && best.edits <= Math.max(1, Math.ceil(name.length / 3))
    ? ` Did you mean ${JSON.stringify(best.name)}?`
    : '';
}

/** A user's text for a message: quoted, and cut short if it is long. */
export const quoted = (text: string): string => JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}…` : text);
