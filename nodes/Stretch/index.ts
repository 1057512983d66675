import { affine, defineNode } from '../../core/api/index.ts';
import { seconds } from '../../core/theory/words.ts';

export default defineNode({
  type: 'Stretch',
  kind: 'arranger',
  category: 'Time',
  description: "Plays its inputs together, each fitted to a length or to one input's length.",
  help: 'Each child is sped up or slowed down on its own, so three notes and four notes become three against four. To keep several children in step, put them in a Group first.',
  ordered: true,
  properties: {
    length: { type: 'number', default: 4, min: 0.001, step: 0.25, unit: 's', description: 'The length to fit.' },
    child: {
      type: 'number',
      min: 1,
      integer: true,
      description: 'If set, the others take the length of this child instead. The first is 1.',
    },
  },
  example: `<Stretch>
  child = 1
  <Phrase>
    text = I2 (C, G, E G,)*3 C,4
  </Phrase>
  <Phrase>
    text = (e g c')*3 g3
  </Phrase>
</Stretch>`,
  summary: ({ length, child }) => (child === undefined ? `to ${seconds(length)}` : `as long as child ${child}`),
  *arrange(context) {
    const { length, child: model } = context.properties;
    if (model !== undefined && model > context.childCount)
      context.fail(`child is ${model}, but it has ${context.childCount}. Wire in another, or lower child.`, {
        property: 'child',
      });
    const target = model === undefined ? length : context.childLength(model - 1);
    if (target <= 0)
      context.fail(`child ${model} has no length to fit the others to. Choose another.`, { property: 'child' });
    for (let child = 0; child < context.childCount; child++) {
      const own = context.childLength(child);
      const factor = own > 0 ? target / own : 1;
      yield { time: 0, child, matrix: affine({ scale: { time: factor, duration: factor } }) };
    }
    return target;
  },
});
