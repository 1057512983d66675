/** Renders MML in a test, with the node types loaded from their source. */
import { DIMENSIONS } from '../../core/api/space.ts';
import { readMml } from '../../core/mml/read.ts';
import { Traverser } from '../../core/traverse/traverser.ts';

const modules = import.meta.glob('../../nodes/*/index.ts');
const typeOfPath = (path) => path.split('/').at(-2);

/** The types that the text names, or all of them. */
export async function loadTypes(mml?) {
  const paths = Object.keys(modules).filter(
    (path) => mml === undefined || new RegExp(`<\\s*${typeOfPath(path)}\\b`, 'i').test(mml),
  );
  const loaded = await Promise.all(paths.map((path) => modules[path]()));
  return new Map(loaded.map((module) => [module.default.type, module.default]));
}

export const filesOf = (files = {}) => ({ stamp: (name) => String(files[name]?.length), read: (name) => files[name] });

export const eventsOf = (score) =>
  Array.from({ length: score.count }, (_, i) =>
    Object.fromEntries(score.event(i).map((value, axis) => [DIMENSIONS[axis], value])),
  );

/** `types` adds node types of the test's own. */
export async function render(mml, { files = {}, types: more = [], ...options } = {}) {
  const types = await loadTypes(mml);
  for (const type of more) types.set(type.type, type);
  const { piece, lines, warnings } = readMml(mml, types);
  const rendering = new Traverser(types, filesOf(files)).render(piece, options);
  const messages = (severity) =>
    [...warnings, ...rendering.problems]
      .filter((problem) => problem.severity === severity)
      .map((problem) => problem.message);
  let notes: Record<string, number>[] | undefined;
  return {
    ...rendering,
    piece,
    lines,
    errors: messages('error'),
    warnings: messages('warning'),
    get notes() {
      notes ??= eventsOf(rendering.score);
      return notes;
    },
  };
}

export async function notesOf(mml, options = {}) {
  const { notes, errors } = await render(mml, options);
  if (errors.length > 0) throw new Error(errors.join('\n'));
  return notes;
}
