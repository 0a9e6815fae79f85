import { patchFor } from '../edit/patch.ts';
import { isReplacement, type Outcome, type Wanted } from '../edit/wanted.ts';
import { printEntries } from '../lock/format.ts';
import type { Lock } from '../lock/lock.ts';
import { readLock } from '../lock/read.ts';
import { withCarriedOver, withNewLinks, withoutUnused, type Rewritten } from '../lock/update.ts';
import type { Verdict } from '../match/verdict.ts';
import { causeOf, isError, unwritable, type Problem } from '../problems/problem.ts';
import { lockFileOf } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import { mayExist } from '../workspace/workspace.ts';
import { saveFile } from '../workspace/write.ts';
import { TestPaths } from './test-paths.ts';

const NO_PATCH = Buffer.alloc(0);

/** Whether a link that the snapshot lacks is surely in no test of the project. */
export function hasAllLinks({ options, problems }: Snapshot): boolean {
  return options.hasAllTests === true && !problems.some(isError);
}

/**
 * Changes the lock as it is on the disk now, which another run may have written since the snapshot was taken.
 * A dry run gives the change as a patch instead.
 */
export async function updateLock(
  { workspace, options }: Snapshot,
  update: (lock: Lock | undefined) => Lock,
  dryRun = false,
): Promise<Buffer> {
  const file = lockFileOf(options);
  const lock = mayExist(workspace, file) ? await readLock(workspace, file) : undefined;
  const text = printEntries(update(lock).entries);
  const before = Buffer.from(lock ? await workspace.readBytes(file) : []);
  // A checkout on Windows may have given it other line ends.
  const after = before.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
  if (before.toString() === after) return NO_PATCH;
  if (dryRun) return patchFor(new TestPaths().inPatch(file), before, Buffer.from(after));
  await saveFile(workspace.absolute(file), after);
  return NO_PATCH;
}

/** Keeps the lock, if there is one, in step with the links that were written. */
export async function followEdits(
  snapshot: Snapshot,
  wanted: Wanted[],
  outcomes: Outcome[],
  { dryRun, vouches }: { dryRun?: boolean; vouches: boolean },
): Promise<{ patch: Buffer; problems: Problem[] }> {
  const { lock, matcher, verdicts } = snapshot;
  const rewritten: Rewritten[] = [];
  const added: Verdict[] = [];
  for (const [index, outcome] of outcomes.entries()) {
    if (outcome.status !== 'planned') continue;
    const one = wanted[index];
    const verdict = matcher.verdictOn(outcome.link);
    if (isReplacement(one)) rewritten.push({ ...verdict, old: one.old });
    else if (vouches) added.push(verdict);
  }
  if (!lock || rewritten.length + added.length === 0) return { patch: NO_PATCH, problems: [] };

  const replaced = new Set(rewritten.map(({ old }) => old));
  const earlier = verdicts.map(({ link }) => link);
  const standing = [...earlier.filter((link) => !replaced.has(link)), ...rewritten.map(({ link }) => link)];
  const update = (latest = lock): Lock => {
    const updated = withNewLinks(withCarriedOver(latest, rewritten), added, verdicts, matcher.documents);
    return hasAllLinks(snapshot) ? withoutUnused(updated, standing, [...replaced]) : updated;
  };
  try {
    return { patch: await updateLock(snapshot, update, dryRun), problems: [] };
  } catch (error) {
    const problem = unwritable(lockFileOf(snapshot.options), `lacks the links that were written: ${causeOf(error)}`);
    return { patch: NO_PATCH, problems: [problem] };
  }
}
