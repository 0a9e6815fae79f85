import { InputError, type Problem } from '../problems/problem.ts';
import { catalog } from '../spec/catalog.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { isSpecFile } from '../spec/formats.ts';
import { tidyPath } from '../text/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import type { Skips } from './find-tests.ts';

const DEFAULT_FOLDERS = ['specs', 'docs/Perl6/Spec', 'lib', 'docs'];

/** The spec files of a project, before any is read. */
export interface Library {
  folder: string;
  entries: DocumentEntry[];
  /** False when a folder could not be listed, so that documents may be missing. */
  isWhole: boolean;
  problems: Problem[];
}

export function findSpecFolder(workspace: Workspace, given?: string): string {
  const found = (given === undefined ? DEFAULT_FOLDERS : [given]).find(
    (folder) => workspace.kindOf(folder) === 'folder',
  );
  if (found !== undefined) return tidyPath(found);
  throw new InputError(
    given === undefined
      ? `no folder of specs: none of ${DEFAULT_FOLDERS.join(', ')} exists here; name one with --pod-dir`
      : `--pod-dir ${given} is not a folder`,
  );
}

export function findSpecs(workspace: Workspace, given: string | undefined, skips: Skips): Library {
  const folder = findSpecFolder(workspace, given);
  // Editors leave locks and backups such as `.#S04.pod` beside the real file.
  const wants = (path: string): boolean => isSpecFile(path) && !/(^|\/)\.[^/]*$/.test(path);
  const { files, problems } = workspace.list(folder, { ...skips, wants });
  if (files.length === 0)
    throw new InputError(`no Pod or Markdown file below ${folder}; name the folder of specs with --pod-dir`);
  const { entries, problems: clashes } = catalog(files);
  return { folder, entries, isWhole: problems.length === 0, problems: [...problems, ...clashes] };
}
