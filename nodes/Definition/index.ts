import { defineNode, IDENTITY } from '../../core/api/index.ts';

export default defineNode({
  type: 'Definition',
  kind: 'transform',
  category: 'Structure',
  description: 'A named group that is silent where it stands, and sounds wherever a Use names it.',
  help: 'Its parameters are names that any number inside it may use in an expression. Each Use can set them.',
  properties: {
    parameters: { type: 'bindings', description: 'Names and their default values, as in `shift = 0; speed = 1`.' },
  },
  example: `<Sequence>
  <Definition>
    name = Fifth
    parameters = root = C4
    <Notes>
      [144 1 0 0.5 root 72 0 0 0 0 1]
      [144 1 0.5 0.5 root+7/12 72 0 0 0 0 1]
    </Notes>
  </Definition>
  <Use symbol = Fifth>
  <Use>
    symbol = Fifth
    arguments = root = F4
  </Use>
</Sequence>`,
  summary: ({ parameters }) =>
    Object.keys(parameters).length > 0 ? `takes ${Object.keys(parameters).join(', ')}` : 'sounds through a Use',
  matrix: () => IDENTITY,
});
