/** A stable sort of times that is linear for the times that music has. */

/** The first split is into so few buckets that writing to all of them, and then sorting each, stays within the cache. */
const FIRST_BUCKETS = 128;
/** Sorting by insertion may move each time this far on average. */
const SMALL = 12;
/** Splitting by value can be made to gain little each time; past this depth a comparison sort takes over. */
const MOST_SPLITS = 6;

export function isAscending(times: Float64Array, count: number): boolean {
  for (let i = 1; i < count; i++) if (times[i] < times[i - 1]) return false;
  return true;
}

// Each loop has a function to itself. A million notes are sorted once, and the compiler would otherwise start again at each loop.

export function extentOf(times: Float64Array): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < times.length; i++) {
    if (times[i] < min) min = times[i];
    if (times[i] > max) max = times[i];
  }
  return [min, max];
}

function tally(times: Float64Array, min: number, scale: number, ends: Uint32Array): void {
  for (let i = 0; i < times.length; i++) ends[(((times[i] - min) * scale) | 0) + 1]++;
}

function accumulate(ends: Uint32Array): void {
  for (let bucket = 1; bucket < ends.length; bucket++) ends[bucket] += ends[bucket - 1];
}

/** Turns each bucket's start into its end. */
function scatter(from: Run, to: Run, min: number, scale: number, ends: Uint32Array): void {
  const { times, order } = from;
  const { times: toTimes, order: toOrder } = to;
  const isFirst = order.length === 0;
  for (let i = 0; i < times.length; i++) {
    const place = ends[((times[i] - min) * scale) | 0]++;
    toTimes[place] = times[i];
    toOrder[place] = isFirst ? i : order[i];
  }
}

/** Sorts by insertion, unless that proves too much work. It leaves equal times in their order either way. */
function tidy(times: Float64Array, order: Uint32Array, start: number, end: number): boolean {
  let allowance = SMALL * (end - start);
  for (let i = start + 1; i < end; i++) {
    const time = times[i];
    if (time >= times[i - 1]) continue;
    const index = order[i];
    let j = i;
    for (; j > start && times[j - 1] > time; j--) {
      times[j] = times[j - 1];
      order[j] = order[j - 1];
    }
    times[j] = time;
    order[j] = index;
    allowance -= i - j;
    if (allowance < 0) return false;
  }
  return true;
}

/** Times, and the index that each began at. An empty `order` is 0, 1, 2… */
interface Run {
  times: Float64Array;
  order: Uint32Array;
}

function byComparison({ times, order }: Run, to: Run): void {
  const ranks = Array.from(times, (_, i) => i).sort((a, b) => times[a] - times[b] || a - b);
  ranks.forEach((rank, i) => {
    to.times[i] = times[rank];
    to.order[i] = order.length === 0 ? rank : order[rank];
  });
}

/** The working space of each depth, kept so that the many small buckets need no memory of their own. */
type Spaces = (Run & { ends: Uint32Array })[];

function spaceAt(spaces: Spaces, depth: number, count: number): Spaces[number] {
  if (!spaces[depth] || spaces[depth].times.length < count) {
    const room = 2 * count;
    spaces[depth] = { times: new Float64Array(room), order: new Uint32Array(room), ends: new Uint32Array(room + 1) };
  }
  return spaces[depth];
}

function distribute(from: Run, to: Run, ends: Uint32Array, spaces: Spaces, depth: number): void {
  const [min, max] = extentOf(from.times);
  const scale = (ends.length - 2) / (max - min);
  if (depth > MOST_SPLITS || !(scale > 0 && scale < Infinity)) {
    byComparison(from, to);
    return;
  }
  tally(from.times, min, scale, ends);
  accumulate(ends);
  scatter(from, to, min, scale, ends);
  if (depth > 0 && tidy(to.times, to.order, 0, to.times.length)) return;
  for (let bucket = 0, start = 0; bucket < ends.length - 1; start = ends[bucket++]) {
    const end = ends[bucket];
    const count = end - start;
    if (count <= 2 * SMALL ? tidy(to.times, to.order, start, end) : isAscending(to.times.subarray(start, end), count))
      continue;
    const target = { times: to.times.subarray(start, end), order: to.order.subarray(start, end) };
    const space = spaceAt(spaces, depth, count);
    space.times.set(target.times);
    space.order.set(target.order);
    const copy = { times: space.times.subarray(0, count), order: space.order.subarray(0, count) };
    distribute(copy, target, space.ends.subarray(0, count + 1).fill(0), spaces, depth + 1);
  }
}

/** Fills `sorted` with the times in ascending order, and `order` with the index that each came from. */
export function sortTimes(times: Float64Array, sorted: Float64Array, order: Uint32Array): void {
  const ends = new Uint32Array(Math.min(FIRST_BUCKETS, times.length) + 2);
  distribute({ times, order: new Uint32Array(0) }, { times: sorted, order }, ends, [], 0);
}
