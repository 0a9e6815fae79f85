import type { Change, RunFacts } from './outcome.ts';

/** Copying a project gives its files times that differ a little, in any order. */
export const SLACK_MS = 60_000;

export function isDated({ savedAt, startedAt }: RunFacts): boolean {
  return savedAt !== undefined || startedAt !== undefined;
}

/**
 * Whether a run is older than the last change of a test file. The run's own timestamp is from another machine's clock,
 * and copying resets the times of files, so it counts only against a commit.
 */
export function isOlder({ savedAt, startedAt }: RunFacts, change: Change | undefined): boolean {
  if (!change) return false;
  const isBefore = (time: number | undefined): boolean => time !== undefined && time + SLACK_MS < change.at;
  return isBefore(savedAt) || (change.isCommitted && isBefore(startedAt));
}
