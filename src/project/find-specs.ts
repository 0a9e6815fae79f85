import { InputError, type Problem } from '../problems/problem.ts';
import { catalog } from '../spec/catalog.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { isSpecFile } from '../spec/formats.ts';
import { tidyPath } from '../text/paths.ts';
import type { Listing, Workspace } from '../workspace/workspace.ts';
import type { Skips } from './find-tests.ts';

const DEFAULT_FOLDERS = ['specs', 'docs/Perl6/Spec', 'lib', 'docs'];

/** A folder of specs, or `only` one file in it. */
export interface SpecRoot {
  folder: string;
  only?: string;
}

/** The spec files of a project, before any is read. */
export interface Library {
  roots: SpecRoot[];
  entries: DocumentEntry[];
  /** False when a folder could not be listed, so that documents may be missing. */
  isWhole: boolean;
  problems: Problem[];
}

export function findSpecRoots(workspace: Workspace, given?: string | string[]): SpecRoot[] {
  const paths = [given ?? DEFAULT_FOLDERS.find((folder) => workspace.kindOf(folder) === 'folder') ?? []].flat();
  if (paths.length === 0)
    throw new InputError(
      `no folder of specs: none of ${DEFAULT_FOLDERS.join(', ')} exists here; name one with --pod-dir`,
    );
  return paths.map(tidyPath).map((path) => {
    if (workspace.kindOf(path) === 'folder') return { folder: path };
    throw new InputError(`--pod-dir ${path} is not a folder`);
  });
}

export function listRoot(workspace: Workspace, { folder }: SpecRoot, skips: Skips): Listing {
  // Editors leave locks and backups such as `.#S04.pod` beside the real file.
  const wants = (path: string): boolean => isSpecFile(path) && !/(^|\/)\.[^/]*$/.test(path);
  return workspace.list(folder, { ...skips, wants });
}

export function findSpecs(workspace: Workspace, given: string | undefined, skips: Skips): Library {
  const roots = findSpecRoots(workspace, given);
  const { files, problems } = listRoot(workspace, roots[0], skips);
  if (files.length === 0)
    throw new InputError(`no Pod or Markdown file below ${roots[0].folder}; name the folder of specs with --pod-dir`);
  const { entries, problems: clashes } = catalog(files);
  return { roots, entries, isWhole: problems.length === 0, problems: [...problems, ...clashes] };
}
