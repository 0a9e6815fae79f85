import { DiagnosticSeverity, type Diagnostic, type Range } from 'vscode-languageserver';
import type { Settings } from '../options/settings.ts';
import { addTo } from '../collections.ts';
import { reportOn } from '../jobs/report.ts';
import { isError, type Problem } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import { fails, isNews, ruleOf } from '../report/findings.ts';
import { linesRange, linkRange, testAtPath } from './places.ts';

/** By absolute path. */
export type Diagnostics = Map<string, Diagnostic[]>;

function diagnosticOf(problem: Problem, range: Range): Diagnostic {
  const severity = isError(problem) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return { range, severity, source: 'smartlinks', code: problem.rule, message: problem.message };
}

/** The link on a line, or else all of it. */
function rangeAt(snapshot: Snapshot, path: string, line: number): Range {
  const test = testAtPath(snapshot, path);
  const link = test?.links.find((one) => one.line === line);
  return link ? linkRange(link) : linesRange(line, line, test?.text);
}

/** What a check reports. */
export async function diagnose(snapshot: Snapshot, settings: Settings): Promise<Diagnostics> {
  const { workspace, verdicts } = snapshot;
  const { links, problems } = await reportOn(snapshot, settings, []);
  const found: Diagnostics = new Map();
  for (const [index, link] of links.entries()) {
    if (!isNews(link)) continue;
    const severity = fails(link) ? 'error' : 'warning';
    const problem: Problem = { severity, rule: ruleOf(link), message: link.message ?? '' };
    addTo(found, workspace.absolute(link.file), diagnosticOf(problem, linkRange(verdicts[index].link)));
  }
  for (const problem of problems) {
    if (problem.file === undefined || problem.known) continue;
    const path = workspace.absolute(problem.file);
    addTo(found, path, diagnosticOf(problem, rangeAt(snapshot, path, problem.line ?? 1)));
  }
  return found;
}
