import { defineNode } from '../../core/api/index.ts';
import { linesOf, orderConnections, readConnections, receiverOf } from '../../core/theory/cues.ts';
import { rounded } from '../../core/theory/words.ts';
import { Process, runsOnce } from './process.ts';
import { PROPERTIES } from './properties.ts';

export default defineNode({
  type: 'Poller',
  kind: 'arranger',
  category: 'Live',
  description: 'Takes a value again and again, sends it to its receivers, and plays its children with it.',
  help: `Numbers beneath it read the value as \`value\`, and any expression in the piece reads it by the Poller’s name. A receiver is a number, switch or choice of a named node, or a musical control of a matrix, as in \`Answer.transpose\`.

Its own expressions know \`value\`, \`count\` (polls since it started), \`time\` (seconds since then) and \`received\` (what another Poller last sent). With both \`values\` and an expression, the expression reads the list’s entry as \`value\`.

One that starts at a time and stops by its own conditions has a length. Any other stays ready to be started again.`,
  properties: PROPERTIES,
  example: `<Poller>
  values = [0 4 7 11 14 11 7 4]
  rate = count % 4 == 3 ? 0.4 : 0.2
  runTimes = 24
  <Note [144 3 0 0.3 C4+value/12 72 0 0 0 0 1]>
</Poller>`,
  summary: ({ expression, values, rate, startAt }) =>
    [
      expression ||
        (values.length > 0 ? values.slice(0, 6).map(rounded).join(' ') + (values.length > 6 ? ' …' : '') : 'counts'),
      rate === '' ? 'on receipt' : `every ${rate}${Number(rate) ? ' s' : ''}`,
      startAt < 0 && 'when started',
    ]
      .filter(Boolean)
      .join(', '),
  live: () => true,
  endless: (properties, children) => children.includes(true) || !runsOnce(properties),
  connections: ({ receivers, send, startIf, stopIf, triggerIf, startWhen, stopWhen, watch, runTill }) => [
    ...linesOf(receivers)
      .map(receiverOf)
      .map(({ node, property }) => ({ node, direction: 'to' as const, label: property ?? 'value' })),
    ...orderConnections(send),
    ...readConnections({ startIf, stopIf, triggerIf, startWhen, stopWhen, watch, runTill }),
  ],
  arrange: (context) => new Process(context).run(),
});
