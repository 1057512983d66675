import { readTake, type TimedInput } from '../core/live/take.ts';
import { decode } from '../core/mml/decode.ts';
import { readWhole } from './read-whole.ts';

export const readTakeFile = (path: string): TimedInput[] => readTake(decode(readWhole(path)).text);
