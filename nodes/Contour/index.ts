import { defineNode } from '../../core/api/index.ts';
import { extentOf } from '../../core/theory/dimensions.ts';
import { envelopeFault, envelopeOf } from '../../core/theory/envelope.ts';

export default defineNode({
  type: 'Contour',
  kind: 'processor',
  category: 'Transform',
  description: 'Shapes one dimension by a curve drawn across another, such as loudness across time.',
  help: `Each note's value in the range dimension is multiplied by scaleFactor × envelope + translationFactor. The envelope spans the notes, from their least value in the domain dimension to their greatest.

Breakpoints are triples: a share of the span, the level reached at its end, and a curvature. A curvature of 0 is straight, a positive one starts slowly, and a negative one fast.

Half the decibels is nearly silence, so for dynamics keep the product between about 0.7 and 1.1.`,
  controls: true,
  properties: {
    rangeDimension: { type: 'dimension', default: 'decibels', label: 'Shape', description: 'What is multiplied.' },
    domainDimension: { type: 'dimension', default: 'time', label: 'Across', description: 'What the envelope spans.' },
    initialAmplitude: { type: 'number', default: 0, step: 0.05, description: 'The level at the start.' },
    breakpoints: {
      type: 'numbers',
      default: [0.5, 1, 0, 0.5, 0, 0],
      editor: 'envelope',
      start: 'initialAmplitude',
      description: 'Triples of share of the span, level and curvature.',
    },
    scaleFactor: { type: 'number', default: 1, initial: '0.25', step: 0.05, description: 'Multiplies the envelope.' },
    translationFactor: {
      type: 'number',
      default: 0,
      initial: '0.8',
      step: 0.05,
      description: 'Is added to the scaled envelope.',
    },
  },

  summary: ({ rangeDimension, domainDimension }) => `${rangeDimension} across ${domainDimension}`,

  process(notes, context) {
    const { domainDimension, rangeDimension, scaleFactor, translationFactor, breakpoints } = context.properties;
    const fault = envelopeFault(breakpoints);
    if (fault) context.fail(`breakpoints ${fault}`, { property: 'breakpoints' });
    if (rangeDimension === 'id' || rangeDimension === 'unity')
      context.fail(`cannot shape ${rangeDimension}. Choose a dimension such as decibels or octave.`, {
        property: 'rangeDimension',
      });
    const envelope = envelopeOf(breakpoints, context.properties.initialAmplitude);
    const { min, range } = extentOf(notes, domainDimension);
    const values = notes.write(rangeDimension);
    const domain = notes.read(domainDimension);
    for (let i = 0; i < values.length; i++)
      values[i] *= scaleFactor * envelope(range > 0 ? (domain[i] - min) / range : 0) + translationFactor;
    return notes;
  },

  example: `<Contour>
  name = A long swell and a quick fall
  breakpoints = [0.75 1 1 0.25 0 -2]
  scaleFactor = 0.3
  translationFactor = 0.75
  <Repeat>
    count = 12
    interval = 0.5
    <Notes>
      [144 1 0 0.5 A3 74 0 0 0 0 1]
      [144 1 0.125 0.375 E4 72 0 0 0 0 1]
      [144 1 0.25 0.25 B4 72 0 0 0 0 1]
      [144 1 0.375 0.25 C5 72 0 0 0 0 1]
    </Notes>
  </Repeat>
</Contour>`,
});
