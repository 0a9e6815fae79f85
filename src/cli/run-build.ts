import { buildProject } from '../jobs/build.ts';
import { openProject } from '../jobs/open.ts';
import type { Settings } from '../options/settings.ts';
import { findingsBesideLinks } from '../report/findings.ts';
import { baselineLines, findingLines, summaryLine, type Line } from '../report/text.ts';
import type { PageCache } from '../site/page-cache.ts';
import { firstLinkHints, gateLines, listings, resultLines } from './extras.ts';
import type { Invocation } from './command-shape.ts';
import { exitStatus } from './status.ts';
import type { Terminal } from './terminal.ts';

export async function runBuild(
  settings: Settings,
  terminal: Terminal,
  project = openProject(settings),
  cache?: PageCache,
): Promise<number> {
  const report = await buildProject(project, settings, cache);
  const { problems, summary, overview, written, unchanged, removed } = report;
  // The pages list every broken link. Only a baseline can tell which of them are news.
  const hasBaseline = settings.baseline !== undefined;
  const closing: Line[] = [
    summaryLine(summary),
    ...resultLines(report),
    ...baselineLines(report),
    {
      label: 'info',
      text: `the pages start at ${overview} (${written.length} files written, ${unchanged.length} unchanged, ${removed.length} removed).`,
    },
  ];
  if (summary.broken > 0 && !hasBaseline)
    closing.push({ label: 'hint', text: '"smartlinks check" lists the broken links.' });
  terminal.print(await listings(settings.quiet ? { ...report, proposals: undefined } : report, settings));
  terminal.tell([
    ...findingLines(problems, hasBaseline ? report.links : []),
    ...gateLines(report, settings),
    ...closing,
    ...firstLinkHints(report),
  ]);
  // A broken link is no reason to leave a site unpublished.
  return exitStatus(findingsBesideLinks(report));
}

export async function runBuildCommand({ flags, settings, terminal }: Invocation): Promise<number> {
  if (!settings.watch) return runBuild(settings, terminal);
  const { runWatch } = await import('./run-watch.ts');
  return runWatch(
    { documents: 'all', work: (now, project, cache) => runBuild(now, terminal, project, cache) },
    flags,
    terminal,
  );
}
