import { defineNode } from '../../core/api/index.ts';

export default defineNode({
  type: 'Comment',
  kind: 'source',
  category: 'Structure',
  description: 'A remark on the canvas. It makes no sound.',
  help: 'Double-click it to write in it. It is saved with the piece, wherever you put it.',
  remark: 'text',
  properties: {
    text: { type: 'text', default: '', editor: 'multiline', description: 'What it says.' },
  },
  summary: ({ text }) => text.split('\n', 1)[0],
  generate: (context) => context.score(),
  example: `<Piece>
  <Comment>
    text = A rising fifth. Try answering it an octave lower.
  </Comment>
  <Notes>
    [144 1 0 0.5 8 70 0 0 0 0 1]
    [144 1 0.5 1.5 8+7/12 70 0 0 0 0 1]
  </Notes>
</Piece>
`,
});
