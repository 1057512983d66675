import type { Syntax } from '../fields/highlight.ts';

const COMMENT = { pattern: '(?:;|//).*|/\\*[\\s\\S]*?\\*/', token: 'comment' } as const;
const NUMBER = { pattern: '\\b\\d+(?:\\.\\d*)?(?:e[-+]?\\d+)?|\\.\\d+', token: 'number' } as const;

const KEYWORDS =
  'instr endin opcode endop if then elseif else endif while until do od goto igoto kgoto sr kr ksmps nchnls 0dbfs';

export const ORCHESTRA_SYNTAX: Syntax = [
  COMMENT,
  { pattern: '"(?:[^"\\\\\\n]|\\\\.)*"', token: 'note' },
  { pattern: `\\b(?:${KEYWORDS.replaceAll(' ', '|')})\\b|#\\w+`, token: 'keyword' },
  { pattern: '\\bp\\d+\\b|\\$\\w+', token: 'variable' },
  NUMBER,
];

export const TABLE_SYNTAX: Syntax = [COMMENT, { pattern: '^[ \\t]*[fi]', token: 'keyword' }, NUMBER];
