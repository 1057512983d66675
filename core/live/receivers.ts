/** How a value that a node sends becomes a property of its receiver. */
import type { NodeType } from '../api/node.ts';
import type { Property } from '../api/properties.ts';
import { matrixRows } from '../graph/cells.ts';
import { rowsPropertyOf, SHARED_PROPERTIES } from '../graph/declarations.ts';
import type { GraphNode } from '../graph/piece.ts';
import { constantValue, textOf } from '../graph/values.ts';
import { withControl } from '../theory/musical-matrix.ts';
import { modulo } from '../theory/pitch.ts';

/** The musical controls of a matrix that need to know nothing of the music beneath it. */
const MUSICAL_CONTROLS = [
  'transpose',
  'glissando',
  'delay',
  'speed',
  'legato',
  'loudness',
  'dynamics',
  'instrument',
  'pan',
] as const;

/** A performance must not stop because a slider went too far, so a number is brought into the property's range. */
function textFor(spec: Property | undefined, value: number): string | undefined {
  switch (spec?.type) {
    case 'number':
      return String(
        Math.min(spec.max ?? Infinity, Math.max(spec.min ?? -Infinity, spec.integer ? Math.round(value) : value)),
      );
    case 'expression':
      return String(value);
    case 'boolean':
      return String(value !== 0);
    case 'choice':
      return spec.options[modulo(Math.round(value), spec.options.length)];
    default:
      return undefined;
  }
}

/** The node with the value in that property, or in that musical control of its matrix. The same node if it has neither. */
export function withReceived(node: GraphNode, type: NodeType | undefined, property: string, value: number): GraphNode {
  const specs: Readonly<Record<string, Property>> = { ...SHARED_PROPERTIES, ...type?.properties };
  const text = textFor(specs[property], value);
  if (text !== undefined) return { ...node, properties: { ...node.properties, [property]: text } };
  const name = type && rowsPropertyOf(type);
  const spec = name ? specs[name] : undefined;
  const control = MUSICAL_CONTROLS.find((known) => known === property);
  if (!name || spec?.type !== 'matrix' || !control) return node;
  return {
    ...node,
    rows: matrixRows(withControl(constantValue(name, spec, textOf(node, name, spec)), control, value)),
  };
}
