/** The last stretch of a performance, for showing it. */
import { AXIS } from '../api/space.ts';
import { ScoreTable } from '../score/table.ts';
import type { Delivery } from './stream.ts';

const SECONDS_KEPT = 120;
const MOST_EVENTS = 5000;

export class RecentNotes {
  private events: { voice: number; vector: number[] }[] = [];

  add({ notes, voices, cuts }: Delivery): void {
    if (cuts.length > 0) {
      const ends = new Map(cuts.map(({ voice, time }) => [voice, time]));
      this.events = this.events.filter(({ voice, vector }) => {
        const left = (ends.get(voice) ?? Infinity) - vector[AXIS.time];
        vector[AXIS.duration] = Math.min(vector[AXIS.duration], left);
        return left > 0;
      });
    }
    for (let i = Math.max(0, notes.count - MOST_EVENTS); i < notes.count; i++)
      this.events.push({ voice: voices[i], vector: notes.event(i) });
    if (this.events.length > 2 * MOST_EVENTS) this.events = this.events.slice(-MOST_EVENTS);
  }

  /** In time order. */
  scoreAt(time: number): ScoreTable {
    this.events = this.events
      .filter(({ vector }) => vector[AXIS.time] + vector[AXIS.duration] > time - SECONDS_KEPT)
      .slice(-MOST_EVENTS);
    const score = new ScoreTable(0, this.events.length);
    for (const { vector } of this.events) score.add(vector);
    score.sortByTime();
    return score;
  }
}
