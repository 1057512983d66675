/** What a performance has still to do, in time order. */

/** At one moment voices start and wake first, then hear each other, and only then are notes made from their values. */
export const TURN = { wake: 0, message: 1, refresh: 2, sound: 3, retire: 4 } as const;

export interface Task {
  /** Asked again whenever the clocks change. */
  when(): number;
  turn: number;
  run(): void;
}

interface Entry {
  time: number;
  /** The time in nanoseconds, so that sums that differ only by rounding are one moment. */
  tick: number;
  serial: number;
  task: Task;
}

const precedes = (a: Entry, b: Entry): boolean =>
  (a.tick - b.tick || a.task.turn - b.task.turn || a.serial - b.serial) < 0;

export class Queue {
  private heap: Entry[] = [];
  private serial = 0;

  add(task: Task, serial = this.serial++): void {
    const time = task.when();
    if (!(time < Infinity)) return;
    const entry = { time, tick: Math.round(time * 1e9), serial, task };
    let at = this.heap.length;
    for (; at > 0 && precedes(entry, this.heap[(at - 1) >> 1]); at = (at - 1) >> 1)
      this.heap[at] = this.heap[(at - 1) >> 1];
    this.heap[at] = entry;
  }

  /** The time of the next task; Infinity if there is none. */
  get next(): number {
    return this.heap[0]?.time ?? Infinity;
  }

  take(): Task {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop() as Entry;
    if (last === first) return first.task;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return first.task;
  }

  retime(): void {
    for (const { task, serial } of this.heap.splice(0)) this.add(task, serial);
  }
}
