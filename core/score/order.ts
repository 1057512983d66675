/** A stable sort of times that is linear for the times that music has. */

/** Buckets up to this size are sorted by insertion; fuller ones are split again. */
const SMALL = 24;
/** Splitting by value can be made to gain little each time; past this depth a comparison sort takes over. */
const MOST_SPLITS = 6;

export function isAscending(times: Float64Array, count: number): boolean {
  for (let i = 1; i < count; i++) if (times[i] < times[i - 1]) return false;
  return true;
}

function insertionSort(keys: Float64Array, order: Uint32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const key = keys[i];
    if (key >= keys[i - 1]) continue;
    const index = order[i];
    let j = i;
    for (; j > start && keys[j - 1] > key; j--) {
      keys[j] = keys[j - 1];
      order[j] = order[j - 1];
    }
    keys[j] = key;
    order[j] = index;
  }
}

/** Sorts `from` into `keys`, and the `indices` of its members (0, 1, 2… if none) into `order`. */
function distribute(
  from: Float64Array,
  indices: Uint32Array | undefined,
  keys: Float64Array,
  order: Uint32Array,
  splits: number,
): void {
  const count = from.length;
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < count; i++) {
    if (from[i] < min) min = from[i];
    if (from[i] > max) max = from[i];
  }
  const buckets = Math.max(2, count >>> 2);
  const scale = (buckets - 1) / (max - min);
  if (splits > MOST_SPLITS || !(scale > 0 && scale < Infinity)) {
    const ranks = Array.from(from, (_, i) => i).sort((a, b) => from[a] - from[b] || a - b);
    ranks.forEach((rank, i) => {
      keys[i] = from[rank];
      order[i] = indices ? indices[rank] : rank;
    });
    return;
  }
  const ends = new Uint32Array(buckets + 1);
  for (let i = 0; i < count; i++) ends[(((from[i] - min) * scale) | 0) + 1]++;
  for (let bucket = 1; bucket <= buckets; bucket++) ends[bucket] += ends[bucket - 1];
  for (let i = 0; i < count; i++) {
    const place = ends[((from[i] - min) * scale) | 0]++;
    keys[place] = from[i];
    order[place] = indices ? indices[i] : i;
  }
  for (let bucket = 0, start = 0; bucket < buckets; start = ends[bucket++]) {
    const end = ends[bucket];
    if (end - start <= SMALL) {
      insertionSort(keys, order, start, end);
      continue;
    }
    const crowded = keys.subarray(start, end);
    if (isAscending(crowded, crowded.length)) continue;
    distribute(crowded.slice(), order.slice(start, end), crowded, order.subarray(start, end), splits + 1);
  }
}

/** Fills `sorted` with the times in ascending order, and `order` with the index that each came from. */
export function sortTimes(times: Float64Array, sorted: Float64Array, order: Uint32Array): void {
  distribute(times, undefined, sorted, order, 0);
}
