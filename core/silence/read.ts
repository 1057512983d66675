/** Reads the files that Silence saved, in its early dialect and its XML one. */
import type { Declared } from '../api/node.ts';
import { PIECE } from '../graph/piece.ts';
import type { Read } from '../mml/read.ts';
import { rootTagOf } from '../mml/recognise.ts';
import { cutCsound } from './csound.ts';
import { parseEarly } from './early.ts';
import { GraphBuilder } from './graph.ts';
import { parseXml } from './xml.ts';

export type SilenceDialect = 'early' | 'xml';

/** Nodes that Silence exported on their own lack its root, and are known by tags that only it wrote. */
export function silenceDialectOf(text: string): SilenceDialect | undefined {
  const root = rootTagOf(text)?.toLowerCase();
  if (root === PIECE.toLowerCase()) return undefined;
  if (root === 'mmlmanager') return 'xml';
  if (/(?:^|>)[^\S\n\r]*<(?:Children|v|scaleTargetMinima|filename|iterationCount)>/m.test(text)) return 'xml';
  if (root === 'musicmodelmanager' || /^[^\S\n\r]*<(?:ScaleTargetMinima|ScoreManager)>/m.test(text)) return 'early';
  return undefined;
}

export function readSilence(text: string, dialect: SilenceDialect, declarations: ReadonlyMap<string, Declared>): Read {
  const plain = text
    .replace(/\r\r?\n|\r/g, '\n')
    .replace(/[\0\ufeff]/g, '')
    .replace(/[\u00a0\u2007\u202f]/g, ' ');
  const { rest, ...csound } = cutCsound(plain);
  const byLowerCase = new Map([...declarations].map(([type, declaration]) => [type.toLowerCase(), declaration]));
  const xml = dialect === 'xml';
  const builder = new GraphBuilder({ xml, declarationOf: (type) => byLowerCase.get(type.toLowerCase()) });
  const piece = builder.pieceOf(xml ? parseXml(rest) : parseEarly(rest), csound);
  return { piece, lines: builder.lines, warnings: builder.warnings };
}
