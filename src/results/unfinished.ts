import { warning, type Problem } from '../problems/problem.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { ResultsFile } from './read-run.ts';
import type { Run } from './run.ts';

/** A run that is going on reads like one that died. Only this much silence tells them apart. */
export const SILENCE_MS = 10_000;

export const UNFINISHED = 'unfinished-results';

interface Read {
  files: ResultsFile[];
  problems: Problem[];
}

function stopsShort({ flaw, trouble }: Run): boolean {
  return flaw !== null || trouble?.kind === 'early' || trouble?.kind === 'explained';
}

async function isFresh(workspace: Workspace, source: string): Promise<boolean> {
  const time = await workspace.timeOf(source);
  // A time that is far ahead comes from a wrong clock, and must not hide a failure for that long.
  return time !== undefined && Math.abs(Date.now() - time.at) < SILENCE_MS;
}

/** Leaves out the results files that stop short and have just been written to, with a warning for each. */
export async function withoutUnfinished(workspace: Workspace, { files, problems }: Read): Promise<Read> {
  const short = files.filter(({ runs }) => runs.some(stopsShort)).map(({ source }) => source);
  const unread = problems.flatMap(({ rule, file }) => (rule === 'unreadable' && file !== undefined ? file : []));
  const unfinished = new Set<string | undefined>();
  for (const source of new Set([...short, ...unread])) {
    if (await isFresh(workspace, source)) unfinished.add(source);
  }
  const message = 'it seems to be still being written, so its results are not shown yet';
  return {
    files: files.filter(({ source }) => !unfinished.has(source)),
    problems: [
      ...problems.filter(({ file }) => !unfinished.has(file)),
      ...[...unfinished].map((source) => warning(UNFINISHED, message, source)),
    ],
  };
}
