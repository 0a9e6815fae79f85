/** Projects that share a file can each say the same of it. The first of each is kept. */
export function distinct<Value>(values: Value[], identityOf = (value: Value): unknown => value): Value[] {
  const byIdentity = new Map<string, Value>();
  for (const value of values) {
    const identity = JSON.stringify(identityOf(value));
    if (!byIdentity.has(identity)) byIdentity.set(identity, value);
  }
  return [...byIdentity.values()];
}
