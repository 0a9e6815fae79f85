import { groupBy } from '../collections.ts';
import { ifReadable, type Problem } from '../problems/problem.ts';
import type { CitationStyle } from '../syntax/link.ts';
import { extensionOf } from '../text/paths.ts';
import { compareText } from '../text/strings.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { findSpecs, type Library } from './find-specs.ts';
import { findTests, type Skips } from './find-tests.ts';
import { DEFAULT_OUT_DIR, DUVET_CONFIG, type InputOptions } from './options.ts';

/** A project's files, before any is read. */
export interface Files {
  tests: string[];
  library: Library;
  skips: Skips;
  /** Present where duvet's annotations are read. */
  styles?: Map<string, CitationStyle>;
  problems: Problem[];
}

export async function findFiles(workspace: Workspace, options: InputOptions): Promise<Files> {
  const { tests: names = [], ext, exclude = [], outDir = DEFAULT_OUT_DIR } = options;
  const excludes = exclude.length > 0 ? (await import('../workspace/globs.ts')).excluder(exclude) : undefined;
  const skips = { outDir, excludes };
  const { files: tests, problems } = await findTests(workspace, names, ext, skips);
  if (!(options.duvet ?? workspace.kindOf(DUVET_CONFIG)))
    return { tests, library: findSpecs(workspace, options, skips), skips, problems };

  const { findCited, readDuvetSetup } = await import('./duvet.ts');
  const setup = await readDuvetSetup(workspace);
  const library = findSpecs(workspace, options, skips, setup.specs);
  const styles = findCited(workspace, setup, library.roots, skips);
  const cited = [...styles.keys()].filter((file) => names.length === 0 || extensionOf(file) === 'toml');
  // A project that had smartlinks in t/ before it took to duvet keeps them.
  const usual = names.length === 0 ? await findTests(workspace, ['t'], ext, skips).catch(ifReadable) : undefined;
  const all = groupBy([...tests, ...cited, ...(usual?.files ?? [])], (file) => workspace.absolute(file));
  return { tests: [...all.values()].map(([first]) => first).sort(compareText), library, skips, styles, problems };
}
