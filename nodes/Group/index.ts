import { defineNode } from '../../core/api/index.ts';

export default defineNode({
  type: 'Group',
  kind: 'arranger',
  category: 'Structure',
  description: 'Plays its inputs together.',
  help: 'It lasts as long as its longest child. With `end = shortest` it ends with the first child to end, and cuts the others off there, endless ones too.',
  properties: {
    end: {
      type: 'choice',
      default: 'longest',
      options: ['longest', 'shortest'],
      description: 'The child that it ends with.',
    },
  },
  example: `<Group>
  <Notes>
    [144 1 0 0.5 E4 72 0 0 0 0 1]
    [144 1 0.5 0.5 F4 72 0 0 0 0 1]
    [144 1 1 1 G4 72 0 0 0 0 1]
  </Notes>
  <Note [144 4 0 2 C3 72 0 0 0 0 1]>
</Group>`,
  summary: ({ end }) => (end === 'shortest' ? 'together, until the first ends' : 'together'),
  endless: ({ end }, children) =>
    end === 'shortest' ? children.length > 0 && children.every(Boolean) : children.some(Boolean),
  *arrange({ properties, childCount }) {
    const voices: number[] = [];
    for (let child = 0; child < childCount; child++) voices.push(yield { child, time: 0 });
    if (properties.end === 'longest' || childCount === 0) return;
    const end = yield { firstEndOf: voices };
    for (const voice of voices) yield { stop: voice, time: end };
    return end;
  },
});
