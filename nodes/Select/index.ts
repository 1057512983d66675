import { defineNode } from '../../core/api/index.ts';
import { eachInTime, isNoteByNote, NOTE_VARIABLES } from '../../core/theory/generators.ts';

export default defineNode({
  type: 'Select',
  kind: 'processor',
  category: 'Transform',
  description: 'Keeps the notes for which a condition holds.',
  help: `The condition can read each dimension by name, key (the MIDI key number), index (from 0, in time order) and count. Try "octave >= C4", "index % 3 != 2" or "random() < 0.7 and duration > 0.1".

The notes that go leave rests: the length stays as it was.`,
  random: true,
  noteByNote: ({ condition }) => isNoteByNote(condition),
  properties: {
    condition: {
      type: 'expression',
      default: '',
      initial: 'index % 4 != 3',
      variables: NOTE_VARIABLES,
      description: 'True for a note that stays. With none, all stay.',
    },
  },

  summary: ({ condition }) => condition.trim() || 'all notes',

  process(notes, context) {
    if (!context.properties.condition.trim()) return notes;
    const holds = context.compile('condition', NOTE_VARIABLES);
    const kept = new Uint8Array(notes.count);
    eachInTime(notes, (event, values) => {
      kept[event] = holds(values) ? 1 : 0;
    });
    return notes.filter((event) => kept[event] === 1);
  },

  example: `<Select>
  name = A sieve of threes and fours
  condition = index % 3 == 0 or index % 4 == 0
  <Repeat>
    count = 12
    interval = 0.75
    <Notes>
      [144 3 0 0.4 D4 72 0 0 0 0 1]
      [144 3 0.15 0.4 A4 70 0 0 0 0 1]
      [144 3 0.3 0.4 C5 70 0 0 0 0 1]
      [144 3 0.45 0.4 F4 70 0 0 0 0 1]
      [144 3 0.6 0.4 G4 70 0 0 0 0 1]
    </Notes>
  </Repeat>
</Select>`,
});
