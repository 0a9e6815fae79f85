/** A longer range is a slip, and only its ends are read. */
const LONGEST_RANGE = 100;

/** The whole numbers from one to another. */
export function numbersBetween(first: number, last: number): number[] {
  const count = last - first + 1;
  if (count < 1 || count > LONGEST_RANGE) return [first, last];
  return Array.from({ length: count }, (_, step) => first + step);
}
