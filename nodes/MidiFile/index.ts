import { defineNode } from '../../core/api/index.ts';
import type { Report } from './chunks.ts';
import { perform } from './performance.ts';
import { timelineOf } from './timeline.ts';

const baseName = (path: string): string => path.replace(/^.*[\\/]/s, '');

export default defineNode({
  type: 'MidiFile',
  kind: 'source',
  category: 'Notes',
  description: 'Plays the notes of a MIDI file.',
  help: `Each channel becomes the instrument of that number, and the file's tempo map gives the times in seconds. A pitch bend at a note's start goes into its pitch. Programs and controllers, such as the sustain pedal, become control events, which follow the notes and are exported again.

The node can also hold notes of its own. They play when no file is named, when the file is missing, and when useExistingNotes is on.`,
  properties: {
    filename: {
      type: 'file',
      label: 'File',
      extensions: ['.mid', '.midi', '.kar', '.rmi', '.rmid', '.smf'],
      description: 'The MIDI file, relative to the piece.',
    },
    useExistingNotes: {
      type: 'boolean',
      default: false,
      label: 'Use stored notes',
      description: 'Plays the stored notes even if the file is there.',
    },
    notes: {
      type: 'notes',
      rows: true,
      label: 'Stored notes',
      advanced: true,
      description: 'Notes kept in the piece.',
    },
  },
  summary: ({ filename, useExistingNotes, notes }) =>
    useExistingNotes || (!filename && notes.count > 0) ? 'stored notes' : baseName(filename) || 'no file yet',
  generate(context) {
    const { filename, useExistingNotes, notes } = context.properties;
    const place = { property: 'filename' };
    if (useExistingNotes && notes.count > 0) return notes;
    if (!filename) {
      if (notes.count === 0) context.warn('has no file, so it is silent. Choose a MIDI file.', place);
      return notes;
    }
    const report: Report = {
      warn: (message) => context.warn(`"${filename}" ${message}`, place),
      fail: (message) => context.fail(`"${filename}" ${message}`, place),
    };
    const file = context.file('filename');
    if (!file) {
      if (notes.count === 0) report.fail('was not found. Put it beside the piece, or choose another file.');
      report.warn('was not found, so the stored notes play. Put it beside the piece, or turn on useExistingNotes.');
      return notes;
    }
    const timeline = timelineOf(file, report, (events) => context.expect({ events }));
    return perform(timeline, context.score(timeline.events), report);
  },
  example: `<Repeat>
  count = 2
  <MidiFile>
    name = Ode to Joy
    useExistingNotes = true
    [144 1 0 0.5 E4 74 0 0 0 0 1]
    [144 4 0 2 C3 70 0 0 0 0 1]
    [144 1 0.5 0.5 E4 72 0 0 0 0 1]
    [144 1 1 0.5 F4 74 0 0 0 0 1]
    [144 1 1.5 0.5 G4 76 0 0 0 0 1]
    [144 1 2 0.5 G4 76 0 0 0 0 1]
    [144 4 2 2 G2 70 0 0 0 0 1]
    [144 1 2.5 0.5 F4 74 0 0 0 0 1]
    [144 1 3 0.5 E4 72 0 0 0 0 1]
    [144 1 3.5 0.5 D4 70 0 0 0 0 1]
  </MidiFile>
</Repeat>`,
});
