import { dirname, join } from 'node:path';
import { InputError, type Problem } from '../problems/problem.ts';
import { findSpecFolder } from '../project/find-specs.ts';
import { DEFAULT_OUT_DIR, type BuildOptions } from '../project/options.ts';
import type { Project, Snapshot } from '../project/project.ts';
import type { Report } from '../report/report.ts';
import { OutputFolder } from '../site/output/folder.ts';
import { choosePageNames, renderSite } from '../site/publish.ts';
import type { Site } from '../site/site.ts';
import { sourceUrl } from '../site/urls.ts';
import { revisionOf } from '../workspace/checkout.ts';
import { disk, statOf } from '../workspace/disk.ts';
import { measure, withCoverage, type Measured } from './measure.ts';
import { openProject } from './open.ts';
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

function revisionsOf({ podDir, tests = [], version }: BuildOptions): Promise<(string | undefined)[]> {
  const [first = 't'] = tests;
  const testFolder = statOf(first)?.isDirectory() ? first : dirname(first.replace(/[*?[{].*/, 'x'));
  return Promise.all([
    version === undefined ? revisionOf(findSpecFolder(disk, podDir)) : Promise.resolve(version),
    revisionOf(testFolder),
  ]);
}

/** All that the pages are made from, and the problems met on the way. */
export async function prepareSite(
  project: Project,
  options: BuildOptions,
): Promise<{ site: Omit<Site, 'pages'>; snapshot: Snapshot; measured: Measured; problems: Problem[] }> {
  const { sourceUrl: template } = options;
  const time = buildTime();
  if (template !== undefined) sourceUrl(template, '', 1, 1);
  const revisions = revisionsOf(options);
  const snapshot = await project.snapshot('all');
  const { matcher, tests, verdicts, unreadable } = snapshot;
  const measured = await measure(snapshot, options);
  const { coverage, results, problems } = measured;
  const [specsRevision, testsRevision] = await revisions;
  const paths = new TestPaths(options.tests);
  const site: Omit<Site, 'pages'> = {
    matcher,
    tests,
    verdicts,
    coverage,
    results,
    repairs: options.suggest ? await findRepairs(snapshot, options) : undefined,
    unreadable,
    facts: { time, revisions: { specs: specsRevision, tests: testsRevision, results: results?.revision } },
    labelOf: (file) => paths.label(file),
    sourceUrlOf: (file, from, to) => template && sourceUrl(template, paths.inRepository(file), from, to),
    css: options.css,
    lineAnchors: options.lineAnchor ?? false,
    stamp: options.version,
  };
  return { site, snapshot, measured, problems: [...snapshot.otherProblems, ...problems] };
}

export async function buildProject(project: Project, options: BuildOptions): Promise<BuildReport> {
  const { outDir = DEFAULT_OUT_DIR, index: claimsIndex = false } = options;
  const { site, snapshot, measured, problems } = await prepareSite(project, options);
  const { entries, isWhole } = snapshot.library;
  const folder = new OutputFolder(outDir);
  const pages = choosePageNames((name) => folder.mayWrite(name), entries, claimsIndex);
  const rendered = await renderSite({ ...site, pages }, options);
  const output = await folder.publish(rendered, {
    removesStale: isWhole,
    claims: claimsIndex ? pages.overview : undefined,
  });

  // A baseline is for checks: the site shows every broken link.
  const report = await reportOn(
    snapshot,
    { strict: options.strict },
    [...problems, ...rendered.problems, ...folder.problems],
    site.repairs,
  );
  return { ...withCoverage(report, snapshot.verdicts, measured), overview: join(outDir, pages.overview), ...output };
}

/** Publishes the specs as HTML, with each snippet under its paragraph. */
export async function buildSite(options: BuildOptions = {}): Promise<BuildReport> {
  return buildProject(openProject(options), options);
}
