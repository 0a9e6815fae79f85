import { buildProject } from '../jobs/build.ts';
import { openProject } from '../jobs/open.ts';
import type { Settings } from '../options/settings.ts';
import { findingLines, summaryLine, type Line } from '../report/text.ts';
import type { PageCache } from '../site/page-cache.ts';
import { firstLinkHints, listings, shortfalls } from './extras.ts';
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
  const shortfall = shortfalls(report, settings);
  const closing: Line[] = [
    summaryLine(summary),
    {
      label: 'info',
      text: `the pages start at ${overview} (${written.length} files written, ${unchanged.length} unchanged, ${removed.length} removed).`,
    },
  ];
  if (summary.broken > 0) closing.push({ label: 'hint', text: 'run with --check to list the broken links.' });
  terminal.print(await listings(report, settings));
  terminal.tell([...findingLines(problems), ...shortfall, ...closing, ...firstLinkHints(report)]);
  return exitStatus(problems, shortfall.length > 0);
}

export async function runBuildCommand({ flags, settings, terminal }: Invocation): Promise<number> {
  if (settings.watch) return (await import('./run-watch.ts')).runWatch(flags, true, false, terminal);
  return runBuild(settings, terminal);
}
