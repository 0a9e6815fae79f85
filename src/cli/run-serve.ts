import { renderProject } from '../jobs/build.ts';
import { reportOn } from '../jobs/report.ts';
import type { LastingJob } from '../live/keep-doing.ts';
import { LatestBreaks } from '../live/latest-breaks.ts';
import { LinkNews } from '../live/link-news.ts';
import { NO_NOTICES } from '../live/notices.ts';
import { Preview } from '../live/preview.ts';
import type { Settings } from '../options/settings.ts';
import { isError } from '../problems/problem.ts';
import { findingLines, type Line } from '../report/text.ts';
import { UNFINISHED } from '../results/unfinished.ts';
import { listHref } from '../site/lists/names.ts';
import { plural } from '../text/strings.ts';
import { untilInterrupted } from './run-watch.ts';
import { CLEAN } from './status.ts';
import type { Terminal } from './terminal.ts';

const DEFAULT_PORT = 7357;
/** No change to a file tells that it has fallen silent, so unfinished results are looked at again. */
const LOOK_AGAIN_MS = 3000;

const textsOf = (lines: Line[]): string[] => lines.map(({ text }) => text);

export async function runServe(flags: Settings, port = DEFAULT_PORT, terminal: Terminal): Promise<number> {
  const preview = new Preview();
  const news = new LinkNews();
  const breaks = new LatestBreaks();
  const address = await preview.listen(port);
  let hasPrintedAddress = false;

  /** It is printed once there is something at it. */
  function printAddress(): void {
    if (!hasPrintedAddress) terminal.print([`Serving the pages at ${address}`]);
    hasPrintedAddress = true;
  }

  const work: LastingJob['work'] = async (settings, project, cache, repeatAfter) => {
    const renderedBefore = cache.renderings;
    const site = await renderProject(project, settings, cache);
    if (site.problems.some(({ rule }) => rule === UNFINISHED)) repeatAfter(LOOK_AGAIN_MS);
    // The pages do not depend on the baseline, which may be missing, and do not wait for repairs.
    preview.serve(site);

    const snapshot = await project.snapshot('all');
    const report = await reportOn({ ...snapshot, problems: site.problems }, settings, []);
    const errors = findingLines(report.problems.filter(isError));
    const warnings = findingLines(report.problems.filter((problem) => !isError(problem)));
    terminal.tell([...errors, ...news.linesFor(report)]);
    // The address comes below a long list of links.
    printAddress();
    preview.tell({
      errors: textsOf(errors),
      warnings: textsOf(warnings),
      ...(await breaks.noticesOn(snapshot, report, settings)),
      brokenList: listHref('', site.pages, 'broken'),
    });
    terminal.tell([{ label: 'info', text: `rendered ${plural(cache.renderings - renderedBefore, 'page')}.` }]);
  };

  function onFailure(message: string): void {
    preview.tell({ ...NO_NOTICES, errors: [message] });
    printAddress();
  }

  await untilInterrupted({ documents: 'all', work, onFailure }, flags, terminal);
  preview.close();
  return CLEAN;
}
