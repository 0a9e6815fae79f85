import { basename, isAbsolute } from 'node:path';
import { getOrAdd, groupBy } from '../../collections.ts';
import { extensionOf } from '../../text/paths.ts';

function namesIn(path: string): string[] {
  return path
    .normalize()
    .split(/[\\/]/)
    .filter((name) => name !== '' && name !== '.');
}

/** A path's names from the last to the first. A fudged copy or a TAP file has its test's name, less extensions. */
function namesFromEnd(path: string): string[] {
  const names = namesIn(path).reverse();
  return [(names[0] ?? '').replace(/(\.tap)?$/, '').replace(/\.(rakudo(\.\w+)*|\w+)$/, ''), ...names.slice(1)];
}

function sharedEnding(a: string[], b: string[]): number {
  const shared = a.findIndex((name, index) => name !== b[index]);
  if (shared < 0) return a.length;
  // The same file name in another folder is another file.
  return shared > 1 || shared === b.length ? shared : 0;
}

/** Whether a path in a diagnostic is this test, and not a library of the same name. */
export function namesFile(path: string | undefined, file: string): boolean {
  if (path === undefined) return true;
  const isSameKind = extensionOf(path) === extensionOf(file) || /\.rakudo(\.\w+)*$/.test(path);
  const [a, b] = [namesFromEnd(path), namesFromEnd(file)];
  return (
    isSameKind && a[0] === b[0] && (sharedEnding(a, b) > 0 || a.length === 2 || b.length === 2 || isAbsolute(file))
  );
}

/** Finds test files by the longest common end of their paths, as runs may come from another checkout. */
export class FilePairing {
  private readonly byName: Map<string, string[]>;
  private readonly known = new Map<string, string[]>();
  private readonly exists: (path: string) => boolean;

  /** `exists` tells of files that were not read. */
  constructor(files: string[], exists: (path: string) => boolean = () => false) {
    this.byName = groupBy(files, (file) => namesFromEnd(file)[0]);
    this.exists = exists;
  }

  /** The files that fit a path best: one, unless the path cannot tell them apart. */
  filesFor(path: string): string[] {
    return getOrAdd(this.known, path, () => {
      const names = namesFromEnd(path);
      const scored = groupBy(this.byName.get(names[0]) ?? [], (file) => this.score(path, names, file));
      const best = Math.max(0, ...scored.keys());
      return best > 0 ? scored.get(best)! : [];
    });
  }

  /** A results file that is named on its own may stand in any folder, so then its own name tells its test. */
  testPathOf(resultsPath: string): string {
    const names = namesIn(resultsPath.replace(/\.tap$/, ''));
    const endings = names.slice(1).map((_, index) => names.slice(index + 1).join('/'));
    const isTestsOwnPath = this.filesFor(resultsPath).length > 0 || endings.some(this.exists);
    const name = basename(resultsPath);
    return isTestsOwnPath || this.filesFor(name).length === 0 ? resultsPath : name;
  }

  private score(path: string, names: string[], file: string): number {
    const own = namesFromEnd(file);
    const shared = sharedEnding(names, own);
    const written = namesIn(path);
    // A longer end of the path may be another file of this project, which was not read.
    const isAnother =
      shared < own.length &&
      !isAbsolute(file) &&
      own.at(-1) !== '..' &&
      written.some((_, index) => written.length - index > shared && this.exists(written.slice(index).join('/')));
    if (shared === 0 || isAnother) return 0;
    // Of two paths that end alike, the shorter is not the copy in a subfolder.
    return shared + (extensionOf(path.replace(/\.tap$/, '')) === extensionOf(file) ? 0.5 : 0) - own.length / 1000;
  }
}
