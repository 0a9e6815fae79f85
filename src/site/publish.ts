import type { PhrasingContent } from 'mdast';
import { memoize, once } from '../collections.ts';
import type { DocumentCoverage } from '../coverage/coverage.ts';
import { LinkWriter } from '../match/write-link.ts';
import { InputError, unreadable, type Problem } from '../problems/problem.ts';
import type { InputOptions } from '../project/options.ts';
import { pacer } from '../project/pace.ts';
import type { Document, DocumentEntry } from '../spec/document.ts';
import { isCode, isTextBlock, visitBlocks } from '../spec/tree.ts';
import { coverageBadge } from './badge.ts';
import { DOCUMENT_LIST, documentList } from './document-list.ts';
import { usesOf } from './index-data.ts';
import { listsOf } from './lists/index.ts';
import { LIST_IDS, listPageName } from './lists/names.ts';
import { assetFiles, SEARCH_DATA, searchData } from './output/assets.ts';
import type { SiteFiles } from './output/folder.ts';
import type { PageCache, RenderedDocument } from './page-cache.ts';
import { layOut, type Page, type Tabs } from './pages/layout.ts';
import { listPages } from './pages/lists.ts';
import { movedPage } from './pages/moved.ts';
import { overviewPage } from './pages/overview.ts';
import { requirementsPage } from './pages/requirements.ts';
import { specPage } from './pages/spec.ts';
import { statsPage } from './pages/stats.ts';
import { termsPage } from './pages/terms.ts';
import { HANDLERS, toolsFor } from './render/index.ts';
import { Rendering } from './render/rendering.ts';
import { serialize } from './serialize.ts';
import type { PageNames, Site } from './site.ts';

export interface RenderedSite extends SiteFiles {
  problems: Problem[];
}

/** The site's own pages give way to documents, and to hand-made files of the same name. */
export function choosePageNames(
  mayWrite: (name: string) => boolean,
  documents: DocumentEntry[],
  claimsIndex: boolean,
): PageNames {
  // Some file systems see no difference in case.
  const taken = new Set(documents.map(({ page }) => page.toLowerCase()));
  const isFree = (name: string): boolean => !taken.has(name.toLowerCase()) && mayWrite(name);
  const nameFor = (stem: string, extension = 'html'): string => {
    let name = `${stem}.${extension}`;
    for (let number = 2; !isFree(name) && number < 100; number++) name = `${stem}-${number}.${extension}`;
    return name;
  };
  const isFreeFolder = (folder: string): boolean =>
    ![...taken].some((page) => page.startsWith(`${folder}/`)) &&
    LIST_IDS.every((id) => mayWrite(listPageName(folder, id)));
  let lists = 'attention';
  for (let number = 2; !isFreeFolder(lists) && number < 100; number++) lists = `attention-${number}`;
  return {
    lists,
    overview: claimsIndex || isFree('index.html') ? 'index.html' : nameFor('overview'),
    stats: nameFor('stats'),
    terms: nameFor('index_X'),
    code: nameFor('index_C'),
    requirements: nameFor('requirements'),
    badge: nameFor('coverage', 'svg'),
  };
}

/** Whether any document has a term for the index, or a piece of code. */
const indexedKinds = memoize((document: Document) => {
  const kinds = { terms: false, code: false };
  const look = (nodes: PhrasingContent[]): void =>
    nodes.forEach((node) => {
      kinds.terms ||= node.type === 'indexTerm';
      kinds.code ||= isCode(node);
      if ('children' in node) look(node.children);
    });
  visitBlocks(document.tree, (node) => {
    const mayAdd = !kinds.code || (!kinds.terms && /X[<«]/.test(node.data?.source ?? ''));
    if (isTextBlock(node) && mayAdd) look(document.markup.phrasing(node));
  });
  return kinds;
});

function tabsOf({ pages, requirements, matcher: { documents } }: Site): Tabs {
  const tabs: Tabs = [
    [pages.overview, 'Overview'],
    [pages.stats, 'Links'],
  ];
  if (requirements.length > 0) tabs.push([pages.requirements, 'Requirements']);
  if (documents.some((document) => indexedKinds(document).terms)) tabs.push([pages.terms, 'Terms']);
  if (documents.some((document) => indexedKinds(document).code)) tabs.push([pages.code, 'Code']);
  return tabs;
}

async function renderDocument(
  site: Site,
  tabs: Tabs,
  covered: DocumentCoverage,
  writer: LinkWriter,
): Promise<RenderedDocument> {
  const { document, snippets } = covered;
  try {
    const rendering = new Rendering(site, covered, { handlers: HANDLERS, writer, ...(await toolsFor(document)) });
    const page = specPage(site, covered, rendering);
    const files = await rendering.attachments.settle(site.workspace, document, rendering.warn);
    for (const [name, bytes] of rendering.snippetFiles?.files ?? []) files.set(name, bytes);
    files.set(document.page, serialize(layOut(site, tabs, page)));
    const grammars = [...rendering.grammars, ...snippets.flatMap(({ language }) => language.grammar ?? [])];
    const { spots, links, attachments } = rendering;
    return {
      files,
      grammars,
      spots,
      problems: rendering.problems(),
      answers: links.answers,
      versions: attachments.versions,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      files: new Map(),
      grammars: [],
      spots: [],
      problems: [unreadable(document.file, error)],
      answers: [],
      versions: new Map(),
    };
  }
}

export async function renderSite(
  site: Site,
  { onProgress, signal }: InputOptions,
  cache?: PageCache,
): Promise<RenderedSite> {
  const { documents } = site.coverage;
  const tabs = tabsOf(site);
  const writer = new LinkWriter(site.matcher);
  const frame = JSON.stringify([
    tabs,
    site.pages.lists,
    Boolean(site.results),
    site.chapters.map(({ document, title, depth }) => [document.page, document.id, title, depth]),
  ]);
  const pace = pacer(signal);
  const rendered: RenderedDocument[] = [];
  const failed = [...site.unreadable];
  for (const covered of documents) {
    await pace();
    const render = (): Promise<RenderedDocument> => renderDocument(site, tabs, covered, writer);
    const one = await (cache?.get(site, frame, covered, render) ?? render());
    if (one.files.size === 0) failed.push(covered.document);
    rendered.push(one);
    onProgress?.('writing pages', rendered.length, documents.length);
  }

  const files = assetFiles(rendered.flatMap(({ grammars }) => grammars));
  for (const [name, bytes] of rendered.flatMap((one) => [...one.files])) files.set(name, () => bytes);
  const spots = rendered.flatMap((one) => one.spots);
  const { pages } = site;
  const addPage = (name: string, make: () => Page): void =>
    void files.set(
      name,
      once(() => serialize(layOut(site, tabs, make()))),
    );
  files.set(
    SEARCH_DATA,
    once(() => searchData(spots, site)),
  );
  files.set(DOCUMENT_LIST, () => documentList(site.chapters));
  for (const { page, formerPage } of site.matcher.documents) {
    if (formerPage !== undefined) files.set(formerPage, () => serialize(movedPage(formerPage, page)));
  }
  files.set(pages.badge, () => coverageBadge(site));
  addPage(pages.terms, () => termsPage(pages.terms, 'Index of terms', usesOf(spots, 'terms')));
  addPage(pages.code, () => termsPage(pages.code, 'Index of code', usesOf(spots, 'codes')));
  addPage(pages.stats, () => statsPage(site));
  addPage(pages.overview, () => overviewPage(site, failed));
  for (const [name, make] of listsOf(site).flatMap((list) => listPages(site, list))) addPage(name, make);
  if (site.requirements.length > 0) addPage(pages.requirements, () => requirementsPage(site));
  return { files, kept: failed.map(({ page }) => page), problems: rendered.flatMap(({ problems }) => problems) };
}
