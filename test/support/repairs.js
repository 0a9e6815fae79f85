import { openProject } from '../../src/jobs/open.ts';
import { suggestRepairs } from '../../src/repair/index.ts';
import { diskAt } from '../../src/workspace/disk.ts';

/** The repair of each link in a workspace; undefined for one that needs none. */
export async function repairsOf(workspace, options = {}) {
  const snapshot = await openProject(options, workspace).snapshot('all');
  const { byLink } = await suggestRepairs(snapshot.verdicts, snapshot, options);
  return snapshot.verdicts.map(({ link }) => byLink.get(link));
}

export const repairsIn = (scratch, options) => repairsOf(diskAt(scratch.root), options);
