import { planEdits } from '../../src/edit/planner.ts';
import { Project } from '../../src/project/project.ts';
import { MemoryWorkspace } from '../../src/workspace/memory.ts';

export const SPEC = ['A', 'B', 'C', 'É'].map((title) => `# ${title}\n\nRule of ${title}, it''s said.\n`).join('\n');

/** A project in memory, with some test files and the spec `S`. */
export async function snapshotOf(files, options = {}) {
  const workspace = new MemoryWorkspace();
  for (const [name, text] of Object.entries({ 'specs/S.md': SPEC, ...files })) workspace.set(name, text);
  const tests = Object.keys(files).filter((name) => !name.startsWith('specs/'));
  return new Project(workspace, { tests, ...options }).snapshot('all');
}

/** What the planner makes of one file. An answer is a status, or the reason for a refusal. */
export async function planned(file, text, wantedIn, options) {
  const snapshot = await snapshotOf({ [file]: text }, options);
  const { edits, outcomes } = await planEdits(snapshot, wantedIn(snapshot.tests[0].links));
  const answers = outcomes.map(({ status, reason }) => reason ?? status);
  return { text: edits[0]?.after.toString() ?? text, answers, outcomes, edits };
}

/** Each request is a line, a section of `S` or a whole link, and maybe the line that it reaches to. */
export function inserted(file, text, requests, options) {
  const linkTo = (name) => (name.startsWith('L<') ? name : `L<S/${name}>`);
  const wanted = requests.map(([line, name, end]) => ({ file, line, link: linkTo(name), end }));
  return planned(file, text, () => wanted, options);
}
