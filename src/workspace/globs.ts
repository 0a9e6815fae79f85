import { isAbsolute, posix } from 'node:path';
import picomatch from 'picomatch';
import { isNegated, pathBelow, prefixOf, tidyPath } from '../text/paths.ts';
import { disk } from './disk.ts';
import type { FileFilter } from './listing.ts';
import { mayExist, type Workspace } from './workspace.ts';

type PathTest = (path: string) => boolean;
export type Excludes = NonNullable<FileFilter['excludes']>;

/** A pattern, cut where its wildcards start. */
export interface Glob {
  folder: string;
  /** Empty where the pattern is a plain path, which is then all in `folder`. */
  wildcards: string;
}

/** Without `posix`, `[!a]` matches `a`. Without `nonegate`, a leading `!` matches all other files. */
const SYNTAX = { posix: true, nonegate: true };

/** Parentheses that belong to no `@(…)` and offer no choice, as in `app (old)`. */
const PLAIN_PARENTHESES = /(?<![?*+@!\\])\(([^()|]*)\)/g;
/** A slash within braces or parentheses, as in `{t/unit,xt}`. */
const SLASH_IN_GROUP = /\{.*\/.*\}|\(.*\/.*\)/;
const STEPS_UP = /^(?:\.\.(?:\/|$))+/;

function withPlainParentheses(glob: string): string {
  return glob.replace(PLAIN_PARENTHESES, String.raw`\($1\)`);
}

function matcher(globs: string[], { dot = false } = {}): PathTest {
  const matches = picomatch(globs.map(withPlainParentheses), { ...SYNTAX, dot });
  return (path) => matches(path);
}

/** For leaving out: it also matches what is below a match, and hidden names. */
function matcherWithBelow(globs: string[]): PathTest {
  return matcher([...globs, ...globs.map((glob) => `${glob}/**`)], { dot: true });
}

/** A name that exists stands for itself, so a folder may be called `a [1]`. */
export function splitGlob(workspace: Workspace, pattern: string): Glob {
  const path = tidyPath(pattern);
  const names = path.split('/');
  const pathOf = (count: number): string => names.slice(0, count).join('/') || (path.startsWith('/') ? '/' : '.');
  const hasWildcard = (name: string): boolean =>
    picomatch.scan(withPlainParentheses(name), SYNTAX).isGlob || /[{\\]/.test(name);
  const first = names.findIndex((name, index) => hasWildcard(name) && !workspace.kindOf(pathOf(index + 1)));
  if (first < 0) return { folder: path, wildcards: '' };
  return { folder: pathOf(first), wildcards: names.slice(first).join('/') };
}

/** The folder that a glob starts at, or the path itself if it is none. A `!` in front is dropped. */
export function globBase(pattern: string, workspace: Workspace = disk): string {
  return splitGlob(workspace, isNegation(workspace, pattern) ? pattern.slice(1) : pattern).folder;
}

/** Whether a match could lie below a folder. Other folders were not named, so it is no fault if they are denied. */
function leadsToMatch(wildcards: string): PathTest {
  if (SLASH_IN_GROUP.test(wildcards)) return () => true;
  const names = wildcards.split('/');
  const starts = names.map((_, index) => names.slice(0, index + 1).join('/'));
  return matcher([...starts, `${wildcards}/**`]);
}

/** Narrows the filter for a folder to a glob. A folder that the glob matches yields the files that it would if named. */
export function globFilter({ folder, wildcards }: Glob, inFolders: FileFilter): FileFilter {
  const matchesFile = matcher([wildcards]);
  const matchesFolder = matcher([`${wildcards}/**/*`]);
  const isOnTheWay = leadsToMatch(wildcards);
  return {
    ...inFolders,
    wants: (relative) => matchesFile(relative) || (inFolders.wants(relative) && matchesFolder(relative)),
    enters: (path) => isOnTheWay(path.slice(prefixOf(folder).length)) && (inFolders.enters?.(path) ?? true),
  };
}

/** Whether a path is one that the pattern names, or lies below one. */
function namedBy(workspace: Workspace, pattern: string): PathTest {
  const { folder, wildcards } = splitGlob(workspace, pattern);
  const start = workspace.absolute(folder);
  const matches = wildcards === '' ? () => true : matcherWithBelow([wildcards]);
  return (path) => {
    const below = pathBelow(start, workspace.absolute(path));
    return below !== undefined && matches(below);
  };
}

/** The same for patterns that start with `**`, which also hold beside the working folder. */
function namedAnywhere(patterns: string[]): PathTest {
  const globs = patterns.map((pattern) => pattern.replace(STEPS_UP, '')).filter((glob) => glob.startsWith('**/'));
  const matches = matcherWithBelow(globs);
  return (path) => matches(path.replace(STEPS_UP, ''));
}

/**
 * For `exclude`. A pattern starts at `from`, or at the folder that is listed. One with no slash in it matches a name
 * at any depth.
 */
export function excluder(workspace: Workspace, patterns: string[], from = '.'): Excludes {
  const globs = patterns.map(tidyPath).map((glob) => (glob.includes('/') ? glob : `**/${glob}`));
  const tests = globs.map((glob) => namedBy(workspace, isAbsolute(glob) ? glob : posix.join(tidyPath(from), glob)));
  const matchesInListed = matcherWithBelow(globs);
  const matchesAnywhere = namedAnywhere(globs);
  return (file, relative) => {
    if (tests.some((test) => test(file))) return true;
    // A file that was named has no listed folder, and its path as written depends on the working folder.
    return relative === file ? matchesAnywhere(file) : matchesInListed(relative);
  };
}

/** `!a.t` may be a file. */
export function isNegation(workspace: Workspace, name: string): boolean {
  return isNegated(name) && !mayExist(workspace, name);
}

/** Takes each `!pattern` out of a list of names. Wherever it stands, it excludes from all of them and adds nothing. */
export function withoutNegations(
  workspace: Workspace,
  given: string[],
  alsoExcludes?: Excludes,
): { names: string[]; excludes?: Excludes } {
  const negations = given.filter((name) => isNegation(workspace, name));
  if (negations.length === 0) return { names: given, excludes: alsoExcludes };
  const patterns = negations.map((name) => tidyPath(name.slice(1)));
  const tests = [...patterns.map((pattern) => namedBy(workspace, pattern)), namedAnywhere(patterns)];
  return {
    names: given.filter((name) => !negations.includes(name)),
    excludes: (file, relative) => tests.some((test) => test(file)) || Boolean(alsoExcludes?.(file, relative)),
  };
}
