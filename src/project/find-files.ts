import { InputError, type Problem } from '../problems/problem.ts';
import type { CitationStyle } from '../syntax/link.ts';
import { extensionOf, isNegated } from '../text/paths.ts';
import { compareText } from '../text/strings.ts';
import { expand } from '../workspace/expand.ts';
import { excluder, withoutNegations, type Excludes } from '../workspace/globs.ts';
import { mayExist, type Workspace } from '../workspace/workspace.ts';
import { findSpecs, type Library } from './find-specs.ts';
import { eachOnce, findTests, openableIn, testFilter, type Skips } from './find-tests.ts';
import { DUVET_CONFIG, inProject, outDirOf, type InputOptions } from './options.ts';

/** A project's files, before any is read. */
export interface Files {
  tests: string[];
  library: Library;
  /** What is left out of the specs. */
  skips: Skips;
  /** Present where duvet's annotations are read. */
  styles?: Map<string, CitationStyle>;
  problems: Problem[];
}

export function hasDuvetConfig(workspace: Workspace, options: InputOptions): boolean {
  return mayExist(workspace, inProject(options, DUVET_CONFIG));
}

function excludesOf(workspace: Workspace, { exclude = [], excludeFrom }: InputOptions): Excludes | undefined {
  const negated = exclude.find(isNegated);
  if (negated !== undefined)
    throw new InputError(`--exclude ${negated}: a pattern cannot be negated here; to exclude it, leave out the !`);
  return exclude.length > 0 ? excluder(workspace, exclude, excludeFrom) : undefined;
}

export async function findFiles(workspace: Workspace, options: InputOptions): Promise<Files> {
  const outDir = outDirOf(options);
  const excludes = excludesOf(workspace, options);
  const testNames = withoutNegations(workspace, options.tests ?? [], excludes);
  const specNames = withoutNegations(workspace, [options.specs ?? [], options.podDir ?? []].flat(), excludes);
  const filter = testFilter(workspace, options.ext, { outDir, excludes: testNames.excludes });
  const skips = { outDir, excludes: specNames.excludes };
  const specOptions = { root: options.root, specs: specNames.names };

  const named = findTests(workspace, testNames.names, filter);
  if (!(options.duvet ?? hasDuvetConfig(workspace, options))) {
    const library = findSpecs(workspace, specOptions, skips, options.mayLackSpecs ? [] : undefined);
    return { tests: named.files, library, skips, problems: named.problems };
  }

  const { findCited, readDuvetSetup } = await import('./duvet.ts');
  const setup = await readDuvetSetup(workspace, options);
  const library = findSpecs(workspace, specOptions, skips, setup.specs);
  const areTestsNamed = testNames.names.length > 0;
  const cited = findCited(workspace, setup, library.roots, filter, { readsSources: !areTestsNamed });
  const { styles } = cited;
  const annotated = [...styles.keys()].filter((file) => !areTestsNamed || extensionOf(file) === 'toml');
  // A project that had smartlinks in t/ before it took to duvet keeps them.
  const usual = openableIn(areTestsNamed ? [] : [expand(workspace, inProject(options, 't'), filter)]);
  const tests = eachOnce(workspace, [...named.files, ...annotated, ...usual.files]).sort(compareText);
  // Several patterns can come upon the same folder.
  const problems = [...library.problems, ...named.problems, ...cited.problems, ...usual.problems]
    .filter((problem, index, all) => all.findIndex(({ file }) => file === problem.file) === index)
    .filter((problem) => !library.problems.includes(problem));
  return { tests, library, skips, styles, problems };
}
