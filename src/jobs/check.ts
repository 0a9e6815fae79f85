import { InputError } from '../problems/problem.ts';
import type { CheckOptions } from '../project/options.ts';
import type { Project } from '../project/project.ts';
import type { Report } from '../report/report.ts';
import { openProject } from './open.ts';
import { findRepairs, reportOn } from './report.ts';

/** `check`, for a caller that takes coverage where it can be had, without failing on documents that no link names. */
export async function checkProject(
  project: Project,
  options: CheckOptions,
  coverageIfPossible = false,
): Promise<Report> {
  const { updateBaseline, baseline, suggest, since } = options;
  if (updateBaseline && baseline === undefined) throw new InputError('--update-baseline needs --baseline FILE');
  const measures = options.coverage || coverageIfPossible;
  const snapshot = await project.snapshot(measures || suggest || since !== undefined ? 'all' : 'named');
  const measured = measures ? await (await import('./measure.ts')).measure(snapshot, options) : undefined;
  const repairs = suggest ? await findRepairs(snapshot, options) : undefined;
  const drifted =
    since === undefined ? undefined : await (await import('../repair/drift.ts')).findDrift(snapshot, since, options);
  const problems = [
    options.coverage ? snapshot.otherProblems : [],
    measured?.problems ?? [],
    drifted?.problems ?? [],
  ].flat();

  let report = await reportOn(snapshot, options, problems, repairs);
  if (measured) report = (await import('./measure.ts')).withCoverage(report, snapshot.verdicts, measured);
  return drifted ? { ...report, drift: drifted.drift } : report;
}

/** Resolves every link in the tests. It writes no file, unless `updateBaseline` is set. */
export async function check(options: CheckOptions = {}): Promise<Report> {
  return checkProject(openProject(options), options);
}
