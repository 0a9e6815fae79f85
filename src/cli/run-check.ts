import { checkProject } from '../jobs/check.ts';
import { openProject } from '../jobs/open.ts';
import { needsCoverage, type Settings } from '../options/settings.ts';
import { InputError, isError } from '../problems/problem.ts';
import { fails, findingsOf, isNews } from '../report/findings.ts';
import type { Report } from '../report/report.ts';
import { baselineLines, driftLines, findingLines, summaryLine, type Line } from '../report/text.ts';
import { plural } from '../text/strings.ts';
import type { Invocation } from './command-shape.ts';
import { firstLinkHints, gateLines, listings, resultLines } from './extras.ts';
import { exitStatus } from './status.ts';
import type { Terminal } from './terminal.ts';

function nextSteps({ summary, links, mended }: Report, settings: Settings): Line[] {
  const lines: Line[] = [];
  if (settings.updateBaseline && mended) lines.push({ label: 'info', text: `wrote ${settings.baseline}.` });
  const changed = links.filter((link) => link.changed && isNews(link));
  if (changed.length > 0)
    lines.push({
      label: 'hint',
      text: `the rule has changed for ${plural(changed.length, 'link')}. "smartlinks accept --interactive" shows each change beside its tests, and asks.`,
    });
  if (summary.failures > changed.filter(fails).length && !settings.suggest)
    lines.push({
      label: 'hint',
      text: '"smartlinks suggest" offers replacements, and "smartlinks fix" applies the safe ones.',
    });
  const safe = links.filter(({ suggestions }) => suggestions?.[0]?.safe).length;
  if (safe > 0) lines.push({ label: 'hint', text: `"smartlinks fix" would mend ${safe} of them.` });
  return lines;
}

async function tellAsText(report: Report, settings: Settings, terminal: Terminal): Promise<void> {
  terminal.print(await listings(report, settings));
  if (settings.since !== undefined) terminal.print(driftLines(report, settings.since));
  // Under --all the known links were asked about, so they are shown as warnings.
  const links = report.links.map((link) =>
    link.known && link.suggestions ? { ...link, known: undefined, level: 'warn' as const } : link,
  );
  terminal.tell([
    ...findingLines(report.problems, links),
    ...gateLines(report, settings),
    summaryLine(report.summary),
    ...resultLines(report),
    ...baselineLines(report),
    ...nextSteps(report, settings),
    ...firstLinkHints(report),
  ]);
}

/** Standard output is the report's alone. It is often sent to a file, so why a gate failed is told as well. */
async function tellInFormat(report: Report, settings: Settings, terminal: Terminal): Promise<void> {
  const { format } = settings;
  if (format === undefined || format === 'text') return tellAsText(report, settings, terminal);
  const { formatReport } = await import('../report/formats.ts');
  terminal.write(formatReport(report, format));
  const lists = await listings(report, settings);
  const closing = [summaryLine(report.summary), ...resultLines(report), ...baselineLines(report)];
  terminal.tell([
    ...lists.map((text) => ({ text })),
    ...findingLines(report.problems.filter(isError)),
    ...gateLines(report, settings),
    ...(format === 'json' ? [] : closing),
  ]);
}

export async function runCheck(
  settings: Settings,
  terminal: Terminal,
  project = openProject(settings),
): Promise<number> {
  const options = { ...settings, coverage: needsCoverage(settings), onlyNew: !settings.all };
  const extras = settings.format === 'json' ? { coverageIfPossible: true, laterFits: true } : {};
  const report = await checkProject(project, options, extras);
  await tellInFormat(report, settings, terminal);
  return exitStatus(findingsOf(report));
}

/** A config's results are for the figures and the pages. A plain check runs before there are any. */
function withoutUnusedResults({ flags, settings }: Invocation): Settings {
  const { requirements, require, format } = settings;
  const usesResults = flags.testRes ?? (needsCoverage(settings) || requirements || require || format === 'json');
  return usesResults ? {} : { testRes: undefined };
}

export async function runCheckCommand(invocation: Invocation): Promise<number> {
  const { flags, settings, terminal } = invocation;
  if (settings.format === 'csv' && !settings.requirements && !settings.require)
    throw new InputError('--format csv lists requirements; write it as: smartlinks requirements --format csv');
  const hidden = withoutUnusedResults(invocation);
  if (!settings.watch) return runCheck({ ...settings, ...hidden }, terminal);
  const { runWatch } = await import('./run-watch.ts');
  return runWatch(
    { documents: 'named', work: (now, project) => runCheck(now, terminal, project) },
    { ...flags, ...hidden },
    terminal,
  );
}
