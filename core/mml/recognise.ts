/** Tells what a file is when it is no music graph, so that the message can say so. */

const OURS = 'Tacet opens music graphs in Music Modeling Language, and MIDI files.';
const SAMPLE = 1 << 16;

const SIGNATURES: readonly [RegExp, string][] = [
  [/^MThd|^RIFF.{4}RMID/s, 'is a MIDI file, not MML. Give it the extension .mid and open it again.'],
  [
    /^RIFF.{4}WAVE|^FORM.{4}AIF|^fLaC|^OggS|^ID3[^ -~]/s,
    'is a sound file, not MML. To turn a sound into notes, name it in a HeterodyneFilterAnalysis node.',
  ],
  [/^PK[^ -~]{2}/, 'is a zip archive or a word processor’s document, not MML. Unpack it, or save it as plain text.'],
  [/^[^ -~]\x8b/, 'is compressed with gzip. Unpack it and open the MML inside.'],
  [/^\{\\rtf|^\xd0\xcf[^ -~]\xe0/, 'is a word processor’s document, not MML. Save it as plain text.'],
  [/^%PDF-/, `is a PDF document, not MML. ${OURS}`],
];

const ROOTS: readonly [RegExp, string][] = [
  [/^(\w+:)?math$/i, 'is MathML, a notation for mathematics that shares the extension .mml.'],
  [/^score-(partwise|timewise)$/i, 'is MusicXML. Export it as MIDI from a notation program.'],
  [/^CsoundSynthesi[sz]er$/i, 'is a Csound file, not a music graph.'],
  [/^html$/i, 'is a web page. If you downloaded it, fetch the raw file instead.'],
];

/** What is wrong, if these bytes start like a kind of file that is not text. */
export function foreignBytes(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  return SIGNATURES.find(([signature]) => signature.test(head))?.[1];
}

/** The name in the first tag, past any declaration and comments. */
export function rootTagOf(text: string): string | undefined {
  for (const [, name] of text.matchAll(/<!--[\s\S]*?(?:-->|$)|<\s*([A-Za-z][\w:.-]*)/g)) if (name) return name;
  return undefined;
}

/** Music Macro Language writes `<` and `>` for octaves, but never an end tag or a tag alone on its line. */
function isMacroLanguage(sample: string): boolean {
  if (/<\/[a-z]{3}|<\s*(?:note|use)\b/i.test(sample) || /^[^\S\n]*<[A-Z][a-z]{3,}\w*>\s*$/m.test(sample)) return false;
  if (/^[^\S\n]*(?:MML@|#(?:title|composer|programer|amk)\b|\[Channel\d+\])/im.test(sample)) return true;
  const music = sample.replace(/^[^\S\n]*#[a-z].*|(?:;|\/\/).*/gim, '').replace(/\s/g, '');
  const commands = music.match(/[a-gr][-+#]?\d*\.*|[lnoqtv@]\d+|[<>&^,|[\]]\d*/gi)?.join('') ?? '';
  return /[a-g]/i.test(music) && music.length >= 6 && commands.length >= 0.85 * music.length;
}

/** What is wrong, if this text is something else than a music graph. */
export function foreignText(text: string): string | undefined {
  const sample = text.slice(0, SAMPLE);
  const root = rootTagOf(sample) ?? '';
  if (root.toLowerCase() === 'piece') return undefined;
  const unprintable = sample.match(/[^\P{Cc}\t\n\r\f]|\ufffd/gu)?.length ?? 0;
  if (unprintable > 2 + sample.length / 50) return `is a binary file, not text. ${OURS}`;
  const known = ROOTS.find(([name]) => name.test(root))?.[1];
  if (known) return `${known} ${OURS}`;
  if (!isMacroLanguage(sample)) return undefined;
  return `is Music Macro Language, a notation for chip tunes that shares the extension .mml. ${OURS} Convert it to MIDI first.`;
}
