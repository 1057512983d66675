/** The node reference, as Markdown. */
import type { Properties, Property } from '../core/api/properties.ts';
import { DIMENSIONS } from '../core/api/space.ts';
import { type Declaration, PIECE_PROPERTIES, SHARED_PROPERTIES } from '../core/graph/declarations.ts';
import { defaultText } from '../core/graph/values.ts';

const code = (text: string): string => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const codes = (texts: readonly string[]): string => texts.map(code).join(', ');
const row = (cells: readonly string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (head: string[], rows: string[][]): string => [head, head.map(() => '---'), ...rows].map(row).join('\n');

/** Outside code spans, the asterisks and angle brackets of a node's help are its own and not Markdown's. */
const prose = (text: string): string =>
  text.replace(/`[^`]*`|[*<_]/g, (found) => (found.length > 1 ? found : `\\${found}`));

function rangeOf(min: number | undefined, max: number | undefined): string {
  if (min === undefined) return max === undefined ? '' : `at most ${max}`;
  return max === undefined ? `from ${min}` : `${min} to ${max}`;
}

function valuesOf(spec: Property): string {
  switch (spec.type) {
    case 'number':
      return [
        spec.integer ? 'whole number' : 'number',
        spec.unit,
        rangeOf(spec.min, spec.max),
        spec.forever && 'or `forever`',
      ]
        .filter(Boolean)
        .join(', ');
    case 'boolean':
      return codes(['true', 'false']);
    case 'choice':
      return codes(spec.options);
    case 'expression':
      return spec.variables.length > 0 ? `expression of ${codes(spec.variables)}` : 'expression';
    case 'file':
      return `file: ${codes(spec.extensions)}`;
    case 'vector':
      return `${DIMENSIONS.length} numbers`;
    case 'flags':
      return `${DIMENSIONS.length} of \`true\` or \`false\``;
    case 'text':
      return spec.editor === 'node' ? "a node's name" : 'text';
    default: {
      const columns = spec.type === 'table' && spec.columns ? ` of ${spec.columns.join(', ')}` : '';
      return `${spec.type}${columns}${'rows' in spec && spec.rows ? ', as bare rows' : ''}`;
    }
  }
}

function defaultOf(spec: Property): string {
  if (spec.type === 'matrix') return 'identity';
  const text = defaultText(spec);
  return text === '' || text === '[]' ? '' : text.split('\n').map(code).join('<br>');
}

function meaningOf({ description, when = {} }: Property): string {
  const conditions = Object.entries(when).map(([name, texts]) => {
    return `${code(name)} is ${texts.map((text) => (text ? code(text) : 'unset')).join(' or ')}`;
  });
  return prose(description) + (conditions.length > 0 ? ` Only when ${conditions.join(' and ')}.` : '');
}

const propertyTable = (properties: Properties): string =>
  table(
    ['Property', 'Values', 'Default', 'Meaning'],
    Object.entries(properties).map(([name, spec]) => [code(name), valuesOf(spec), defaultOf(spec), meaningOf(spec)]),
  );

function sectionOf({ type, kind, description, help, properties, actions, example, absolute, random }: Declaration) {
  const traits = [kind, absolute && 'absolute by default', random && 'random'].filter(Boolean).join(', ');
  return [
    `### ${type}`,
    `${prose(description)} (${traits})`,
    help && prose(help),
    Object.keys(properties).length > 0 && propertyTable(properties),
    ...actions.map((action) => `Action **${action.label}**: ${prose(action.description)}`),
    `\`\`\`\n${example.trim()}\n\`\`\``,
  ];
}

export function referenceText(declarations: readonly Declaration[]): string {
  const sorted = declarations.toSorted((a, b) => (a.type < b.type ? -1 : 1));
  const categories = [...new Set(sorted.map(({ category }) => category))].sort();
  const within = (category: string): Declaration[] => sorted.filter((node) => node.category === category);
  const links = (category: string): string =>
    within(category)
      .map(({ type }) => `[${type}](#${type.toLowerCase()})`)
      .join(', ');
  const blocks = [
    '# Node reference',
    'This page is generated from the declarations in `nodes/` by `npx tsx scripts/reference.ts`. Each example is a whole piece. [Plugins](plugins.md) add more nodes.',
    table(
      ['Category', 'Nodes'],
      categories.map((category) => [category, links(category)]),
    ),
    '## Every node',
    'Beside its own properties, a node may have a `name`, a `position` on the canvas, and these.',
    propertyTable(SHARED_PROPERTIES),
    '## Piece',
    'The root of the graph has these.',
    propertyTable(PIECE_PROPERTIES),
    ...categories.flatMap((category) => [`## ${category} nodes`, ...within(category).flatMap(sectionOf)]),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
