import { readAiff } from './aiff.ts';
import { readFlac } from './flac.ts';
import { damaged, type Sound, SoundError, tagAt, unsupported } from './sound.ts';
import { readWav } from './wav.ts';

/** Taggers put ID3 tags before files of any format. Their size is four bytes of seven bits. */
function afterTag(bytes: Uint8Array): Uint8Array {
  if (tagAt(bytes, 0, 3) !== 'ID3') return bytes;
  const size = bytes.subarray(6, 10).reduce((sum, byte) => sum * 128 + byte, 0);
  return bytes.subarray(size + (bytes[5] & 16 ? 20 : 10));
}

function readAnyFormat(bytes: Uint8Array): Sound {
  const [magic, form] = [tagAt(bytes, 0), tagAt(bytes, 8)];
  if (['RIFF', 'RIFX', 'RF64', 'BW64'].includes(magic) && form === 'WAVE') return readWav(bytes);
  if (magic === 'FORM' && (form === 'AIFF' || form === 'AIFC')) return readAiff(bytes);
  if (magic === 'fLaC') return readFlac(bytes);
  if (magic === 'OggS') throw unsupported('is an Ogg file');
  if (tagAt(bytes, 4) === 'ftyp') throw unsupported('is an MPEG-4 file');
  if (bytes[0] === 255 && bytes[1] >= 224) throw unsupported('is an MP3 or AAC file');
  throw new SoundError(`is ${bytes.length ? 'not a sound file' : 'empty'}. Choose a WAV, AIFF or FLAC file.`);
}

/** Goes by what the file holds, whatever its name. */
export function openSound(bytes: Uint8Array): Sound {
  const sound = readAnyFormat(afterTag(bytes));
  if (sound.channels < 1) throw damaged('its header gives it no channel');
  if (!(sound.rate >= 100 && sound.rate <= 4e6)) throw damaged(`its header gives a sample rate of ${sound.rate} Hz`);
  return sound;
}
