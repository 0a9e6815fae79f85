import { isAbsolute, join } from 'node:path';
import { tidyPath } from '../text/paths.ts';
import type { Levels } from '../problems/levels.ts';
import type { StyleSetting } from '../references/setting.ts';
import type { SnippetRule } from '../syntax/link.ts';

/** Which tests and specs to read. Paths are relative to the working folder. */
export interface InputOptions {
  /** The project's folder, where the defaults of the other options are looked for. Default: the working folder. */
  root?: string;
  /** Files, folders, globs and `!globs`. Default: the first of `t`, `tests` and `test` that exists. */
  tests?: string[];
  /** Files, folders, globs and `!globs`. Default: the first of `specs`, `docs/Perl6/Spec`, `lib` and `docs` that exists. */
  specs?: string[];
  /** One more of `specs`. */
  podDir?: string;
  /** Default: `html`. It is never searched for tests or specs. */
  outDir?: string;
  /** The extensions of the tests in folders. Default: `t` and `rakutest`. */
  ext?: string[];
  exclude?: string[];
  /** The folder that the patterns of `exclude` start at. Default: the working folder. */
  excludeFrom?: string;
  /** Where a snippet ends: at the next `link`, which is the default, or with the `test` that its link stands at. */
  snippets?: SnippetRule;
  /** Read duvet's annotations too. Default: whether `.duvet/config.toml` exists. */
  duvet?: boolean;
  /** The styles in which the tests cite their specs, beside `L<>`. Default: none. */
  references?: StyleSetting[];
  /** Read only the specs that are named, even if there are none. @internal */
  mayLackSpecs?: boolean;
  /** The file of accepted rules, or false to heed none. Default: `smartlinks.lock` in the project's folder, if it exists. */
  lock?: string | false;
  /** Whether `tests` are all of the project's, so that the lock may drop what none of them uses. Default: if none is named. */
  hasAllTests?: boolean;
  onProgress?: (step: 'reading tests' | 'writing pages', done: number, total: number) => void;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface CheckOptions extends InputOptions {
  /** Fail the links that only tolerant matching resolves. */
  strict?: boolean;
  /** The level of each problem id that is to have another than its own. */
  problems?: Levels;
  /** Count the broken links, but let none fail. */
  allowBroken?: boolean;
  suggest?: boolean;
  /** Look for repairs only where the baseline does not know the link. */
  onlyNew?: boolean;
  /** Propose links for the tests that have none. */
  propose?: boolean;
  /** Measure coverage, which reads every document. */
  coverage?: boolean;
  /** Add the problem `too-little-coverage` if a smaller percentage of the sections is tested. */
  failUnder?: number;
  /** List the requirements, which reads every document. */
  requirements?: boolean;
  /** Count as a gap each requirement of this level or above that is neither tested nor excused. */
  require?: 'must' | 'should' | 'may';
  /** Beside `require`: a tested requirement is a gap too, unless the results prove that it passes. */
  passing?: boolean;
  ignoreSection?: string[];
  /** The implementation whose todo and skip marks count. */
  impl?: string;
  /** Files, folders, archives and globs of test results. */
  testRes?: string | string[];
  /** Take results that are not there for a warning, and no error, unless `passing` needs them. */
  mayLackResults?: boolean;
  /** A file of known problems. */
  baseline?: string;
  updateBaseline?: boolean;
  /** A git revision of the specs, to list the linked paragraphs that changed since. */
  since?: string;
  /** Count those changes as errors. */
  failOnDrift?: boolean;
}

export interface EditOptions extends InputOptions {
  /** Change no file, and only make the patch. */
  dryRun?: boolean;
}

export interface BuildOptions extends Omit<CheckOptions, 'coverage' | 'updateBaseline' | 'since' | 'failOnDrift'> {
  css?: string;
  /** Replace `index.html` even if smartlinks did not write it. */
  index?: boolean;
  /** Go on even if most pages would be removed and most links name unknown documents. */
  prune?: boolean;
  /** A file of each day's figures, which the build adds to and the overview draws. */
  history?: string;
  lineAnchor?: boolean;
  /** A URL with `{file}`, `{from}` and `{to}`. */
  sourceUrl?: string;
  /** The revision to stamp the pages with. */
  version?: string;
}

export const DEFAULT_OUT_DIR = 'html';

export const LOCK_FILE = 'smartlinks.lock';

export const DUVET_CONFIG = '.duvet/config.toml';

/** A path of the project, as it is reached from the working folder. */
export function inProject({ root = '.' }: Pick<InputOptions, 'root'>, path: string): string {
  return tidyPath(isAbsolute(path) ? path : join(root, path));
}

/** Where the lock is, or would be. */
export function lockFileOf(options: Pick<InputOptions, 'root' | 'lock'>): string {
  return options.lock || inProject(options, LOCK_FILE);
}

export function outDirOf(options: Pick<InputOptions, 'root' | 'outDir'>): string {
  return options.outDir ?? inProject(options, DEFAULT_OUT_DIR);
}
