import { defineNode } from '../../core/api/index.ts';

export default defineNode({
  type: 'Sequence',
  kind: 'arranger',
  category: 'Structure',
  description: 'Plays its inputs one after another.',
  help: 'Each child starts when the one before it ends, however that child decides its length.',
  ordered: true,
  properties: {},
  example: `<Sequence>
  <Note [144 3 0 0.5 C5 72 0 0 0 0 1]>
  <Note [144 3 0 0.25 G4 70 0 0 0 0 1]>
  <Note [144 3 0 0.25 A4 70 0 0 0 0 1]>
  <Note [144 3 0 1 E5 74 0 0 0 0 1]>
</Sequence>`,
  summary: () => 'one after another',
  *arrange(context) {
    let time = 0;
    for (let child = 0; child < context.childCount; child++) time += yield { lengthOf: yield { child, time } };
    return time;
  },
});
