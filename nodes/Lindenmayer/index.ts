import { defineNode } from '../../core/api/index.ts';
import { STORED_NOTES, storedNotes } from '../../core/theory/generators.ts';
import { growthOf, readGrammar, rewrite } from './grammar.ts';
import { turtleOver } from './turtle.ts';

/** Five words for each event that a render may hold. */
const MOST_WORDS = 100_000_000;

export default defineNode({
  type: 'Lindenmayer',
  kind: 'source',
  category: 'Generate',
  description: 'Grows a sentence by rewriting its words, then lets it steer a turtle that writes notes.',
  help: `Every word that has a rule is replaced at once, as many times as the iteration count says. The turtle then obeys the words. It starts on middle C at time 0, heading along time, with steps of 0.25 s, a semitone and 1 dB.

n writes a note. m1.5 moves 1.5 steps along the heading. [ remembers the turtle and ] brings it back. rvto1.57 rotates the heading by 1.57 radians from time towards octave.

Other commands are three letters and a number. First t (translate), a (assign) or s (scale). Then t (the turtle), v (its heading) or s (its step). Then a dimension: i instrument, t time, l duration, o octave, d decibels, p phase, x, y or z. So tto7 goes up 7 steps, atl0.5 sets the duration, and sst1/2 halves the step in time.`,
  properties: {
    axiom: { type: 'text', default: 'a', initial: 'atl0.25 a', description: 'The words to start from.' },
    rules: {
      type: 'text',
      default: '',
      initial: 'a -> a tto7 a tto-5 a tto-2 b\nb -> n m1',
      editor: 'rules',
      description: 'A line of "word -> replacement" for each rule.',
    },
    iterationCount: {
      type: 'number',
      default: 4,
      min: 0,
      max: 100_000,
      integer: true,
      description: 'How many times the rules are applied.',
    },
    ...STORED_NOTES,
  },

  summary({ rules, iterationCount, useExistingNotes }) {
    const count = rules.split('\n').filter((line) => line.trim()).length;
    return useExistingNotes ? 'stored notes' : `${count} ${count === 1 ? 'rule' : 'rules'} × ${iterationCount}`;
  },

  generate(context) {
    const stored = storedNotes(context);
    if (stored) return stored;
    const { axiom, rules, iterationCount } = context.properties;
    const grammar = readGrammar(axiom, rules, context);
    const growth = growthOf(grammar, iterationCount, MOST_WORDS);
    context.expect({ events: growth.notes });
    if (growth.words > MOST_WORDS)
      context.fail('would grow past the limit of 100,000,000 words. Lower iterationCount.', {
        property: 'iterationCount',
      });
    if (growth.notes === 0) context.warn('writes no note. Put the word n in a rule.', { property: 'rules' });
    const notes = context.score(growth.notes);
    rewrite(grammar, iterationCount, turtleOver(notes, grammar.words, context));
    return notes;
  },

  example: `<Progression>
  progression = D dorian
  <Lindenmayer>
    name = A figure made of itself
    axiom = atoD4 atl0.3 ast0.16 a
    rules =
      | a -> [ tto-12 stl3 ttd-4 n ] b tto5 b tto-2 b tto4 b tto-7
      | b -> a n m1
    iterationCount = 6
  </Lindenmayer>
</Progression>`,
});
