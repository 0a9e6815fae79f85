import { createHash } from 'node:crypto';
import type { DocumentCoverage } from '../coverage/coverage.ts';
import { failuresOf } from '../coverage/snippets.ts';
import { targetOf } from '../match/verdict.ts';
import type { Problem } from '../problems/problem.ts';
import type { Document } from '../spec/document.ts';
import { brokenLinksBySection } from './broken-links.ts';
import type { Spot } from './index-data.ts';
import { LinkResolver } from './links.ts';
import { requirementsByDocument } from './requirement-places.ts';
import { standingOfDocument } from './shown-results.ts';
import { changedPlacesByDocument, shownState } from './shown-state.ts';
import type { Site } from './site.ts';

export interface RenderedDocument {
  /** The page, and the files that it shows or links to. Empty if it cannot be made. */
  files: Map<string, Uint8Array>;
  grammars: string[];
  spots: Spot[];
  problems: Problem[];
  /** What it took from other documents, and from other files. */
  answers: LinkResolver['answers'];
  versions: Map<string, string | undefined>;
}

/** All else that a document's page is made from. */
function signatureOf(site: Site, frame: string, covered: DocumentCoverage): string {
  const { document, snippets, links, broken, bySection } = covered;
  const own = snippets.map(({ link, place, code, results, marks, state, reason, run }) => [
    link,
    targetOf(place),
    site.changes.get(link)?.diff,
    code(),
    results.map(({ outcome, description, message, line, exact }) => [outcome, description, message, line, exact]),
    marks,
    state,
    reason,
    run?.troubles,
    run?.unplaced.length,
  ]);
  const sections = bySection.map(({ section, state, failingUnlinked }) => [
    state,
    brokenLinksBySection(site).has(section),
    failingUnlinked.map((snippet) => [snippet.link, snippet.code(), failuresOf(snippet)]),
    site.likelyTests?.inSection(section).map(({ file, line, end }) => [file, line, end]),
  ]);
  const requirements =
    snippets[0] &&
    requirementsByDocument(site.requirements)
      .get(snippets[0].place.document)
      ?.map((requirement) => shownState(site, requirement));
  const changed = changedPlacesByDocument(site).get(document)?.map(targetOf);
  const { results } = standingOfDocument(site, covered);
  return createHash('sha1')
    .update(
      frame + JSON.stringify([own, sections, requirements, links, broken, changed, results, site.results?.faults]),
    )
    .digest('hex');
}

/** Keeps the pages of one project's documents from build to build, for as long as they would come out the same. */
export class PageCache {
  private readonly pages = new WeakMap<Document, { signature: string; rendered: RenderedDocument }>();
  /** How many pages have been rendered. */
  renderings = 0;
  /** The files that the last site's pages show or link to. */
  readonly used = new Set<string>();

  /** `frame` stands for what all pages have in common. */
  async get(
    site: Site,
    frame: string,
    covered: DocumentCoverage,
    render: () => Promise<RenderedDocument>,
  ): Promise<RenderedDocument> {
    const { document } = covered;
    const signature = signatureOf(site, frame, covered);
    const kept = this.pages.get(document);
    const links = new LinkResolver(site.matcher, document);
    const stands = ({ answers, versions }: RenderedDocument): boolean =>
      [...versions].every(([file, version]) => site.workspace.versionOf(file) === version) &&
      answers.every(({ ask, answer }) => JSON.stringify(ask(links)) === JSON.stringify(answer));
    if (kept?.signature === signature && stands(kept.rendered)) return kept.rendered;
    const rendered = await render();
    this.renderings++;
    this.pages.set(document, { signature, rendered });
    for (const file of rendered.versions.keys()) this.used.add(file);
    return rendered;
  }
}
