/** Checks what a plugin declares. The editor builds forms from it, so nothing unchecked is kept. */
import * as z from 'zod';
import { API_VERSION, type Declared, type NodeKind } from '../../core/api/node.ts';
import type { Properties } from '../../core/api/properties.ts';
import { DIMENSIONS, SIZE } from '../../core/api/space.ts';
import { SHARED_PROPERTIES } from '../../core/graph/declarations.ts';
import { InputError } from '../../core/graph/problem.ts';
import { FUNCTION } from './crossing.ts';
import { index, line, shaped, unbounded } from './shapes.ts';
import { TYPE_NAME, TYPE_NAME_RULE } from './type-name.ts';

export interface Checked {
  declared: Declared & { kind: NodeKind };
  /** The names of the functions that it has. */
  functions: Set<string>;
  actions: Record<string, { label: string; description: string }>;
}

const FUNCTIONS: Record<NodeKind, string[]> = {
  source: ['generate', 'arrange', 'live', 'endless', 'connections'],
  transform: ['matrix'],
  processor: ['process', 'warp', 'generates', 'noteByNote'],
  arranger: ['arrange', 'live', 'endless', 'connections'],
};

const RESERVED = ['name', 'position', ...Object.keys(SHARED_PROPERTIES)];

const text = z.string().max(200_000);
const flag = z.boolean().optional();
const finite = z.number().optional();
const lines = z.array(line).max(1000);
const callable = z.custom((value) => value === FUNCTION, 'expected a function');
const identifier = z
  .string()
  .regex(/^[A-Za-z][A-Za-z0-9_]{0,63}$/, 'a name must be a letter, then letters and digits')
  .refine((name) => !(name in Object.prototype), 'JavaScript gives every object that name, so choose another');

const kindOf = <const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({
    type: z.literal(type),
    description: line.default(''),
    label: line.optional(),
    initial: text.optional(),
    advanced: flag,
    when: z.record(identifier, lines).optional(),
    ...shape,
  });

const token = z.enum(['comment', 'keyword', 'setting', 'variable', 'note', 'number', 'operator']);
const pattern = text.refine((source) => {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}, 'expected a regular expression');

const property = z.discriminatedUnion('type', [
  kindOf('number', {
    default: unbounded.optional(),
    unit: line.optional(),
    min: unbounded.optional(),
    max: unbounded.optional(),
    step: finite,
    integer: flag,
    forever: flag,
  })
    .refine(({ default: value, min = -Infinity, max = Infinity }) => min <= (value ?? min) && (value ?? min) <= max, {
      message: 'its default must lie between its min and its max',
    })
    .refine(({ default: value = 0, forever }) => Number.isFinite(value) || (forever && value > 0), {
      message: 'its default must be finite',
    }),
  kindOf('boolean', { default: z.boolean() }),
  kindOf('text', {
    default: text,
    editor: z.enum(['multiline', 'code', 'rules', 'progression', 'pitchClasses', 'node', 'input']).optional(),
    syntax: z.array(z.object({ pattern, token })).max(100).optional(),
    suggestions: lines.optional(),
  }),
  kindOf('choice', { default: line, options: lines }).refine((choice) => choice.options.includes(choice.default), {
    message: 'its default must be one of its options',
  }),
  kindOf('dimension', { default: z.enum(DIMENSIONS) }),
  kindOf('expression', { default: text, variables: lines }),
  kindOf('file', {
    extensions: z
      .array(z.string().regex(/^\.[a-z0-9]+$/, "expected a dot and lower-case letters, as in '.csv'"))
      .min(1),
    initial: z.undefined('only the composer may name a file').optional(),
  }),
  kindOf('vector', { default: z.array(z.number()).length(SIZE) }),
  kindOf('flags', { default: z.array(z.boolean()).length(SIZE) }),
  kindOf('numbers', {
    default: z.array(z.number()).max(10_000),
    unit: line.optional(),
    editor: z.literal('envelope').optional(),
    start: identifier.optional(),
  }),
  kindOf('matrix', { rows: flag, editor: z.literal('offsets').optional() }),
  kindOf('matrices', { rows: flag }),
  kindOf('notes', { rows: flag, max: index.optional() }),
  kindOf('table', { rows: flag, columns: lines.min(1).optional(), editor: z.literal('segments').optional() }),
  kindOf('bindings', {}),
]);

const declaration = z.object({
  type: z.string().regex(TYPE_NAME, TYPE_NAME_RULE),
  kind: z.enum(['source', 'transform', 'processor', 'arranger']),
  category: line.default('Plugins'),
  description: line.default(''),
  help: text.optional(),
  properties: z.record(identifier, property).default({}),
  example: text.default(''),
  random: flag,
  reads: lines.optional(),
  ordered: flag,
  remark: identifier.optional(),
  absolute: flag,
  controls: flag,
  api: z.int().min(1).optional(),
  version: z.union([line, z.number().transform(String)]).optional(),
  author: line.optional(),
  actions: z.record(identifier, z.object({ label: line, description: line.default(''), run: callable })).default({}),
});

const MOST_PROPERTIES = 200;
const WRONG = 'its declaration is wrong';

function checkProperties(properties: Properties, remark: string | undefined): void {
  const refuse = (where: string, what: string): never => {
    throw new InputError(`${WRONG}: ${where}: ${what}.`);
  };
  const entries = Object.entries(properties);
  if (entries.length > MOST_PROPERTIES) refuse('properties', `there may be ${MOST_PROPERTIES} at most`);
  if (entries.filter(([, spec]) => 'rows' in spec && spec.rows).length > 1)
    refuse('properties', 'only one may have rows: true');
  if (remark && properties[remark]?.type !== 'text') refuse('remark', 'it must name a text property');
  for (const [name, spec] of entries) {
    if (RESERVED.includes(name)) refuse(`properties.${name}`, 'every node has that property, so choose another name');
    const stray = Object.keys(spec.when ?? {}).find((other) => !properties[other]);
    if (stray) refuse(`properties.${name}.when`, `there is no property ${stray}`);
    if (spec.type === 'numbers' && spec.start && properties[spec.start]?.type !== 'number')
      refuse(`properties.${name}.start`, 'it must name a number property');
  }
}

export function checkDeclaration(value: unknown, isTrusted: boolean): Checked {
  if (typeof value !== 'object' || value === null)
    throw new InputError('it declares no node. Give it `export default { type, kind, … }`.');
  const given = value as Record<string, unknown>;
  if (typeof given.api === 'number' && given.api > API_VERSION)
    throw new InputError(
      `it needs version ${given.api} of the node API, and this Tacet has version ${API_VERSION}. Install a newer Tacet.`,
    );
  const { actions, ...declared } = shaped(declaration, value, WRONG);
  checkProperties(declared.properties, declared.remark);

  const [main, ...others] = FUNCTIONS[declared.kind];
  const functions = new Set([
    main,
    ...[...others, 'summary', 'references'].filter((name) => given[name] !== undefined),
  ]);
  for (const name of functions) {
    if (given[name] === FUNCTION) continue;
    const fault =
      name === main ? `a node of kind '${declared.kind}' needs a function ${main}` : `${name} is no function`;
    throw new InputError(`${WRONG}: ${fault}.`);
  }
  // The page runs these patterns, where no limit could stop one.
  if (!isTrusted) for (const spec of Object.values(declared.properties)) if (spec.type === 'text') delete spec.syntax;
  return { declared, functions, actions };
}
