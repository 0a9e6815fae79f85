import { InputError } from '../problems/problem.ts';
import type { InputOptions } from '../project/options.ts';
import { Project } from '../project/project.ts';
import { disk, statOf } from '../workspace/disk.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** The tests that were named, or else `t/`. */
export function testsOf({ tests }: InputOptions): string[] {
  return tests?.length ? tests : ['t'].filter(statOf);
}

/** The project on the disk, for a job that needs tests. */
export function openProject(options: InputOptions, workspace: Workspace = disk): Project {
  const tests = testsOf(options);
  if (tests.length === 0)
    throw new InputError('there is no t/ here; name the test files, folders or globs (see --help)');
  return new Project(workspace, { ...options, tests });
}
