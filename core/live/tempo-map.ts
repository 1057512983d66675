/** While a performance follows a MIDI clock, the piece's seconds pass faster or slower than real ones. */
import type { ScoreTable } from '../score/table.ts';
import { isTempo, type TimedInput } from './take.ts';

interface Stretch {
  real: number;
  piece: number;
  /** Seconds of the piece in a real second. */
  speed: number;
}

export class TempoMap {
  private stretches: Stretch[] = [{ real: 0, piece: 0, speed: 1 }];

  /** `tempo` is the piece's own, in beats a minute. */
  constructor(public tempo: number) {}

  /** Follows a `tempo` input, whose value is beats a minute, and ignores any other. */
  take({ source, value, time }: TimedInput): void {
    const beats = Number(value);
    if (source === 'tempo' && isTempo(beats))
      this.stretches.push({ real: time, piece: this.pieceTime(time), speed: beats / this.tempo });
  }

  private at(clock: 'real' | 'piece', time: number): Stretch {
    let low = 0;
    for (let high = this.stretches.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (this.stretches[middle][clock] <= time) low = middle;
      else high = middle - 1;
    }
    return this.stretches[low];
  }

  pieceTime(time: number): number {
    const { real, piece, speed } = this.at('real', time);
    return piece + (time - real) * speed;
  }

  realTime(time: number): number {
    const { real, piece, speed } = this.at('piece', time);
    return real + (time - piece) / speed;
  }

  /** Changes a score's times and durations to real ones. */
  apply(score: ScoreTable): ScoreTable {
    if (
      this.stretches.length === 1 &&
      this.stretches[0].speed === 1 &&
      this.stretches[0].real === this.stretches[0].piece
    )
      return score;
    const [times, durations] = [score.write('time'), score.write('duration')];
    for (let i = 0; i < score.count; i++) {
      const start = this.realTime(times[i]);
      durations[i] = this.realTime(times[i] + durations[i]) - start;
      times[i] = start;
    }
    return score;
  }

  /** Lets go of what lies wholly before a real time. */
  forget(before: number): void {
    this.stretches = this.stretches.slice(this.stretches.indexOf(this.at('real', before)));
  }
}
