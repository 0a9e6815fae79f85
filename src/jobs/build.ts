import { dirname, join } from 'node:path';
import { addToHistory, readHistory } from '../history/file.ts';
import { dayOf, withDay, type Day } from '../history/history.ts';
import { differencesAmong } from '../lock/messages.ts';
import { kindOfProblem } from '../problems/ids.ts';
import { InputError, type Problem } from '../problems/problem.ts';
import type { Library } from '../project/find-specs.ts';
import { inProject, outDirOf, type BuildOptions } from '../project/options.ts';
import type { Project, Snapshot } from '../project/project.ts';
import type { Repairs } from '../repair/index.ts';
import type { Report } from '../report/report.ts';
import { readOrder } from '../site/order.ts';
import { OutputFolder } from '../site/output/folder.ts';
import type { PageCache } from '../site/page-cache.ts';
import { choosePageNames, renderSite, type RenderedSite } from '../site/publish.ts';
import type { PageNames, Site } from '../site/site.ts';
import { sourceUrl } from '../site/urls.ts';
import { plural } from '../text/strings.ts';
import { revisionOf } from '../workspace/checkout.ts';
import { statOf } from '../workspace/disk.ts';
import { globBase } from '../workspace/globs.ts';
import { withCoverageGate } from './gates.ts';
import { measure, requirementsAsked, withCoverage, type Measured } from './measure.ts';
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

function revisionsOf(options: BuildOptions, { roots }: Library): Promise<(string | undefined)[]> {
  const { tests = [], version } = options;
  const first = globBase(tests[0] ?? inProject(options, 't'));
  const testFolder = statOf(first)?.isDirectory() ? first : dirname(first);
  return Promise.all([
    version === undefined ? revisionOf(roots[0]?.folder ?? '.') : Promise.resolve(version),
    revisionOf(testFolder),
  ]);
}

/** All that the pages are made from, and the problems met on the way. @internal */
export async function prepareSite(
  project: Project,
  options: BuildOptions,
  isLive = false,
): Promise<{
  site: Omit<Site, 'pages'>;
  snapshot: Snapshot;
  measured: Measured;
  repairs?: Repairs;
  problems: Problem[];
}> {
  const { sourceUrl: template } = options;
  const time = buildTime();
  if (template !== undefined) sourceUrl(template, '', 1, 1);
  const snapshot = await project.snapshot('public');
  const revisions = revisionsOf(options, snapshot.library);
  const { matcher, tests, verdicts, unreadable } = snapshot;
  const measured = await measure(snapshot, options, isLive);
  const { coverage, results, problems } = measured;
  const [specsRevision, testsRevision] = await revisions;
  const paths = new TestPaths(options.tests, options.root);
  const repairs = options.suggest ? await findRepairs(snapshot, options) : undefined;
  const proposing = options.propose ? await import('../propose/propose.ts') : undefined;
  const drafts = await proposing?.proposeLinks(snapshot, options);
  const changes = differencesAmong(snapshot.unaccepted);
  const site: Omit<Site, 'pages'> = {
    proposals: proposing && drafts!.map(proposing.asProposal),
    likelyTests: proposing && new proposing.LikelyTests(drafts!),
    workspace: snapshot.workspace,
    chapters: await readOrder(snapshot.workspace, snapshot.library.roots, matcher.documents),
    matcher,
    tests,
    verdicts,
    changes,
    lock: snapshot.lock && { missingLinks: snapshot.unaccepted.size - changes.size },
    coverage,
    requirements: measured.requirements,
    results,
    repairs: repairs?.byLink,
    unreadable,
    facts: { time, revisions: { specs: specsRevision, tests: testsRevision, results: results?.revision } },
    labelOf: (file) => paths.label(file),
    sourceUrlOf: (file, from, to) => template && sourceUrl(template, paths.inRepository(file), from, to),
    css: options.css,
    lineAnchors: options.lineAnchor ?? false,
    stamp: options.version,
  };
  return { site, snapshot, measured, repairs, problems: [...snapshot.otherProblems, ...problems] };
}

/** The wrong folder of specs would otherwise take down a site that is being served. */
function refuseWipe(folder: OutputFolder, { library, verdicts }: Snapshot, own: PageNames, outDir: string): void {
  const isOwn = (page: string): boolean => Object.values(own).includes(page) || page.startsWith(`${own.lists}/`);
  const earlier = folder.earlierPages().filter((page) => !isOwn(page));
  const today = new Set(library.entries.map(({ page }) => page));
  const lost = earlier.filter((page) => !today.has(page)).length;
  const unknown = verdicts.filter(({ status }) => status === 'unknown-document').length;
  if (2 * lost <= earlier.length || 2 * unknown <= verdicts.length) return;
  throw new InputError(
    `nothing was changed: this build would remove ${lost} of ${plural(earlier.length, 'page')} of specs from ${outDir}, and ${unknown} of ${plural(verdicts.length, 'link')} name unknown documents. Is --specs (--pod-dir) right? If it is, give --prune`,
  );
}

/** The preview's site, in memory, with the problems met on the way. @internal */
export async function renderProject(
  project: Project,
  options: BuildOptions,
  cache: PageCache,
): Promise<RenderedSite & { pages: PageNames }> {
  const { site, snapshot, problems } = await prepareSite(project, options, true);
  const pages = choosePageNames(() => true, snapshot.library.entries, false);
  const rendered = await renderSite({ ...site, pages }, options, cache);
  return { ...rendered, pages, problems: [...snapshot.problems, ...problems, ...rendered.problems] };
}

/** The history with this build's day. A build that could not read all that it was given has no true figures to add. */
function historyOf(file: string, site: Omit<Site, 'pages'>, problems: Problem[]): { days: Day[]; today?: Day } {
  const { days } = readHistory(file);
  if (problems.some(({ rule }) => kindOfProblem(rule).spoilsRun)) return { days };
  const today = dayOf(site.facts.time, site.coverage, site.results);
  return { days: withDay(days, today), today };
}

/** @internal */
export async function buildProject(project: Project, options: BuildOptions, cache?: PageCache): Promise<BuildReport> {
  const { index: claimsIndex = false } = options;
  const outDir = outDirOf(options);
  const { site, snapshot, measured, repairs, problems } = await prepareSite(project, options);
  const { entries, isWhole } = snapshot.library;
  const historyFile = options.history;
  const history = historyFile ? historyOf(historyFile, site, [...snapshot.problems, ...problems]) : undefined;
  const folder = new OutputFolder(outDir);
  const pages = choosePageNames((name) => folder.mayWrite(name), entries, claimsIndex);
  if (!options.prune && isWhole) refuseWipe(folder, snapshot, pages, outDir);
  const rendered = await renderSite({ ...site, pages, history: history?.days }, options, cache);
  const output = await folder.publish(rendered, {
    removesStale: isWhole,
    claims: claimsIndex ? pages.overview : undefined,
  });
  if (historyFile && history?.today) await addToHistory(historyFile, history.today);

  const report = await reportOn(
    snapshot,
    { ...options, updateBaseline: false },
    [...problems, ...rendered.problems, ...folder.problems],
    repairs,
    requirementsAsked(measured, options),
  );
  if (site.proposals) report.proposals = site.proposals;
  const measuredReport = withCoverageGate(withCoverage(report, snapshot.verdicts, measured), options);
  return { ...measuredReport, overview: join(outDir, pages.overview), ...output };
}

/** Publishes the specs as HTML, with each snippet under its paragraph. */
export async function buildSite(options: BuildOptions = {}): Promise<BuildReport> {
  return buildProject(openProject(options), options);
}
