import type { Context, Passage } from '../api/context.ts';
import type { Values } from '../api/properties.ts';
import { parseExpression } from '../expression/expression.ts';
import { quoted } from '../expression/nearest.ts';
import { checkEvents, checkVisits } from '../graph/limits.ts';
import { nameKey } from '../graph/piece.ts';
import { InputError, type Problem } from '../graph/problem.ts';
import { ScoreTable } from '../score/table.ts';
import type { Linked } from './link.ts';
import { inProperty } from './prepare.ts';
import { randomFrom } from './random.ts';
import type { FileSource } from './results.ts';
import { lookUp, type Scope, STREAM } from './scope.ts';

/** What a context is made from. In a performance `linked` and `values` follow edits, so they are read on each use. */
export interface Setting {
  readonly linked: Linked;
  readonly values: Values;
  readonly scope: Scope;
  readonly files: FileSource;
  /** Nothing changes while the node runs. */
  readonly isFixed?: boolean;
  report(problem: Problem): void;
  passageOf(reference: Linked): Required<Passage>;
}

/** A node that warns of every note would bury all else. */
const MOST_WARNINGS = 20;

/** The context of a node, with the members that its kind adds. Its functions need no `this`, so it can be destructured. */
export function contextOf<Extra extends object>(setting: Setting, extra?: Extra): Context & Extra {
  const { scope } = setting;
  let warnings = 0;
  const context: Context = {
    properties: setting.values,
    random: randomFrom(scope.seed, setting.linked.own.seed, scope.variation, STREAM.code),
    randomFor: (key) => randomFrom(scope.seed, setting.linked.own.seed, key, STREAM.keyed),
    score(count = 0) {
      checkEvents(count);
      if (!Number.isInteger(count) || count < 0) throw new InputError(`asked for a score of ${count} notes.`);
      return new ScoreTable(count);
    },
    expect({ events = 0, placements = 0 }) {
      checkEvents(events);
      checkVisits(placements);
    },
    compile: (property, variables) =>
      inProperty(property, () =>
        parseExpression(String(setting.values[property])).bind(
          variables,
          (name) => lookUp(scope, name),
          () => context.random.next(),
        ),
      ),
    variable: (name) => lookUp(scope, name),
    reference(name) {
      const found = setting.linked.references.get(nameKey(name));
      if (!found) throw new InputError(`no node is named ${quoted(name)}. Give a node that name.`);
      if (found.live) throw new InputError(`${quoted(name)} is endless or live, so its notes cannot be read here.`);
      return setting.passageOf(found);
    },
    file(property) {
      const spec = setting.linked.own.type?.properties[property];
      const name = String(setting.values[property] ?? '');
      if (spec?.type !== 'file' || name === '') return undefined;
      return inProperty(property, () => {
        if (spec.extensions.some((extension) => name.toLowerCase().endsWith(extension)))
          return setting.files.read(name);
        throw new InputError(
          `${quoted(name)} is not read, since its name does not end in ${spec.extensions.join(' or ')}.`,
        );
      });
    },
    warn(message, place) {
      if (++warnings <= MOST_WARNINGS)
        setting.report({ ...place, severity: 'warning', message: String(message), node: setting.linked.id });
    },
    fail(message, place) {
      throw new InputError(message, place);
    },
  };
  if (setting.isFixed) return Object.assign(context, extra);
  // Getters make an object slow to build, so only a performance has them.
  const properties = { get: () => setting.values, enumerable: true };
  return Object.defineProperties(context, { ...Object.getOwnPropertyDescriptors(extra ?? {}), properties }) as Context &
    Extra;
}
