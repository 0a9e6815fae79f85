import { checkProject } from '../jobs/check.ts';
import { openProject } from '../jobs/open.ts';
import { needsCoverage, type Settings } from '../options/settings.ts';
import { isError } from '../problems/problem.ts';
import type { Report } from '../report/report.ts';
import { baselineLines, driftLines, findingLines, summaryLine, uncomparedIn, type Line } from '../report/text.ts';
import { firstLinkHints, listings, shortfalls } from './extras.ts';
import type { Invocation } from './command-shape.ts';
import { exitStatus } from './status.ts';
import type { Terminal } from './terminal.ts';

export async function runCheck(
  settings: Settings,
  terminal: Terminal,
  project = openProject(settings),
): Promise<number> {
  const report = await checkProject(
    project,
    { ...settings, coverage: needsCoverage(settings) },
    settings.format === 'json' ? { coverageIfPossible: true, laterFits: true } : {},
  );
  return tellReport(report, settings, terminal);
}

export async function runCheckCommand({ flags, settings, terminal }: Invocation): Promise<number> {
  if (settings.watch) return (await import('./run-watch.ts')).runWatch(flags, false, !settings.allowBroken, terminal);
  return runCheck({ ...settings, check: !settings.allowBroken }, terminal);
}

/** Without `check`, only coverage or drift was asked for, and broken links are no failure. */
export async function tellReport(report: Report, settings: Settings, terminal: Terminal): Promise<number> {
  const { format = 'text', since } = settings;
  const { summary, problems, links, drift } = report;
  const shortfall = shortfalls(report, settings);
  const lists = await listings(report, settings);

  if (format === 'text') {
    terminal.print(drift ? lists.concat(driftLines(report, since!)) : lists);
    const hints: Line[] = [];
    if (settings.updateBaseline && report.mended) hints.push({ label: 'info', text: `wrote ${settings.baseline}.` });
    if (settings.check && summary.failures > 0 && !settings.suggest)
      hints.push({
        label: 'hint',
        text: 'run with --check --suggest to see replacements, or --fix to apply the safe ones.',
      });
    const safe = links.filter(({ suggestions }) => suggestions?.[0]?.safe).length;
    if (safe > 0) hints.push({ label: 'hint', text: `--fix would mend ${safe} of them.` });
    terminal.tell([
      ...findingLines(problems, settings.check ? links : []),
      ...shortfall,
      summaryLine(summary),
      ...baselineLines(report),
      ...hints,
      ...firstLinkHints(report),
    ]);
  } else {
    terminal.write((await import('../report/formats.ts')).formatReport(report, format));
    const errors = findingLines(problems.filter(isError));
    terminal.tell([
      ...lists.map((text) => ({ text })),
      ...errors,
      ...shortfall,
      ...(format === 'json' ? [] : [summaryLine(summary), ...baselineLines(report)]),
    ]);
  }
  // Drift that cannot be known is no pass.
  const hasDrifted = Boolean(settings.failOnDrift && (drift?.length || uncomparedIn(report)));
  return exitStatus(problems, shortfall.length > 0 || hasDrifted || (Boolean(settings.check) && summary.failures > 0));
}
