import type { DocumentCoverage } from '../coverage/coverage.ts';
import { LinkWriter } from '../match/write-link.ts';
import { LIMITS } from '../problems/limits.ts';
import { InputError, unreadable, type Problem } from '../problems/problem.ts';
import type { InputOptions } from '../project/options.ts';
import { pacer } from '../project/pace.ts';
import type { DocumentEntry } from '../spec/document.ts';
import { usesOf, type Spot } from './index-data.ts';
import { assetFiles, SEARCH_DATA, searchData } from './output/assets.ts';
import { layOut, type Page } from './pages/layout.ts';
import { overviewPage } from './pages/overview.ts';
import { specPage } from './pages/spec.ts';
import { statsPage } from './pages/stats.ts';
import { termsPage } from './pages/terms.ts';
import { HANDLERS, sanitizerFor } from './render/index.ts';
import { Rendering } from './render/rendering.ts';
import { serialize } from './serialize.ts';
import type { PageNames, Site } from './site.ts';

/** A site's files, by their names below its root. */
export interface RenderedSite {
  files: Map<string, Uint8Array>;
  /** The pages of documents that could not be read, which stay as they were. */
  kept: string[];
  problems: Problem[];
}

interface RenderedDocument {
  page?: Uint8Array;
  spots: Spot[];
  problems: Problem[];
}

/** The site's own pages give way to documents, and to hand-made files of the same name. */
export function choosePageNames(
  mayWrite: (name: string) => boolean,
  documents: DocumentEntry[],
  claimsIndex: boolean,
): PageNames {
  const isFree = (name: string): boolean => !documents.some(({ page }) => page === name) && mayWrite(name);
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

const bytesOf = (site: Site, page: Page): Uint8Array => serialize(layOut(site, page));

async function renderDocument(site: Site, covered: DocumentCoverage, writer: LinkWriter): Promise<RenderedDocument> {
  const { document } = covered;
  try {
    const rendering = new Rendering(site, covered, {
      handlers: HANDLERS,
      writer,
      sanitize: await sanitizerFor(document),
    });
    const page = bytesOf(site, specPage(site, covered, rendering));
    return { page, spots: rendering.spots, problems: rendering.problems() };
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RangeError)) throw error;
    // Misnested HTML can make a deeper tree than its tags tell, and so overflow the stack.
    const tooDeep = new InputError(`its HTML is nested deeper than the limit of ${LIMITS.nestingDepth}`);
    return { spots: [], problems: [unreadable(document.file, error instanceof RangeError ? tooDeep : error)] };
  }
}

export async function renderSite(site: Site, { onProgress, signal }: InputOptions): Promise<RenderedSite> {
  const { documents } = site.coverage;
  const files = assetFiles(
    documents.flatMap(({ snippets }) => snippets.flatMap(({ language }) => language.grammar ?? [])),
  );
  const writer = new LinkWriter(site.matcher);
  const pace = pacer(signal);
  const rendered: RenderedDocument[] = [];
  const failed = [...site.unreadable];
  for (const covered of documents) {
    await pace();
    const one = await renderDocument(site, covered, writer);
    if (one.page) files.set(covered.document.page, one.page);
    else failed.push(covered.document);
    onProgress?.('writing pages', rendered.push(one), documents.length);
  }

  const spots = rendered.flatMap((one) => one.spots);
  files.set(SEARCH_DATA, searchData(spots));
  const pages = [
    termsPage(site.pages.terms, 'Index of terms', usesOf(spots, 'terms')),
    termsPage(site.pages.code, 'Index of code', usesOf(spots, 'codes')),
    statsPage(site),
    overviewPage({ ...site, unreadable: failed }),
  ];
  for (const page of pages) files.set(page.name, bytesOf(site, page));
  return { files, kept: failed.map(({ page }) => page), problems: rendered.flatMap(({ problems }) => problems) };
}
