import { memoize } from '../collections.ts';
import { anchorsOf } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import { causeOf } from '../problems/problem.ts';
import type { Document } from '../spec/document.ts';
import { plainBlock } from '../spec/plain.ts';
import type { CrossReference } from '../spec/tree.ts';
import { decodeOrKeep } from '../text/paths.ts';
import { shorten } from '../text/strings.ts';
import { documentAt } from './document-paths.ts';
import { looseTargetsOf } from './pod-targets.ts';
import { externalUrl, hrefFrom } from './urls.ts';

/** Of an anchor such as `sec-Type-System` or `Language.Fragments`, what a heading's text would have. */
const lettersOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^sec-/, '')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Rule ids and titles in all documents, since some specs are published as one page. */
const sharedAnchors = memoize(({ documents }: Matcher) => {
  const found = new Map<string, { document: Document; anchor: string }>();
  for (const document of documents.toReversed()) {
    for (const [anchor, node] of anchorsOf(document).nodes) {
      if (node.data?.rules?.includes(anchor)) found.set(anchor, { document, anchor });
      else if (node.type === 'heading') found.set(` ${lettersOf(plainBlock(document, node))}`, { document, anchor });
    }
  }
  return found;
});

/** Where a link leads: to an href, to a file that is no document, or nowhere. A `fault` is worth a warning. */
export interface Destination {
  href?: string;
  path?: string;
  fault?: string;
}

/** A URL with a scheme or a host. `A::B` is a module's name. */
const WEB_URL = /^[a-z][a-z\d+.-]*:(?!:)|^\/\//i;
const PATH_AND_ANCHOR = /^([^#?]*)[^#]*(?:#(.*))?$/s;
const LONGEST_SHOWN = 80;

/** What a URL names within the project; undefined for one that leads out of it. */
export function localPartsOf(url: string): { path: string; anchor?: string } | undefined {
  if (WEB_URL.test(url)) return undefined;
  const [, path, anchor] = PATH_AND_ANCHOR.exec(url)!;
  return { path: decodeOrKeep(path), anchor: anchor ? decodeOrKeep(anchor) : undefined };
}

/** The file that an image's URL names; undefined for an image on the web. */
export function imagePathOf(url: string): string | undefined {
  return url === '' ? undefined : localPartsOf(url)?.path;
}

/** A link of Pod, as messages name it. */
export function targetOf({ document = '', section }: CrossReference): string {
  return section === undefined ? document : `${document}/"${section}"`;
}

export function notWorkingMessage(url: string, fault: string): string {
  return `the link to ${shorten(url, LONGEST_SHOWN)} does not work: ${fault}`;
}

export function leftOutMessage(path: string, isImage: boolean, error: unknown): string {
  return `the ${isImage ? 'image' : 'link to'} ${shorten(path, LONGEST_SHOWN)} is left out: ${causeOf(error)}`;
}

/** Turns the links in one document into hrefs that work, or into nothing. */
export class LinkResolver {
  /** What the page took from other documents, so that it can be told whether they would answer the same now. */
  readonly answers: { ask: (links: LinkResolver) => unknown; answer: unknown }[] = [];
  private readonly matcher: Matcher;
  private readonly document: Document;

  constructor(matcher: Matcher, document: Document) {
    this.matcher = matcher;
    this.document = document;
  }

  reference(node: CrossReference): Destination {
    return this.noted((links) => links.findReference(node));
  }

  rule(id: string): string | undefined {
    return this.noted((links) => links.findRule(id));
  }

  url(url: string): Destination {
    return this.noted((links) => links.findUrl(url));
  }

  private noted<Answer>(ask: (links: LinkResolver) => Answer): Answer {
    const answer = ask(this);
    this.answers.push({ ask, answer });
    return answer;
  }

  private findReference({ document: name, section, publicUrl, isTerm }: CrossReference): Destination {
    const named = name === undefined ? [this.document] : this.matcher.names.find(name).entries;
    if (named.length === 0) {
      // Authors often leave out the slash before a one-word section of their own document.
      return { href: (section === undefined ? this.into([this.document], name) : undefined) ?? publicUrl };
    }
    const href = this.into(named, section);
    if (!section || named.some((document) => anchorsOf(document).find(section) !== undefined)) return { href };
    const holder = named.find((document) => looseTargetsOf(document).has(section));
    if (holder) return { href: hrefFrom(this.document.page, holder.page, looseTargetsOf(holder).get(section)) };
    return isTerm ? { href } : { href, fault: `${named[0].id} has no such section` };
  }

  private findRule(id: string): string | undefined {
    const found = sharedAnchors(this.matcher).get(id);
    return found && hrefFrom(this.document.page, found.document.page, found.anchor);
  }

  private findUrl(url: string): Destination {
    const local = localPartsOf(url);
    if (!local) {
      const href = externalUrl(url.startsWith('//') ? `https:${url}` : url);
      return href ? { href } : { fault: 'it is no address of the web' };
    }
    const { path, anchor: name } = local;
    const document = path === '' ? this.document : documentAt(this.matcher.documents, this.document, path);
    if (!document) return this.findRule(path) ? { href: this.findRule(path) } : { path };
    if (name === undefined || name === 'top' || anchorsOf(document).find(name) !== undefined)
      return { href: this.into([document], name === 'top' ? undefined : name) };
    // spec-md's `sec-Title.Subtitle` may stand in any file, and only its title need be a heading.
    const isShared = path === '' && name.startsWith('sec-');
    const titles = (isShared ? name.split('.').reverse() : [name]).map(lettersOf);
    const own = [...anchorsOf(document).byNode.values()].find((id) => lettersOf(id) === titles[0]);
    const elsewhere = isShared ? titles.map((title) => this.findRule(` ${title}`)).find(Boolean) : undefined;
    const href = own ? this.into([document], own) : (this.findRule(name.replace(/^r-/, '')) ?? elsewhere);
    return href ? { href } : { href: this.into([document], name), fault: `${document.id} has no such anchor` };
  }

  /** A section that is missing from another document leaves a link to its page. */
  private into(documents: Document[], section: string | undefined): string | undefined {
    for (const document of documents) {
      const anchor = section === undefined ? undefined : anchorsOf(document).find(section);
      if (anchor !== undefined) return hrefFrom(this.document.page, document.page, anchor);
    }
    return section !== undefined && documents[0] === this.document
      ? undefined
      : hrefFrom(this.document.page, documents[0].page);
  }
}
