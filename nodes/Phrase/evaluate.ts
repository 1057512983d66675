/** Works out the music that a phrase describes. */
import { decibelsOfVelocity } from '../../core/api/index.ts';
import { Mistake } from '../../core/theory/mistake.ts';
import { looksLikeBars } from './bar-lines.ts';
import { type Music, note, rest, SILENCE, series, voices } from './music.ts';
import { keyOfStep, type Sound } from './notation.ts';
import {
  callBuiltIn,
  checkArguments,
  measurable,
  musicOf,
  numberOf,
  operate,
  type Site,
  type Value,
} from './operators.ts';
import type { Expression, Program } from './parse.ts';
import { barSeconds, DEFAULT_SETTINGS, type Settings, settingOf, signatureAt, unitSeconds } from './settings.ts';
import { BAR_LINES, type Warn } from './tokens.ts';

const MAX_DEPTH = 1000;
/** The steps that functions and loops may take. Text that is merely long is not limited. */
const MAX_STEPS = 1_000_000;

/** The whole phrase, or one call of a function. */
interface Scope {
  variables: Map<string, Value>;
  returned?: { value?: Value; offset: number };
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const isNothing = (value: Value): boolean => typeof value !== 'number' && value.count === 0 && value.length === 0;

function soundOf({ tones, length }: Sound, settings: Settings): Music {
  const unit = unitSeconds(settings);
  const decibels = decibelsOfVelocity(settings.velocity);
  const notes = tones.map(({ step, accidental, sounds }) => {
    const key = keyOfStep(step) + (accidental ?? signatureAt(step, settings));
    return note({ key, step, altered: accidental ?? 0, decibels, instrument: settings.instrument }, sounds * unit);
  });
  return voices(notes, length * unit);
}

class Evaluator {
  private readonly phrase: Scope = { variables: new Map() };
  private scope = this.phrase;
  private depth = 0;
  private steps = 0;
  /** The calls and loops under way. */
  private readonly running: Of<'call' | 'for'>[] = [];

  constructor(
    private readonly program: Program,
    private readonly outside: (name: string, offset: number) => Value,
    private readonly warn: Warn,
  ) {}

  private spend(steps: number, offset: number): void {
    this.steps += steps;
    if (this.steps <= MAX_STEPS) return;
    throw new Mistake(
      'this takes more than the limit of 1,000,000 steps. Call or loop less; repetition with * takes none.',
      this.running[0]?.offset ?? offset,
    );
  }

  /** `settings` belongs to the enclosing brackets or voice, and a setting changes it. */
  evaluate(expression: Expression, settings: Settings): Value {
    const { offset } = expression;
    if (this.running.length > 0)
      this.spend(expression.kind === 'sound' ? expression.sound.tones.length || 1 : 1, offset);
    if (++this.depth > MAX_DEPTH) throw this.tooDeep(offset);
    const value = this.valueOf(expression, settings);
    this.depth--;
    if (typeof value !== 'number' && value.depth > MAX_DEPTH) throw this.tooDeep(offset);
    return value;
  }

  private tooDeep(offset: number): Mistake {
    const calls = this.running.filter((step) => step.kind === 'call');
    const last = calls.findLast((call, index) => calls.findIndex(({ name }) => name === call.name) < index);
    if (!last) return new Mistake('this is nested past the limit of 1,000 levels. Write it flatter.', offset);
    return new Mistake(
      `${last.name} calls itself without end, or past the limit of 1,000 levels of nesting. Stop the recursion with an if, or repeat with * forever.`,
      last.offset,
    );
  }

  private valueOf(expression: Expression, settings: Settings): Value {
    const { offset } = expression;
    switch (expression.kind) {
      case 'number':
        return expression.value;
      case 'sound':
        return measurable(soundOf(expression.sound, settings), [], offset);
      case 'bars':
        return measurable(rest(expression.count * barSeconds(settings)), [], offset);
      case 'settings':
        Object.assign(settings, expression.change);
        return SILENCE;
      case 'setting':
        Object.assign(settings, settingOf(expression.letter, this.number(expression.value, settings), offset));
        return SILENCE;
      case 'variable': {
        const { name } = expression;
        return this.scope.variables.get(name) ?? this.phrase.variables.get(name) ?? this.outside(name, offset);
      }
      case 'assign':
        this.scope.variables.set(expression.name, this.evaluate(expression.value, { ...settings }));
        return SILENCE;
      case 'group':
        return this.evaluate(expression.body, { ...settings });
      case 'series':
        return this.series(expression, settings);
      case 'voices':
        return this.voices(expression, settings);
      case 'operation': {
        const left = this.evaluate(expression.left, settings);
        const right = this.evaluate(expression.right, settings);
        return operate(expression.operator, left, right, this.site(offset, settings));
      }
      case 'call':
        return this.call(expression, settings);
      case 'return':
        this.scope.returned = { value: expression.value && this.evaluate(expression.value, settings), offset };
        return SILENCE;
      case 'if': {
        const branch = this.number(expression.condition, settings) !== 0 ? expression.yes : expression.no;
        return branch ? this.evaluate(branch, settings) : SILENCE;
      }
      case 'for':
        return this.loop(expression, settings);
    }
  }

  private site(offset: number, settings: Settings): Site {
    return { offset, settings, spend: (steps) => this.spend(steps, offset) };
  }

  private number(expression: Expression, settings: Settings): number {
    return numberOf(this.evaluate(expression, settings), expression.offset);
  }

  private series({ parts, offset }: Of<'series'>, settings: Settings): Value {
    const played: Music[] = [];
    for (const part of parts) {
      const value = this.evaluate(part, settings);
      if (typeof value === 'number' && played.length === 0 && part === parts.at(-1) && this.depth > 1) return value;
      if (!isNothing(value)) {
        if (played.at(-1)?.length === Infinity)
          this.warn('this comes after music that never ends, so it is never played. Join the two with |.', part.offset);
        played.push(musicOf(value, part.offset));
      }
      if (this.scope.returned) break;
    }
    return measurable(series(played), played, offset);
  }

  private voices(expression: Of<'voices'>, settings: Settings): Music {
    const own = expression.parts.map(() => ({ ...settings }));
    const parts = expression.parts.map((part, i) => musicOf(this.evaluate(part, own[i]), part.offset));
    if (this.program.hasFields || looksLikeBars(expression.parts, own[0])) this.warn(BAR_LINES, expression.offset);
    else if (own[0].tempo !== settings.tempo && own.slice(1).every(({ tempo }) => tempo === settings.tempo))
      this.warn(
        'this tempo holds for the first voice only. To set it for all, put a ; after it.',
        expression.parts[0].offset,
      );
    return voices(parts);
  }

  private call(expression: Of<'call'>, settings: Settings): Value {
    const { name, offset } = expression;
    const inputs = expression.inputs.map((input) => this.evaluate(input, { ...settings }));
    const declared = this.program.functions.get(name);
    if (!declared) return callBuiltIn(name, inputs, this.site(offset, settings));
    checkArguments(name, declared.parameters.length, inputs.length, offset);

    const caller = this.scope;
    this.scope = { variables: new Map(declared.parameters.map((parameter, i) => [parameter, inputs[i]])) };
    this.running.push(expression);
    const played = this.evaluate(declared.body, { ...settings });
    this.running.pop();
    const { returned } = this.scope;
    this.scope = caller;

    if (returned?.value === undefined) return played;
    if (isNothing(played)) return returned.value;
    throw new Mistake(
      `${name} has played music, so it cannot also return a value. Write a bare return.`,
      returned.offset,
    );
  }

  private loop(expression: Of<'for'>, settings: Settings): Music {
    const played: Music[] = [];
    this.running.push(expression);
    for (const { from, to } of expression.ranges) {
      const first = to ? this.number(from, settings) : this.evaluate(from, settings);
      const last = to && typeof first === 'number' ? Math.floor(this.number(to, settings) - first + 1e-9) : 0;
      for (let i = 0; i <= last && !this.scope.returned; i++) {
        this.scope.variables.set(expression.name, typeof first === 'number' ? first + i : first);
        played.push(musicOf(this.evaluate(expression.body, settings), expression.body.offset));
      }
    }
    this.running.pop();
    return measurable(series(played), played, expression.offset);
  }
}

/** `outside` gives the variables to which the phrase itself gives no value. */
export function evaluate(program: Program, outside: (name: string, offset: number) => Value, warn: Warn): Music {
  const value = new Evaluator(program, outside, warn).evaluate(program.body, { ...DEFAULT_SETTINGS });
  return musicOf(value, program.body.offset);
}
