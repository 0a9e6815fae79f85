import { posix } from 'node:path';
import { findSpecRoots, listRoot } from '../project/find-specs.ts';
import { prefixOf } from '../text/paths.ts';
import { partAboutProject } from './document-signs.ts';
import type { Page } from './pages.ts';
import type { Shelf } from './shelves.ts';
import { isBelow, type Survey } from './survey.ts';

// The values of `specs` and `exclude` that stand for some shelves.

const SIGNS_OF_GLOBS = /[\\*?[\]{}(),!+@|]/g;

/** What a link would call the files below a path, or the file at it. */
function namesAt(path: string, files: string[]): string[] {
  if (files.includes(path)) return [posix.basename(path)];
  return files.filter((file) => isBelow(path, file)).map((file) => file.slice(prefixOf(path).length));
}

/** Files of one name would be one document to a link. Under a glob, each goes by its whole path. */
export function pathsOf(shelves: Shelf[]): string[] {
  const all = [...new Set(shelves.flatMap(({ paths }) => paths))];
  const files = shelves.flatMap((shelf) => shelf.files);
  const outermost = all.filter((path) => !all.some((other) => other !== path && isBelow(other, path)));
  const names = outermost.flatMap((path) => namesAt(path, files));
  const hasNamesake = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  const clashing = outermost.filter((path) => namesAt(path, files).some(hasNamesake));
  if (clashing.length === 0) return outermost;
  const choices = clashing.map((path) => path.replace(SIGNS_OF_GLOBS, String.raw`\$&`));
  return [...outermost.filter((path) => !clashing.includes(path)), `{${choices.join(',')}}`];
}

/** The change logs, licences and pages set aside that lie among the specs. What the tests cite stays. */
export function exclusionsFor({ workspace }: Survey, specs: string[], pages: Page[], cited: string[]): string[] {
  const asides = new Map(pages.map(({ file, aside }) => [file, aside?.part]));
  const roots = findSpecRoots(workspace, { specs }).filter(({ only }) => only === undefined);
  const parts = roots.flatMap((root) =>
    listRoot(workspace, root, {}).files.flatMap(({ file }) => {
      const part = partAboutProject(file) ?? asides.get(file);
      return part !== undefined && isBelow(root.folder, part) ? part : [];
    }),
  );
  return [...new Set(parts)].filter((part) => !cited.some((file) => file === part || isBelow(part, file)));
}
