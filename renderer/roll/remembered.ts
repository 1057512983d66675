/** Gives the last result again for as long as the arguments are the same objects. */
export function remembered<Arguments extends unknown[], Result>(
  compute: (...values: Arguments) => Result,
): (...values: Arguments) => Result {
  let last: { values: Arguments; result: Result } | undefined;
  return (...values) => {
    if (!last?.values.every((value, i) => value === values[i])) last = { values, result: compute(...values) };
    return last.result;
  };
}
