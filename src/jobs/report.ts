import { findAmbiguousLinks } from '../match/ambiguity.ts';
import { causeOfVerdict } from '../match/messages.ts';
import { targetOf, type Verdict } from '../match/verdict.ts';
import { levelOf, withLevels, type Levels } from '../problems/levels.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { Library } from '../project/find-specs.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import type { Repairs } from '../repair/index.ts';
import type { Repair } from '../repair/repairer.ts';
import { fails, ruleOf } from '../report/findings.ts';
import type { LinkReport, Report, Summary } from '../report/report.ts';
import type { RequirementReport } from '../report/requirements.ts';
import { keyphrasesOf, type TestFile } from '../syntax/link.ts';
import { comparePlaces } from '../text/strings.ts';
import { levelsFor } from './gates.ts';

function isFailure({ match }: Verdict, strict = false): boolean {
  return match === undefined || (strict && match === 'tolerant');
}

/** Whether a link that needs tolerant matching has a fault. */
function isStrict(levels: Levels): boolean {
  return levelOf('tolerant-match', levels) !== 'off';
}

async function verdictsToRepair(snapshot: Snapshot, options: CheckOptions): Promise<Verdict[]> {
  const { verdicts } = snapshot;
  const failing = verdicts.filter((verdict) => isFailure(verdict, isStrict(levelsFor(options))));
  if (!options.onlyNew || options.baseline === undefined || options.updateBaseline) return failing;
  const { links } = await reportOn(snapshot, options, []);
  const known = new Set(verdicts.filter((_, index) => links[index].known));
  return failing.filter((verdict) => !known.has(verdict));
}

export async function findRepairs(snapshot: Snapshot, options: CheckOptions): Promise<Repairs> {
  const failing = await verdictsToRepair(snapshot, options);
  return (await import('../repair/index.ts')).suggestRepairs(failing, snapshot, options);
}

/** Where a missing spec belongs. */
function specFolderOf({ roots }: Library): string {
  return roots.find(({ only }) => only === undefined)?.folder ?? roots[0]?.folder ?? '.duvet/specifications';
}

export function linkReport(verdict: Verdict, strict?: boolean, repair?: Repair, folder?: string): LinkReport {
  const { link, status, match = null, place } = verdict;
  const { file, line, snippetEnd, text, kind, document, section, live } = link;
  const keyphrases = keyphrasesOf(link);
  const target = place ? targetOf(place) : null;
  const report: LinkReport = {
    file,
    line,
    snippetEnd,
    text,
    kind,
    document,
    section,
    keyphrases,
    status,
    match,
    target,
    live,
  };
  if (link.byAnchor) report.anchor = section!;
  if (link.reference) report.style = link.reference.style;
  if (kind !== 'test') Object.assign(report, { reason: link.reason, issue: link.issue });
  if (isFailure(verdict, strict)) report.message = causeOfVerdict(verdict, { folder });
  return repair ? { ...report, explanation: repair.explanation, suggestions: repair.suggestions } : report;
}

export function addLaterFits({ links }: Report, { verdicts, matcher }: Snapshot): void {
  verdicts.forEach((verdict, index) => {
    const later = matcher.laterFits(verdict);
    if (later.length > 0) links[index].alsoFits = later.map(targetOf);
  });
}

function summaryOf(tests: TestFile[], links: LinkReport[]): Summary {
  const count = (passes: (link: LinkReport) => boolean): number => links.filter(passes).length;
  return {
    files: tests.length,
    links: links.length,
    resolved: count(({ status }) => status === 'ok'),
    broken: count(({ status }) => status !== 'ok'),
    tolerant: count(({ match }) => match === 'tolerant'),
    filesWithoutLinks: tests.filter((test) => test.links.length === 0).length,
    failures: count(fails),
    known: 0,
  };
}

function withLevel(link: LinkReport, levels: Levels): LinkReport {
  if (link.message === undefined) return link;
  const level = levelOf(ruleOf(link), levels);
  return level === 'error' ? link : { ...link, level };
}

/** A changed rule is worse than a link's spelling, unless the config says otherwise. */
function withChange(link: LinkReport, message: string | undefined, levels: Levels): LinkReport {
  if (message === undefined) return link;
  const changed = withLevel({ ...link, message, changed: true, level: undefined }, levels);
  return fails(link) && !fails(changed) ? link : changed;
}

/** `more` are the job's own problems, beside those of the snapshot. */
export async function reportOn(
  { tests, verdicts, matcher, problems, library, workspace, unaccepted }: Snapshot,
  options: CheckOptions,
  more: Problem[],
  repairs?: Repairs,
  requirements?: RequirementReport[],
): Promise<Report> {
  const levels = levelsFor(options);
  const strict = isStrict(levels);
  const ofLock = unaccepted.size > 0 ? (await import('../lock/messages.ts')).messagesOn(unaccepted) : undefined;
  const folder = specFolderOf(library);
  const links = verdicts.map((verdict) => {
    const link = linkReport(verdict, strict, repairs?.byLink.get(verdict.link), folder);
    return withChange(withLevel(link, levels), ofLock?.changes.get(verdict.link), levels);
  });
  const inexact = verdicts
    .filter(({ link, match }) => link.isQuote && match === 'tolerant' && !strict)
    .map((verdict) =>
      warning('inexact-quote', causeOfVerdict(verdict).replace(/\.$/, ''), verdict.link.file, verdict.link.line),
    );
  const ambiguous = levelOf('ambiguous-link', levels) === 'off' ? [] : findAmbiguousLinks(matcher, verdicts);
  // The snapshot's problems outlast the report, in which the baseline marks them.
  const found = [
    ...problems,
    ...inexact,
    ...(ofLock?.unlocked ?? []),
    ...ambiguous,
    ...more,
    ...(repairs?.problems ?? []),
  ].map((problem) => ({
    ...problem,
  }));
  const report: Report = {
    version: 1,
    summary: summaryOf(tests, links),
    links,
    files: tests.map((test) => ({ file: test.file, links: test.links.length })),
    problems: withLevels(found, levels).sort(comparePlaces),
    ...(Object.keys(levels).length > 0 && { levels }),
    ...(requirements && { requirements }),
  };
  if (options.baseline !== undefined)
    await (await import('./baseline.ts')).applyBaseline(report, options.baseline, options, workspace);
  return report;
}
