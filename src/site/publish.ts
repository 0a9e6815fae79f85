import { LIMITS } from '../input/limits.ts';
import { InputError, unreadable, type Problem } from '../input/problem.ts';
import { LinkWriter } from '../match/write-link.ts';
import { warnerFor } from '../spec/parse.ts';
import { FileBuffer } from './file-buffer.ts';
import { SiteIndex } from './index-data.ts';
import { assetFiles, SEARCH_DATA, SearchData } from './output/assets.ts';
import type { OutputFolder } from './output/folder.ts';
import { layOut, type Page } from './pages/layout.ts';
import { overviewPage, type BuildFacts } from './pages/overview.ts';
import { specPage } from './pages/spec.ts';
import { statsPage } from './pages/stats.ts';
import { termsPage } from './pages/terms.ts';
import { HANDLERS, sanitizerFor } from './render/index.ts';
import { serialize } from './serialize.ts';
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
  folder.announce([
    ...documents.map(({ document }) => document.page),
    overview,
    stats,
    terms,
    code,
    ...assets.keys(),
    SEARCH_DATA,
  ]);
  for (const [name, content] of assets) folder.put(name, Buffer.from(content));

  const buffer = new FileBuffer();
  const putPage = (page: Page, evenIfForeign = false): void => {
    // Drops what a page that failed has left.
    buffer.take();
    serialize(layOut(site, page), buffer);
    folder.put(page.name, buffer.take(), evenIfForeign);
  };
  const index = new SiteIndex();
  const searchData = new SearchData();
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
      putPage(specPage(site, covered, tools));
      searchData.add(index.takeSearchRows());
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RangeError)) throw error;
      // Misnested HTML can make a deeper tree than its tags tell, and so overflow the stack.
      const cause =
        error instanceof RangeError
          ? new InputError(`its HTML is nested deeper than the limit of ${LIMITS.nestingDepth}`)
          : error;
      problems.push(unreadable(document.file, cause));
      index.forget(document);
      site.unreadable.push(document);
    }
    options.onPage?.(done + 1);
  }
  for (const { page } of site.unreadable) folder.keep(page);

  folder.put(SEARCH_DATA, searchData.finish());
  putPage(termsPage(terms, 'Index of terms', index.terms));
  putPage(termsPage(code, 'Index of code', index.codes));
  putPage(statsPage(site));
  putPage(overviewPage(site, await options.facts), options.claimsIndex);
  folder.finish(options.removesStale);
}
