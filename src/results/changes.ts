import { dirname, resolve } from 'node:path';
import { groupBy } from '../collections.ts';
import { checkoutOf } from '../workspace/checkout.ts';
import { git } from '../workspace/git.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { SLACK_MS } from './age.ts';
import type { Change } from './outcome.ts';

const MS_PER_SECOND = 1000;
/** Starts each commit in a log. No path starts with it. */
const COMMIT_MARK = '/';

async function pathsFrom(checkout: string, ...args: string[]): Promise<string[] | undefined> {
  const printed = await git(checkout, '-c', 'core.fsmonitor=false', ...args);
  return printed?.split('\0');
}

/** The latest commit of each file that has one since a time. A merge counts for the files that it brings in. */
async function commitsSince(checkout: string, since: number): Promise<Map<string, number> | undefined> {
  const limit = `--max-age=${Math.floor(since / MS_PER_SECOND)}`;
  const shape = [`--format=${COMMIT_MARK}%ct`, '--name-only', '--no-renames', '--no-show-signature', '--root', '-z'];
  const entries = await pathsFrom(checkout, 'log', '--first-parent', '-m', limit, ...shape);
  if (!entries) return undefined;
  const times = new Map<string, number>();
  let time = 0;
  for (const entry of entries) {
    const path = entry.replace(/^\n/, '');
    if (path.startsWith(COMMIT_MARK)) time = Number(path.slice(COMMIT_MARK.length)) * MS_PER_SECOND;
    else if (!times.has(path)) times.set(path, time);
  }
  return times;
}

/** By absolute path, the files that git has as they are. A commit from before `since` is given that time. */
async function commitTimes(checkout: string, since: number): Promise<Map<string, number>> {
  const [tracked, edited, commits] = await Promise.all([
    pathsFrom(checkout, 'ls-files', '-z'),
    pathsFrom(checkout, 'diff', '--name-only', '--no-renames', '--no-ext-diff', '-z', 'HEAD'),
    commitsSince(checkout, since),
  ]);
  if (!tracked || !edited || !commits) return new Map();
  const isEdited = new Set(edited);
  const unchanged = tracked.filter((path) => !isEdited.has(path));
  return new Map(unchanged.map((path) => [resolve(checkout, path), commits.get(path) ?? since]));
}

/**
 * When each file last changed: at its own time, or at its last commit if that is earlier and git has it unchanged,
 * since a checkout resets the times of files. Git is asked only about files that seem newer than `earliestRun`.
 */
export async function lastChanges(
  workspace: Workspace,
  files: string[],
  earliestRun: number,
): Promise<Map<string, Change>> {
  const changes = new Map<string, Change>();
  const seemNewer: { path: string; change: Change }[] = [];
  for (const file of files) {
    const time = await workspace.timeOf(file);
    if (!time) continue;
    const change = { at: time.at, isCommitted: false };
    changes.set(file, change);
    if (time.isOnDisk && time.at > earliestRun + SLACK_MS) seemNewer.push({ path: workspace.real(file), change });
  }
  for (const [checkout, inside] of groupBy(seemNewer, ({ path }) => checkoutOf(dirname(path)))) {
    if (checkout === undefined) continue;
    const commits = await commitTimes(checkout, earliestRun);
    for (const { path, change } of inside) {
      change.isCommitted = commits.has(path);
      change.at = Math.min(change.at, commits.get(path) ?? Infinity);
    }
  }
  return changes;
}
