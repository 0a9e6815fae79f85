import { InputError } from '../problems/problem.ts';
import { DUVET_CONFIG, type InputOptions } from '../project/options.ts';
import { Project } from '../project/project.ts';
import { disk } from '../workspace/disk.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** The tests that were named, or else the usual folder. */
export function testsOf({ tests, duvet }: InputOptions, workspace: Workspace = disk): string[] {
  if (!tests?.length && duvet !== false && workspace.kindOf(DUVET_CONFIG)) return [];
  return tests?.length ? tests : ['t', 'tests', 'test'].filter((folder) => workspace.kindOf(folder)).slice(0, 1);
}

/** The project on the disk, for a job that needs tests. */
export function openProject(options: InputOptions, workspace: Workspace = disk): Project {
  const tests = testsOf(options, workspace);
  if (tests.length === 0 && !(options.duvet !== false && workspace.kindOf(DUVET_CONFIG)))
    throw new InputError('there is no t/, tests/ or test/ here; run --init, or name the test files, folders or globs');
  return new Project(workspace, { ...options, tests });
}
