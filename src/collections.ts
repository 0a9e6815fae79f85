export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export function groupBy<Key, Value>(values: Iterable<Value>, keyOf: (value: Value) => Key): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

export function sum<Value>(values: Iterable<Value>, amountOf: (value: Value) => number): number {
  let total = 0;
  for (const value of values) total += amountOf(value);
  return total;
}

/** What a map has for a key, which is computed and added the first time. */
export function getOrAdd<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  compute: (key: Key) => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = compute(key)));
  return value;
}

/** Computes once for each object, and lets the result go when the object goes. */
export function memoize<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => getOrAdd(known, key, compute);
}

/** The index of the first value that passes, in a list where all later values pass too. */
export function firstIndex<Value>(values: ArrayLike<Value>, passes: (value: Value) => boolean, from = 0): number {
  let low = from;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(values[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Splits a list wherever two neighbours do not go together. */
export function runsIn<Value>(values: Value[], goTogether: (before: Value, next: Value) => boolean): Value[][] {
  const runs: Value[][] = [];
  values.forEach((value, index) =>
    index > 0 && goTogether(values[index - 1], value) ? runs.at(-1)!.push(value) : runs.push([value]),
  );
  return runs;
}

/** Computes a value when it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
