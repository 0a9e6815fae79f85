import { InputError } from '../problems/problem.ts';
import { hasDuvetConfig } from '../project/find-files.ts';
import { inProject, type InputOptions } from '../project/options.ts';
import { Project } from '../project/project.ts';
import { disk } from '../workspace/disk.ts';
import { isNegation } from '../workspace/globs.ts';
import { mayExist, type Workspace } from '../workspace/workspace.ts';

const USUAL_FOLDERS = ['t', 'tests', 'test'];

/** Duvet's config says itself where the tests are. */
function followsDuvet(options: InputOptions, workspace: Workspace): boolean {
  return options.duvet !== false && hasDuvetConfig(workspace, options);
}

function namesAny(tests: string[], workspace: Workspace): boolean {
  return tests.some((name) => !isNegation(workspace, name));
}

/** The tests that were named, or else the usual folder. */
export function testsOf(options: InputOptions, workspace: Workspace = disk): string[] {
  const { tests = [] } = options;
  if (namesAny(tests, workspace) || followsDuvet(options, workspace)) return tests;
  const usual = USUAL_FOLDERS.map((name) => inProject(options, name)).find((folder) => mayExist(workspace, folder));
  return usual === undefined ? tests : [usual, ...tests];
}

/** The project on the disk, for a job that needs tests. */
export function openProject(options: InputOptions, workspace: Workspace = disk): Project {
  const tests = testsOf(options, workspace);
  if (!namesAny(tests, workspace) && !followsDuvet(options, workspace))
    throw new InputError(
      'there is no t/, tests/ or test/ here; run "smartlinks init", or name the test files, folders or globs',
    );
  const { hasAllTests = !options.tests?.length } = options;
  return new Project(workspace, { ...options, tests, hasAllTests });
}
