/** Storage can be switched off or full, and what it would keep then lasts for one page. */
export function withStorage<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
