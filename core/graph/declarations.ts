/** What the rest of the program knows of a node type: plain data, which can cross the bridge. */
import type { Declared, NodeKind, NodeType } from '../api/node.ts';
import type { Properties } from '../api/properties.ts';
import { PIECE } from './piece.ts';

export interface Declaration extends Declared {
  kind: NodeKind;
  absolute?: boolean;
  actions: readonly { name: string; label: string; description: string }[];
}

export function declarationOf(nodeType: NodeType): Declaration {
  const { type, kind, category, description, help, properties, example } = nodeType;
  const { random, reads, ordered, remark, api, version, author } = nodeType;
  return {
    type,
    kind,
    category,
    description,
    help,
    properties,
    example,
    random,
    reads,
    ordered,
    remark,
    api,
    version,
    author,
    absolute: nodeType.kind === 'processor' ? (nodeType.absolute ?? false) : undefined,
    actions: Object.entries(nodeType.actions ?? {}).map(([name, { label, description }]) => ({
      name,
      label,
      description,
    })),
  };
}

/** Every node may have these beside its own, its `name` and its `position`. */
export const SHARED_PROPERTIES = {
  mute: { type: 'boolean', default: false, description: 'Silent, but as long as before.' },
  bypass: { type: 'boolean', default: false, description: 'Its children play together, unchanged.' },
  solo: { type: 'boolean', default: false, description: 'Only soloed nodes sound.' },
  folded: { type: 'boolean', default: false, description: 'The canvas hides the nodes beneath it.' },
  seed: { type: 'number', integer: true, description: 'With the seed of the piece, it decides the random numbers.' },
  absolute: { type: 'boolean', default: false, description: 'A processor acts after the Transforms above it.' },
} as const satisfies Properties;

export const PIECE_PROPERTIES = {
  title: { type: 'text', default: '', description: 'The title of the piece.' },
  description: { type: 'text', default: '', editor: 'multiline', description: 'A few words on what it is.' },
  seed: { type: 'number', default: 0, integer: true, description: 'Another seed rerolls every random node.' },
  tempo: {
    type: 'number',
    default: 120,
    min: 4,
    max: 1000,
    unit: 'bpm',
    description: 'Quarter notes a minute, for bar lines and snapping. It moves no note: times are in seconds.',
  },
  meter: {
    type: 'text',
    default: '4/4',
    suggestions: ['2/4', '3/4', '4/4', '5/4', '6/8', '7/8', '12/8'],
    description: 'The time signature, for bar lines.',
  },
  tonesPerOctave: {
    type: 'number',
    min: 1,
    advanced: true,
    description: 'Rounds pitches to this equal temperament in MIDI and Csound output.',
  },
  orchestra: {
    type: 'text',
    default: '',
    editor: 'code',
    advanced: true,
    description: 'Csound code to use instead of the built-in sounds.',
  },
  tables: {
    type: 'text',
    default: '',
    editor: 'code',
    advanced: true,
    description: 'The `f` statements of that orchestra.',
  },
} as const satisfies Properties;

export const PIECE_DECLARATION: Declaration = {
  type: PIECE,
  kind: 'transform',
  category: 'Structure',
  description: 'The root of the graph: whatever is wired into it sounds.',
  properties: PIECE_PROPERTIES,
  example: '',
  actions: [],
};

/** The name of the property that is saved as bare rows, if the type has one. */
export function rowsPropertyOf({ properties }: Pick<Declared, 'properties'>): string | undefined {
  return Object.keys(properties).find((name) => 'rows' in properties[name] && properties[name].rows);
}

/** The node type that opens a file with this name, and the property that names the file. */
export function openerOf<D extends Declared>(
  declarations: Iterable<D>,
  fileName: string,
): { declaration: D; property: string } | undefined {
  const lower = fileName.toLowerCase();
  for (const declaration of declarations) {
    for (const [property, spec] of Object.entries(declaration.properties)) {
      if (spec.type === 'file' && spec.extensions.some((extension) => lower.endsWith(extension)))
        return { declaration, property };
    }
  }
  return undefined;
}
