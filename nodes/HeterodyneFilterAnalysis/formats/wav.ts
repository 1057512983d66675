import { type Layout, pcmSound } from './pcm.ts';
import { chunksOf, damaged, type Sound, tagAt, UNKNOWN_SIZE, unsupported, viewOf } from './sound.ts';

const ENCODINGS: Readonly<Record<number, Layout['encoding']>> = { 1: 'signed', 3: 'float', 6: 'A-law', 7: 'mu-law' };
const EXTENSIBLE = 0xfffe;

export function readWav(bytes: Uint8Array): Sound {
  const littleEndian = tagAt(bytes, 0) !== 'RIFX';
  const chunks = chunksOf(bytes, littleEndian);
  const format = chunks.get('fmt ')?.body;
  const data = chunks.get('data');
  if (!format || format.length < 16) throw damaged('its format chunk is missing or cut short');
  if (!data) throw damaged('it has no data chunk');

  const view = viewOf(format);
  const stated = view.getUint16(0, littleEndian);
  const code = stated === EXTENSIBLE && format.length >= 26 ? view.getUint16(24, littleEndian) : stated;
  if (!ENCODINGS[code]) throw unsupported(`is a compressed WAV file (format ${code})`);
  const channels = view.getUint16(2, littleEndian);
  const packed = Math.ceil(view.getUint16(14, littleEndian) / 8);
  const aligned = view.getUint16(12, littleEndian) / channels;
  const width = Number.isInteger(aligned) && aligned > packed ? aligned : packed;
  const encoding = code === 1 && width === 1 ? 'unsigned' : ENCODINGS[code];
  const layout = { rate: view.getUint32(4, littleEndian), channels, width, encoding, littleEndian };

  if (data.size > 0 && data.size < UNKNOWN_SIZE) return pcmSound(data.body, layout, data.body.length < data.size);
  // RF64 keeps the true size in a chunk of its own.
  const sizes = chunks.get('ds64')?.body;
  const size = sizes && sizes.length >= 16 ? Number(viewOf(sizes).getBigUint64(8, true)) : 0;
  return pcmSound(bytes.subarray(data.start, data.start + (size || bytes.length)), layout, false);
}
