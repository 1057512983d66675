import { defineNode } from '../../core/api/index.ts';
import { CUE_PROPERTIES, cueWatcher, describeCue, readConnections, testOf } from '../../core/theory/cues.ts';
import { seconds } from '../../core/theory/words.ts';

export default defineNode({
  type: 'Wait',
  kind: 'source',
  category: 'Live',
  description: 'Silence that lasts until its cue, so that a Sequence can hold for a performer.',
  help: 'A `stop` order from another node ends it too.',
  properties: {
    ...CUE_PROPERTIES,
    timeout: { type: 'number', min: 0, step: 0.5, unit: 's', description: 'It ends after this long even with no cue.' },
  },
  example: `<Sequence>
  <Note [144 7 0 1 G4 72 0 0 0 0 1]>
  <Wait>
    source = key
    match = a
    timeout = 4
  </Wait>
  <Note [144 7 0 2 C5 74 0 0 0 0 1]>
</Sequence>`,
  summary: (properties) =>
    `until ${describeCue(properties, properties.condition)}${properties.timeout === undefined ? '' : `, or ${seconds(properties.timeout)}`}`,
  live: () => true,
  connections: ({ source, match, condition }) => [
    ...(source === 'node' && match ? [{ node: match, direction: 'from' as const, label: 'cue' }] : []),
    ...readConnections({ condition }),
  ],
  generate: ({ score }) => score(),
  *arrange(context) {
    const isCue = cueWatcher(
      () => context.properties,
      () => testOf(context, 'condition'),
    );
    if (isCue(undefined)) return 0;
    for (;;) {
      const time = yield { listenUntil: context.properties.timeout ?? Infinity };
      const input = context.stage.input();
      if (!input || (input.source === 'message' && input.value === 'stop') || isCue(input)) return time;
    }
  },
});
