import { buildProject } from '../jobs/build.ts';
import { openProject } from '../jobs/open.ts';
import type { Settings } from '../options/settings.ts';
import { outDirOf } from '../project/options.ts';
import { findingsBesideLinks } from '../report/findings.ts';
import { baselineLines, findingLines, summaryLine, type Line } from '../report/text.ts';
import type { PageCache } from '../site/page-cache.ts';
import { checkoutOf } from '../workspace/checkout.ts';
import { disk } from '../workspace/disk.ts';
import { gitIgnored } from '../workspace/git.ts';
import { firstLinkHints, gateLines, listings, resultLines } from './extras.ts';
import type { Invocation } from './command-shape.ts';
import { exitStatus } from './status.ts';
import type { Terminal } from './terminal.ts';

/** Smartlinks writes no .gitignore itself, since some projects publish by committing their pages. */
async function ignoreHints(outDir: string): Promise<Line[]> {
  const checkout = checkoutOf(disk.real(outDir));
  if (checkout === undefined || (await gitIgnored(checkout, [disk.real(outDir)])).length > 0) return [];
  const text = `git does not ignore ${outDir}; add it to .gitignore, so that formatters and linters leave it alone too.`;
  return [{ label: 'hint', text }];
}

export async function runBuild(
  settings: Settings,
  terminal: Terminal,
  project = openProject(settings),
  cache?: PageCache,
): Promise<number> {
  const outDir = outDirOf(settings);
  const isNewFolder = disk.kindOf(outDir) === undefined;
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
  if (isNewFolder) closing.push(...(await ignoreHints(outDir)));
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
