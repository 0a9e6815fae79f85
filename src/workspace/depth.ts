import { checkoutOf } from './checkout.ts';
import { git } from './git.ts';
import { realPathOf } from './walk.ts';

/** Why git history cannot be followed, and how to get it. */
export interface HistoryGap {
  cause: string;
}

const PARTIAL_CLONE_SETTING = String.raw`^remote\..*\.promisor$|^extensions\.partialclone$`;

async function lacksObjects(checkout: string, path: string): Promise<boolean> {
  if (!(await git(checkout, 'config', '--get-regexp', PARTIAL_CLONE_SETTING))) return false;
  const objects = await git(checkout, 'rev-list', '--objects', '--missing=print', 'HEAD', '--', path);
  return objects === undefined || /^\?/m.test(objects);
}

async function causeOfGap(path: string): Promise<string | undefined> {
  const checkout = checkoutOf(path);
  if (checkout === undefined) return 'it is in no git checkout; use a clone of the specs';
  const isShallow = await git(checkout, 'rev-parse', '--is-shallow-repository');
  if (isShallow === undefined) {
    if ((await git('.', '--version')) === undefined) return 'git cannot be started; install it';
    return `git refuses the checkout; if another user owns it, run git config --global --add safe.directory ${checkout}`;
  }
  if (isShallow.trim() === 'true') {
    return 'the clone is shallow; run git fetch --unshallow, or check out with fetch-depth: 0';
  }
  if (await lacksObjects(checkout, path)) {
    return 'the clone is partial; run git fetch --refetch --no-filter, or clone without --filter';
  }
  const isCommitted = await git(checkout, 'log', '-1', '--format=%h', '--', path);
  return isCommitted ? undefined : 'nothing in it is committed; commit the specs';
}

/** Undefined where the whole history of a file or folder can be read. */
export async function historyGapOf(path: string): Promise<HistoryGap | undefined> {
  const cause = await causeOfGap(realPathOf(path));
  return cause === undefined ? undefined : { cause };
}
