import { renderProject } from '../jobs/build.ts';
import { reportOn } from '../jobs/report.ts';
import type { LastingJob } from '../live/keep-doing.ts';
import { LinkNews } from '../live/link-news.ts';
import { Preview } from '../live/preview.ts';
import type { Settings } from '../options/settings.ts';
import { withLevels } from '../problems/levels.ts';
import { isError } from '../problems/problem.ts';
import { findingLines } from '../report/text.ts';
import type { RenderedSite } from '../site/publish.ts';
import { plural } from '../text/strings.ts';
import { untilInterrupted } from './run-watch.ts';
import { CLEAN } from './status.ts';
import type { Terminal } from './terminal.ts';

const DEFAULT_PORT = 7357;

export async function runServe(flags: Settings, port = DEFAULT_PORT, terminal: Terminal): Promise<number> {
  const preview = new Preview();
  const news = new LinkNews();
  const address = await preview.listen(port);
  let hasPrintedAddress = false;

  function show(errors: string[], site?: RenderedSite): void {
    preview.show(errors, site);
    // The address is printed once there is something at it.
    if (!hasPrintedAddress) terminal.print([`Serving the pages at ${address}`]);
    hasPrintedAddress = true;
  }

  const work: LastingJob['work'] = async (settings, project, cache) => {
    const renderedBefore = cache.renderings;
    const site = await renderProject(project, settings, cache);
    const errors = findingLines(withLevels(site.problems, settings.problems).filter(isError));
    const errorTexts = errors.map(({ text }) => text);
    try {
      const report = await reportOn(await project.snapshot('all'), settings, []);
      terminal.tell([...errors, ...news.linesFor(report)]);
    } finally {
      // The pages do not depend on the baseline, which may be missing. The address comes below a long list of links.
      show(errorTexts, site);
    }
    terminal.tell([{ label: 'info', text: `rendered ${plural(cache.renderings - renderedBefore, 'page')}.` }]);
  };
  await untilInterrupted({ documents: 'all', work, onFailure: (message) => show([message]) }, flags, terminal);
  preview.close();
  return CLEAN;
}
