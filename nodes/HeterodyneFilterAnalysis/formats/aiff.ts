import { type Layout, pcmSound } from './pcm.ts';
import { chunksOf, damaged, type Sound, tagAt, UNKNOWN_SIZE, unsupported, viewOf } from './sound.ts';

/** AIFC's compression types, in lower case, by how they differ from big-endian whole numbers. */
const COMPRESSIONS = new Map<string, Partial<Layout>>([
  ['none', {}],
  ['twos', {}],
  ['sowt', { littleEndian: true }],
  ['raw ', { encoding: 'unsigned' }],
  ['in24', { width: 3 }],
  ['in32', { width: 4 }],
  ['42ni', { width: 3, littleEndian: true }],
  ['23ni', { width: 4, littleEndian: true }],
  ['fl32', { encoding: 'float', width: 4 }],
  ['fl64', { encoding: 'float', width: 8 }],
  ['ulaw', { encoding: 'mu-law', width: 1 }],
  ['alaw', { encoding: 'A-law', width: 1 }],
]);

/** An IEEE 754 number of 80 bits. */
const extendedAt = (view: DataView, at: number): number =>
  Number(view.getBigUint64(at + 2)) * 2 ** (view.getUint16(at) - 16383 - 63);

export function readAiff(bytes: Uint8Array): Sound {
  const chunks = chunksOf(bytes, false);
  const format = chunks.get('COMM')?.body;
  const sound = chunks.get('SSND')?.body;
  if (!format || format.length < 18) throw damaged('its COMM chunk is missing or cut short');
  if (!sound || sound.length < 8) throw damaged('it has no SSND chunk');

  const type = tagAt(bytes, 8) === 'AIFC' && format.length >= 22 ? tagAt(format, 18) : 'NONE';
  const compression = COMPRESSIONS.get(type.toLowerCase());
  if (!compression) throw unsupported(`is a compressed AIFF file (type ${JSON.stringify(type)})`);
  const view = viewOf(format);
  const layout: Layout = {
    rate: extendedAt(view, 8),
    channels: view.getUint16(0),
    width: Math.ceil(view.getUint16(6) / 8),
    encoding: 'signed',
    littleEndian: false,
    ...compression,
  };
  const size = view.getUint32(2) * layout.channels * layout.width;
  const data = sound.subarray(8 + viewOf(sound).getUint32(0)).subarray(0, size);
  return pcmSound(data, layout, data.length < size && size < UNKNOWN_SIZE);
}
