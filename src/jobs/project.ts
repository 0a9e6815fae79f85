import { gather } from '../input/collections.ts';
import { findPodDir, findTests, skipsFor, statOf } from '../input/find.ts';
import { InputError, type Problem } from '../input/problem.ts';
import { Matcher } from '../match/match.ts';
import type { Verdict } from '../match/verdict.ts';
import type { Detail, Link, TestFile } from '../scan/link.ts';
import { Suite } from '../scan/suite.ts';
import { Library } from '../spec/library.ts';
import { DEFAULT_OUT_DIR, type InputOptions } from './options.ts';

/** The tests, read, and the specs, found. */
export interface Inputs {
  tests: TestFile[];
  links: Link[];
  library: Library;
  problems: Problem[];
}

/** Tests and specs, read and matched: where most jobs start. */
export interface Project extends Inputs {
  matcher: Matcher;
  verdicts: Verdict[];
}

export interface Needs {
  detail: Detail;
  /** Every document, and not only those that links name. With `quietly`, faults in the others are no errors. */
  allDocuments: boolean | 'quietly';
  testsOptional?: boolean;
}

export async function openInputs(options: InputOptions, needs: Omit<Needs, 'allDocuments'>): Promise<Inputs> {
  const problems: Problem[] = [];
  const skips = await skipsFor(options.exclude ?? [], options.outDir ?? DEFAULT_OUT_DIR);
  const named = options.tests?.length ? options.tests : ['t'].filter(statOf);
  if (named.length === 0 && !needs.testsOptional)
    throw new InputError('there is no t/ here; name the test files, folders or globs (see --help)');
  const suite = new Suite(needs.detail, (done, total) => options.onProgress?.('reading tests', done, total));
  try {
    if (named.length > 0) await findTests(named, options.ext, skips, problems, (file) => suite.add(file));
    const library = new Library(findPodDir(options.podDir), skips, problems);
    const tests = suite.scan(problems);
    return { tests, links: gather(tests, (test) => test.links), library, problems };
  } finally {
    suite.close();
  }
}

export async function openProject(options: InputOptions, needs: Needs): Promise<Project> {
  const inputs = await openInputs(options, needs);
  const { links, library, problems } = inputs;
  const documents = needs.allDocuments
    ? await library.loadAll(problems, needs.allDocuments === 'quietly' ? links : undefined)
    : await library.loadNamed(links, problems);
  const matcher = new Matcher(documents);
  return { ...inputs, matcher, verdicts: links.map((link) => matcher.verdictOn(link)) };
}
