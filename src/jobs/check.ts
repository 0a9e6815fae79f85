import { InputError } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Project } from '../project/project.ts';
import type { Report } from '../report/report.ts';
import { findDeadLinks } from './dead-links.ts';
import { withCoverageGate } from './gates.ts';
import { openProject } from './open.ts';
import { addLaterFits, findRepairs, reportOn } from './report.ts';

/** What a caller will show beyond the verdicts. Coverage that is only `ifPossible` fails on no document that links leave alone. */
export interface Extras {
  coverageIfPossible?: boolean;
  laterFits?: boolean;
}

/** @internal */
export async function checkProject(
  project: Project,
  options: CheckOptions,
  { coverageIfPossible, laterFits }: Extras = {},
): Promise<Report> {
  const { updateBaseline, baseline, suggest, since } = options;
  if (updateBaseline && baseline === undefined) throw new InputError('--update-baseline needs --baseline FILE');
  const needsAll = options.coverage || options.failUnder !== undefined || options.requirements || options.require;
  const hasResults = [options.testRes ?? []].flat().length > 0;
  const measures = needsAll || hasResults || coverageIfPossible;
  const snapshot = await project.snapshot(
    measures || suggest || options.propose || since !== undefined ? 'all' : 'named',
  );
  const measured = measures ? await (await import('./measure.ts')).measure(snapshot, options) : undefined;
  const repairs = suggest ? await findRepairs(snapshot, options) : undefined;
  const drifted =
    since === undefined ? undefined : await (await import('../diff/since.ts')).driftSince(snapshot, since);
  const deadLinks = await findDeadLinks(project, snapshot, needsAll ? snapshot.matcher.documents : snapshot.linked);
  const problems = [
    needsAll ? snapshot.otherProblems : [],
    deadLinks,
    measured?.problems ?? [],
    drifted?.problems ?? [],
  ].flat();

  const requirements = measured && (await import('./measure.ts')).requirementsAsked(measured, options);
  let report = await reportOn(snapshot, options, problems, repairs, requirements);
  if (laterFits) addLaterFits(report, snapshot);
  if (options.propose) {
    const { asProposal, proposeLinks } = await import('../propose/propose.ts');
    report.proposals = (await proposeLinks(snapshot, options)).map(asProposal);
  }
  if (measured) report = (await import('./measure.ts')).withCoverage(report, snapshot.verdicts, measured);
  if (drifted) report.drift = drifted.drift;
  return withCoverageGate(report, options);
}

/** Resolves every link in the tests. It writes no file, unless `updateBaseline` is set. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  return checkProject(openProject(options), options, { laterFits: true });
}
