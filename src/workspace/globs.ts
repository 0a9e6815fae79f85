import picomatch from 'picomatch';
import { tidyPath } from '../text/paths.ts';
import type { FileFilter } from './listing.ts';

/** A glob excludes a path as written, below the walked folder, or (with no slash in it) by any one name. */
export function excluder(globs: string[]): NonNullable<FileFilter['excludes']> {
  const matches = picomatch(
    globs.map(tidyPath).flatMap((glob) => {
      const anywhere = glob.includes('/') ? glob : `**/${glob}`;
      return [anywhere, `${anywhere}/**`];
    }),
    { dot: true },
  );
  return (file, relative) => matches(file) || matches(relative);
}

/** Where and how to walk for a glob. A folder that it matches yields the same files as if it were named. */
export function globWalk(
  pattern: string,
  folderWants: FileFilter['wants'],
): { root: string; wants: FileFilter['wants'] } | undefined {
  const { base, glob, isGlob } = picomatch.scan(pattern);
  if (!isGlob) return undefined;
  const matchesFile = picomatch(glob);
  const matchesFolder = picomatch(`${glob}/**/*`);
  return {
    root: tidyPath(base || '.'),
    wants: (relative) => matchesFile(relative) || (folderWants(relative) && matchesFolder(relative)),
  };
}

/** The folder that a glob starts at, or the path itself if it is none. */
export function globBase(pattern: string): string {
  return picomatch.scan(pattern).base || '.';
}
