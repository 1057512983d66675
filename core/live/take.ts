import type { Input } from '../api/arrangement.ts';

/** An input and when it came, in seconds from the start of the performance. */
export interface TimedInput extends Input {
  time: number;
}
