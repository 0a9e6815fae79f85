import { checkProject } from '../../src/jobs/check.ts';
import { Project } from '../../src/project/project.ts';
import { inMemory } from '../support/documents.js';

const EXTENSIONS = ['t', 'js', 'py', 'go', 'rs', 'java', 'kt', 'cc', 'cs', 'php', 'rb', 'lua'];
export const SPEC = { 'specs/S.md': '# A\n\nText.\n' };

/** Checks a project in memory, whose results are the files in `runs/`. `times` gives files their ages. */
export async function reportOn(files, { times = {}, ...more } = {}) {
  const workspace = inMemory({ ...SPEC, ...files });
  workspace.timeOf = async (path) => {
    const at = Object.hasOwn(times, path) ? times[path] : Date.UTC(2020, 0, 1);
    return at === undefined ? undefined : { at, isOnDisk: false };
  };
  const tests = Object.keys(files).filter(
    (name) => EXTENSIONS.includes(name.split('.').at(-1)) && !name.startsWith('runs/'),
  );
  const options = { tests, ext: EXTENSIONS, testRes: 'runs', coverage: true, ...more };
  return checkProject(new Project(workspace, options), options);
}

export async function statesIn(files, options) {
  const { links } = await reportOn(files, options);
  return links.map(({ state }) => state).join(' ');
}

export const junit = (...cases) => `<testsuite>\n${cases.join('\n')}\n</testsuite>\n`;
export const goEvents = (...events) =>
  events.map(([Action, Package, Test, Output]) => `${JSON.stringify({ Action, Package, Test, Output })}\n`).join('');
