import { listRoot, type SpecRoot } from '../project/find-specs.ts';
import type { Snapshot } from '../project/project.ts';
import { catalog, NameIndex } from '../spec/catalog.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { isSpecFile } from '../spec/formats.ts';
import { prefixOf } from '../text/paths.ts';
import { git, SUBMODULE_MODE } from '../workspace/git.ts';
import type { FoundFile } from '../workspace/listing.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** Says why a document that the project has is not among those that were read. */
export type Absences = (name: string) => string | undefined;

const withCause = (files: FoundFile[], cause: string): (DocumentEntry & { cause: string })[] =>
  files.flatMap((found) => catalog([found]).entries.map((entry) => ({ ...entry, cause: `${found.file} ${cause}` })));

/** What git's index has and the disk lacks: files, and the folders of submodules that are empty. */
async function notCheckedOut(
  { folder, only }: SpecRoot,
  workspace: Workspace,
): Promise<{ files: FoundFile[]; modules: string[] }> {
  const index = (await git(workspace.absolute(folder), 'ls-files', '--stage', '-z', '--', only ?? '.')) ?? '';
  const rows = [...index.matchAll(/(\d+) \w+ \d\t([^\0]+)/g)].map(([, mode, relative]) => ({
    isModule: mode === SUBMODULE_MODE,
    file: prefixOf(folder) + relative,
    relative,
  }));
  return {
    files: rows.filter(({ file }) => isSpecFile(file) && !workspace.kindOf(file)),
    modules: rows.filter(({ isModule, file }) => isModule && !workspace.kindOf(`${file}/.git`)).map(({ file }) => file),
  };
}

/** A link into such a document only looks broken, so it must not be sent elsewhere. */
export async function findAbsences(
  { workspace, library, unreadable, matcher }: Snapshot,
  hasExcludes: boolean,
): Promise<Absences> {
  const listed = new Set(library.entries.map(({ file }) => file));
  const absent = withCause(unreadable, 'cannot be read');
  let anyUnknown = library.isWhole ? undefined : 'a folder of specs cannot be listed';
  for (const root of library.roots) {
    const all = hasExcludes ? listRoot(workspace, root, {}).files : [];
    const excluded = catalog(all).entries.filter(({ file }) => !listed.has(file));
    const { files, modules } = await notCheckedOut(root, workspace);
    absent.push(
      ...withCause(excluded, 'is left out by --exclude'),
      ...withCause(files, 'is in git, but missing from this checkout (if it is meant to go, stage that)'),
    );
    if (modules.length > 0) anyUnknown ??= `the submodule ${modules[0]} is missing from this checkout`;
  }
  const names = new NameIndex(absent);
  return (name) =>
    names.find(name).entries[0]?.cause ?? (matcher.names.find(name).entries.length === 0 ? anyUnknown : undefined);
}
