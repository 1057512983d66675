import { type Context, defineNode, type Score } from '../../core/api/index.ts';
import { Mistake, reading } from '../../core/theory/mistake.ts';
import { withoutBarLines } from './bar-lines.ts';
import { evaluate } from './evaluate.ts';
import { type Music, passage, rest } from './music.ts';
import { type Program, parse } from './parse.ts';
import { type Batch, batches, perform, START } from './perform.ts';
import { KEYWORDS, type Warn } from './tokens.ts';

const properties = {
  text: {
    type: 'text',
    default: '',
    initial: 'T100 L/8; G c e g f e d c [CEGc]4',
    editor: 'code',
    description: 'The music: notes as in ABC, joined by operators, variables and functions.',
    syntax: [
      { pattern: '(?:%|//).*', token: 'comment' },
      { pattern: String.raw`\$(?:"[^"\n]*"|[\w\u00c0-\uffff]+)`, token: 'variable' },
      { pattern: String.raw`\b(?:${KEYWORDS.join('|')})\b`, token: 'keyword' },
      { pattern: String.raw`\b(?![A-Ga-grzx\d]+\(|[TLVI]\()[A-Za-z]\w*(?=\()`, token: 'keyword' },
      { pattern: String.raw`[STLVI][\d/.]+|[TLVI](?=[$(])|\b[A-Z]:(?!\|)[^\]\n%]*\]?`, token: 'setting' },
      { pattern: String.raw`(?:\[[^[\]\n:]*\]|[\^_=]*[A-Ga-grzxZ][,']*)[\d/]*`, token: 'note' },
      { pattern: String.raw`\d+(?:\.\d+)?`, token: 'number' },
      { pattern: '[-+*/|=<>;]', token: 'operator' },
    ],
  },
} as const;

type PhraseContext = Context<typeof properties>;

function musicOfNode(name: string, offset: number, context: PhraseContext): Music {
  try {
    return passage(context.reference(name));
  } catch (error) {
    // Only an error about the piece has a place. Any other, such as a cancelled render, must pass unchanged.
    if (!(error instanceof Error && 'place' in error)) throw error;
    throw new Mistake(`$${name} is given no value before this, and ${error.message}`, offset);
  }
}

function musicOf(context: PhraseContext): Music {
  const warned = new Set<string>();
  const warn: Warn = (message, offset) => {
    if (!warned.has(message)) context.warn(message, { property: 'text', offset });
    warned.add(message);
  };
  const nodes = new Map<string, Music>();
  return reading(context, 'text', () => {
    const program = parse(context.properties.text, warn);
    const outside = (name: string, offset: number): Music | number => {
      if (!program.free.has(name)) throw new Mistake(`$${name} has no value yet. Give it one before this.`, offset);
      const variable = context.variable(name);
      if (variable !== undefined) return variable;
      const music = nodes.get(name) ?? musicOfNode(name, offset, context);
      nodes.set(name, music);
      return music;
    };
    const music = evaluate(program, outside, warn);
    context.expect({ events: music.count, placements: Math.floor(music.visits / 4) });
    return music;
  });
}

function notesOf({ music, frame }: Batch, context: PhraseContext): Score {
  const notes = context.score();
  perform(music, frame, (event) => notes.add(event));
  return notes;
}

/** Asks something of a phrase before it is played. Its mistakes are reported when it is. */
function ask<T>(text: string, question: (program: Program) => T): T | undefined {
  try {
    return question(parse(text, () => {}));
  } catch (error) {
    if (error instanceof Mistake) return undefined;
    throw error;
  }
}

/** What the variables from outside hold is not known yet, so a phrase that depends on them may turn out to end. */
function mayBeEndless({ text }: { text: string }): boolean {
  if (!text.includes('forever')) return false;
  const answer = ask(text, (program) => {
    if (!program.saysForever) return false;
    const ends = (standIn: Music | number) =>
      ask(
        text,
        () =>
          evaluate(
            program,
            () => standIn,
            () => {},
          ).length < Infinity,
      );
    if (program.free.size === 0) return ends(0) === false;
    return !(ends(rest(1)) ?? ends(1));
  });
  return answer ?? false;
}

export default defineNode({
  type: 'Phrase',
  kind: 'source',
  category: 'Notes',
  description: 'Music typed as text, whose timing follows from the order of its notes.',
  help: `C is middle C, c is an octave up, and C, and c' go further. ^F is sharp and _B flat. C2 is twice as long, C/2 half; r rests. [CEG] and [Am] are chords.

T120 sets the tempo, L/8 the unit length, S6/8 the metre, V90 the velocity and I2 the instrument.

(C D)*2 repeats and (C D)*forever never ends; (C D) + 7 transposes; C D | E F plays two voices together; [Am] * (C D E F) is an arpeggio.

$a = C D E; makes a variable, and fun up($x) => $x + 12; a function. $Name plays the node of that name.`,
  properties,
  example: `<Phrase>
  text =
  | T112 L/8;
  | $tune = e2 a2 g>e d2  c2 (3ded c4;
  | $tune ($tune - 12) | I2 V60 ([A,m] [F,M] [C,M] [A,m]) * (C E F E  D E F E)
</Phrase>`,

  references: ({ text }) => (text.includes('$') && ask(text, ({ free }) => [...free.keys()])) || [],
  live: mayBeEndless,
  endless: mayBeEndless,
  summary({ text }) {
    const line = text
      .slice(0, 2000)
      .replace(/%.*|\b[STLVI][\d/]+\s*;?/g, '')
      .replace(/\s+/g, ' ')
      .trim();
    return line.length > 40 ? `${line.slice(0, 39)}…` : line;
  },

  generate(context) {
    const music = musicOf(context);
    if (music.length === Infinity)
      context.fail('it ends or not according to a value from outside. Use a Repeat with count = forever instead.', {
        property: 'text',
        offset: context.properties.text.indexOf('forever'),
      });
    return { notes: notesOf({ music, frame: START }, context), length: music.length };
  },

  *arrange(context) {
    const music = musicOf(context);
    for (const { music: part, frame } of batches(music, START)) {
      const fromZero = { ...frame, time: 0, until: frame.until - frame.time };
      yield { time: frame.time, notes: notesOf({ music: part, frame: fromZero }, context) };
    }
    return music.length;
  },

  actions: {
    removeBarLines: {
      label: 'Remove bar lines',
      description: 'For pasted ABC: deletes every | and writes out the repeats.',
      *run({ properties: { text } }) {
        yield 0;
        if (/\$\w/.test(text.replace(/%.*/g, '')))
          return { message: 'This phrase has variables, so it is not pasted ABC, and its | join voices.' };
        return text.includes('|')
          ? { properties: { text: withoutBarLines(text) } }
          : { message: 'There are no bar lines.' };
      },
    },
  },
});
