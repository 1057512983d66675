/** The plugin that `tacet plugin new` writes. The same text is JavaScript and TypeScript. */
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { API_VERSION } from '../../core/api/node.ts';
import { InputError, messageOf } from '../../core/graph/problem.ts';
import { writeWhole } from '../write-whole.ts';
import { builtInClash, TYPE_NAME, TYPE_NAME_RULE } from './type-name.ts';

const templateOf = (type: string): string => `import { defineNode } from 'tacet/plugin';

export default defineNode({
  type: '${type}',
  kind: 'processor',
  category: 'Plugins',
  description: 'Transposes its children.',
  api: ${API_VERSION},
  version: '1.0.0',
  author: '',

  properties: {
    semitones: { type: 'number', default: 7, step: 1, description: 'How far up the notes move.' },
  },

  summary: ({ semitones }) => \`by \${semitones} semitones\`,
  noteByNote: () => true,

  process(notes, context) {
    // A score is a column for each dimension: time, duration, octave, decibels and so on. Middle C is octave 8.
    const octaves = notes.write('octave');
    for (let i = 0; i < notes.count; i++) octaves[i] += context.properties.semitones / 12;
    return notes;
  },

  example: \`<${type}>
  <Phrase>
    text = C E G c
  </Phrase>
</${type}>\`,
});
`;

/** A type from a name as typed: `my-echo` gives MyEcho. */
export function typeFrom(name: string): string {
  const type = name.replace(/(?:^|[-_ ]+)([a-z0-9])/gi, (_, letter: string) => letter.toUpperCase());
  if (!TYPE_NAME.test(type)) throw new InputError(`${JSON.stringify(name)} will not do: ${TYPE_NAME_RULE}.`);
  const clash = builtInClash(type);
  if (clash) throw new InputError(clash);
  return type;
}

export async function writeTemplate(type: string, path: string): Promise<void> {
  if (existsSync(path)) throw new InputError(`${path} exists already. Choose another name, or delete it first.`);
  await mkdir(dirname(path), { recursive: true }).catch((error) => {
    throw new InputError(`cannot write ${path}: ${messageOf(error)}`);
  });
  await writeWhole(path, [templateOf(type)]);
}
