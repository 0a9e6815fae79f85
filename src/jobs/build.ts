import { dirname, join } from 'node:path';
import { findPodDir, statOf } from '../input/find.ts';
import { InputError } from '../input/problem.ts';
import { revisionOf } from '../input/revision.ts';
import { compareText } from '../input/text.ts';
import { coverageReport } from '../report/coverage.ts';
import type { Report } from '../report/report.ts';
import { OutputFolder } from '../site/output/folder.ts';
import { choosePageNames, publish } from '../site/publish.ts';
import type { Site } from '../site/site.ts';
import { sourceUrl } from '../site/urls.ts';
import { measure } from './measure.ts';
import { DEFAULT_OUT_DIR, type BuildOptions } from './options.ts';
import { openProject } from './project.ts';
import { findRepairs, reportOn } from './report.ts';
import { TestPaths } from './test-paths.ts';

export interface BuildReport extends Report {
  /** The page to open first. */
  overview: string;
  /** Files below the output folder. */
  written: string[];
  unchanged: string[];
  removed: string[];
}

function buildTime(): Date {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (!epoch) return new Date();
  if (!/^\d{1,11}$/.test(epoch)) throw new InputError(`SOURCE_DATE_EPOCH must be a number of seconds, not ${epoch}`);
  return new Date(Number(epoch) * 1000);
}

/** Asked for first, while this process is small and so quick to fork. */
function revisionsOf({ podDir, tests = [], version }: BuildOptions): Promise<(string | undefined)[]> {
  const [first = 't'] = tests;
  const testFolder = statOf(first)?.isDirectory() ? first : dirname(first.replace(/[*?[{].*/, 'x'));
  return Promise.all([
    version === undefined ? revisionOf(findPodDir(podDir)) : Promise.resolve(version),
    revisionOf(testFolder),
  ]);
}

/** Publishes the specs as HTML, with each snippet under its paragraph. */
export async function buildSite(options: BuildOptions = {}): Promise<BuildReport> {
  const { outDir = DEFAULT_OUT_DIR, index: claimsIndex = false, sourceUrl: template } = options;
  const time = buildTime();
  if (template !== undefined) sourceUrl(template, '', 1, 1);
  const revisions = revisionsOf(options);
  const project = await openProject(options, { detail: 'text', allDocuments: true });
  const { library, matcher, tests, verdicts, problems } = project;
  const { coverage, results } = await measure(project, options);
  const facts = revisions.then(([specs, tests]) => ({ time, revisions: { specs, tests, results: results?.revision } }));
  const repairs = options.suggest ? await findRepairs(project, options.strict) : undefined;

  const folder = new OutputFolder(outDir, problems);
  const paths = new TestPaths(options.tests);
  const site: Site = {
    matcher,
    tests,
    verdicts,
    coverage,
    results,
    repairs,
    unreadable: library.entries.filter((entry) => library.failed.has(entry)),
    pages: choosePageNames(
      folder,
      library.entries.map(({ page }) => page),
      claimsIndex,
    ),
    labelOf: (file) => paths.label(file),
    sourceUrlOf: (file, from, to) => template && sourceUrl(template, paths.inRepository(file), from, to),
    css: options.css,
    lineAnchors: options.lineAnchor ?? false,
    stamp: options.version,
  };
  const onPage = (done: number): void => options.onProgress?.('writing pages', done, coverage.documents.length);
  await publish(site, folder, { facts, claimsIndex, removesStale: library.isWhole, onPage }, problems);

  return {
    // A baseline is for checks: the site shows every broken link.
    ...(await reportOn(project, { strict: options.strict }, repairs)),
    coverage: coverageReport(coverage),
    overview: join(outDir, site.pages.overview),
    written: folder.written.sort(compareText),
    unchanged: folder.unchanged.sort(compareText),
    removed: folder.removed,
  };
}
