import { InputError, unreadable, type Problem } from '../input/problem.ts';
import { LinkWriter } from '../match/write-link.ts';
import { warnerFor } from '../spec/parse.ts';
import { SiteIndex } from './index-data.ts';
import { assetFiles, SEARCH_DATA, searchDataScript } from './output/assets.ts';
import type { OutputFolder } from './output/folder.ts';
import { overviewPage, type BuildFacts } from './pages/overview.ts';
import { specPage } from './pages/spec.ts';
import { statsPage } from './pages/stats.ts';
import { termsPage } from './pages/terms.ts';
import { HANDLERS, sanitizerFor } from './render/index.ts';
import type { PageNames, Site } from './site.ts';

export interface Publishing {
  facts: Promise<BuildFacts>;
  /** Whether `index.html` is replaced even if someone else wrote it. */
  claimsIndex: boolean;
  /** False where documents may be missing only because a folder could not be listed. */
  removesStale: boolean;
  onPage?: (done: number) => void;
}

/** The site's own pages give way to hand-made files of the same name. */
export function choosePageNames(folder: OutputFolder, documentPages: string[], claimsIndex: boolean): PageNames {
  const isFree = (name: string): boolean => !documentPages.includes(name) && folder.mayWrite(name);
  const nameFor = (stem: string): string => {
    let name = `${stem}.html`;
    for (let number = 2; !isFree(name) && number < 100; number++) name = `${stem}-${number}.html`;
    return name;
  };
  return {
    overview: claimsIndex || isFree('index.html') ? 'index.html' : nameFor('overview'),
    stats: nameFor('stats'),
    terms: nameFor('index_X'),
    code: nameFor('index_C'),
  };
}

export async function publish(
  site: Site,
  folder: OutputFolder,
  options: Publishing,
  problems: Problem[],
): Promise<void> {
  const { documents } = site.coverage;
  const assets = assetFiles(documents.flatMap(({ snippets }) => snippets.map(({ language }) => language)));
  const { overview, stats, terms, code } = site.pages;
  await folder.announce([
    ...documents.map(({ document }) => document.page),
    overview,
    stats,
    terms,
    code,
    ...assets.keys(),
    SEARCH_DATA,
  ]);
  for (const [name, content] of assets) await folder.put(name, content);

  const index = new SiteIndex();
  const writer = new LinkWriter(site.matcher);
  for (const [done, covered] of documents.entries()) {
    const { document } = covered;
    try {
      const tools = {
        handlers: HANDLERS,
        writer,
        index,
        warn: warnerFor(document.file, problems),
        sanitize: await sanitizerFor(document),
      };
      await folder.put(document.page, specPage(site, covered, tools));
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RangeError)) throw error;
      problems.push(unreadable(document.file, error));
      index.forget(document);
      site.unreadable.push(document);
    }
    options.onPage?.(done + 1);
  }
  for (const { page } of site.unreadable) folder.keep(page);

  await folder.put(SEARCH_DATA, searchDataScript(index.searchRows()));
  await folder.put(terms, termsPage(site, terms, 'Index of terms', index.terms));
  await folder.put(code, termsPage(site, code, 'Index of code', index.codes));
  await folder.put(stats, statsPage(site));
  await folder.put(overview, overviewPage(site, await options.facts), options.claimsIndex);
  await folder.finish(options.removesStale);
}
