import { checkoutOf } from './checkout.ts';
import { git } from './git.ts';
import { realPathOf } from './walk.ts';

/** Why git history cannot be followed, and how to get it. */
export interface HistoryGap {
  /** Whether there is history that could be had. */
  exists: boolean;
  cause: string;
}

const lacking = (cause: string): HistoryGap => ({ exists: true, cause });

/** Undefined where the whole history of a folder can be read. */
export async function historyGapOf(folder: string): Promise<HistoryGap | undefined> {
  const checkout = checkoutOf(realPathOf(folder));
  if (checkout === undefined) return { exists: false, cause: 'it is in no git checkout; use a clone of the specs' };
  const isShallow = await git(folder, 'rev-parse', '--is-shallow-repository');
  if (isShallow === undefined) {
    return (await git('.', '--version')) === undefined
      ? lacking('git cannot be started; install it')
      : lacking(
          `git refuses the checkout; if another user owns it, run git config --global --add safe.directory ${checkout}`,
        );
  }
  if (isShallow.trim() === 'true')
    return lacking('the clone is shallow; run git fetch --unshallow, or check out with fetch-depth: 0');
  if (await git(folder, 'config', '--get-regexp', String.raw`^remote\..*\.promisor$|^extensions\.partialclone$`)) {
    const objects = await git(folder, 'rev-list', '--objects', '--missing=print', 'HEAD', '--', '.');
    if (objects === undefined || /^\?/m.test(objects))
      return lacking('the clone is partial; run git fetch --refetch --no-filter, or clone without --filter');
  }
  const isCommitted = await git(folder, 'log', '-1', '--format=%h', '--', '.');
  return isCommitted ? undefined : { exists: false, cause: 'nothing in it is committed; commit the specs' };
}
