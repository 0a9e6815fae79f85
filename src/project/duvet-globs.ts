import picomatch from 'picomatch';
import { prefixOf, tidyPath } from '../text/paths.ts';
import { expand, listIfThere } from '../workspace/expand.ts';
import type { FileFilter, Listing } from '../workspace/listing.ts';
import type { Workspace } from '../workspace/workspace.ts';

// duvet's patterns are those of Rust's glob crate: `?`, `*`, `**`, `[a-z]` and `[!a]`. They match hidden names too.

const HAS_WILDCARD = /[*?[]/;
/** A class of characters, or one character that picomatch alone gives a meaning to. */
const CLASS_OR_SIGN = /\[!?\]?[^\]]*\]|[(){}|+@!^$"\\]/g;

function withPlainSigns(glob: string): string {
  return glob.replace(CLASS_OR_SIGN, (written) => {
    if (written.length === 1) return `\\${written}`;
    return written.replace(/^\[\^/, String.raw`[\^`);
  });
}

function matcherOf(globs: string[]): (path: string) => boolean {
  const matches = picomatch(globs.map(withPlainSigns), { dot: true, posix: true, literalBrackets: false });
  return (path) => matches(path);
}

/** The files that one of duvet's patterns stands for. `root` is the project's folder, whose name is no pattern. */
export function expandAsDuvet(workspace: Workspace, root: string, pattern: string, filter: FileFilter): Listing {
  const names = tidyPath(pattern).split('/');
  const first = names.findIndex((name) => HAS_WILDCARD.test(name));
  const start = names.slice(0, first < 0 ? names.length : first).join('/');
  const folder = tidyPath(pattern.startsWith('/') ? `/${start}` : `${root}/${start}`);
  if (first < 0 && workspace.kindOf(folder) === 'file') return expand(workspace, folder, filter);
  if (first < 0) return listIfThere(workspace, folder, { ...filter, wants: () => false, enters: () => false });

  const wildcards = names.slice(first);
  const isOnTheWay = matcherOf(wildcards.map((_, index) => wildcards.slice(0, index + 1).join('/')));
  return listIfThere(workspace, folder, {
    ...filter,
    wants: matcherOf([wildcards.join('/')]),
    enters: (path) => isOnTheWay(path.slice(prefixOf(folder).length)) && (filter.enters?.(path) ?? true),
  });
}
