import { posix } from 'node:path';
import { groupBy, memoize } from '../collections.ts';
import { anchorsOf } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import type { Document } from '../spec/document.ts';
import { plainBlock } from '../spec/plain.ts';
import type { CrossReference } from '../spec/tree.ts';
import { decodeOrKeep } from '../text/paths.ts';
import { externalUrl, hrefFrom } from './urls.ts';

const pathKey = (path: string): string =>
  path
    .normalize()
    .toLowerCase()
    .replace(/\.(pod6?|rakudoc|mdx?|markdown|html|txt)$|(?<=.)\/$/, '');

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

const byFile = memoize(
  ({ documents }: Matcher) => new Map(documents.map((document) => [posix.normalize(document.file), document])),
);

/** Where a link leads: to an href, to a file that is no document, or nowhere. A `fault` is worth a warning. */
export interface Destination {
  href?: string;
  path?: string;
  fault?: string;
}

/** Documents under every ending of their path, since a link from a site's root may leave out folders. */
const byPathEnding = memoize(({ documents }: Matcher) => {
  const endings = documents.flatMap((document) =>
    pathKey(document.relative)
      .split('/')
      .map((_, index, names) => ({ ending: `${index === 0 ? '/' : ''}${names.slice(index).join('/')}`, document })),
  );
  return groupBy(endings, ({ ending }) => ending);
});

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

  reference(node: CrossReference): string | undefined {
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

  private findReference({ document: name, section, publicUrl }: CrossReference): string | undefined {
    if (name === undefined) return this.into([this.document], section);
    const named = this.matcher.names.find(name).entries;
    if (named.length > 0) return this.into(named, section);
    // Authors often leave out the slash before a one-word section of their own document.
    return (section === undefined ? this.into([this.document], name) : undefined) ?? publicUrl;
  }

  private findRule(id: string): string | undefined {
    const found = sharedAnchors(this.matcher).get(id);
    return found && hrefFrom(this.document.page, found.document.page, found.anchor);
  }

  private findUrl(url: string): Destination {
    if (/^[a-z][a-z\d+.-]*:(?!:)|^\/\//i.test(url)) {
      const href = externalUrl(url.startsWith('//') ? `https:${url}` : url);
      return href ? { href } : { fault: 'it is no address of the web' };
    }
    const [, written, anchor] = /^([^#?]*)[^#]*(?:#(.*))?$/s.exec(url)!;
    const [path, name] = [decodeOrKeep(written), anchor ? decodeOrKeep(anchor) : undefined];
    const document = path === '' ? this.document : this.documentAt(path);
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

  private documentAt(path: string): Document | undefined {
    const { relative, file } = this.document;
    const paths = byPathEnding(this.matcher);
    // On GitHub, a path from the root starts at the project, which is some folder above the document.
    const folders = file.split('/').map((_, count, names) => names.slice(0, count).join('/') || '.');
    const starts = path.startsWith('/') ? folders : [posix.dirname(file)];
    const exact = starts.map((start) => byFile(this.matcher).get(posix.join(start, path))).find(Boolean);
    if (exact) return exact;
    // MkDocs publishes each page as a folder, so a link that it is to leave alone starts one level deeper.
    for (const folder of [posix.dirname(relative), ...(/\.(?!html)\w+$/.test(path) ? [] : [pathKey(relative)])]) {
      const joined = posix.join(path.startsWith('/') ? '' : folder, path.replaceAll('::', '/'));
      if (joined.startsWith('..')) continue;
      const key = pathKey(posix.resolve('/', joined));
      for (const one of [key, posix.join(key, 'index'), posix.join(key, 'readme'), key.replace(/index$/, 'readme')]) {
        const found = paths.get(one) ?? (path.startsWith('/') ? paths.get(one.slice(1)) : undefined);
        if (found) return found[0].document;
      }
    }
    return undefined;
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
