import { posix } from 'node:path';
import { groupBy, memoize } from '../collections.ts';
import type { Matcher } from '../match/match.ts';
import type { Document } from '../spec/document.ts';
import type { CrossReference } from '../spec/tree.ts';
import { decodeOrKeep } from '../text/paths.ts';
import { anchorsOf } from './anchors.ts';
import { externalUrl, hrefFrom } from './urls.ts';

const pathKey = (path: string): string =>
  path
    .normalize()
    .toLowerCase()
    .replace(/\.(pod6?|rakudoc|md|markdown|html)$/, '');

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
  private readonly matcher: Matcher;
  private readonly document: Document;

  constructor(matcher: Matcher, document: Document) {
    this.matcher = matcher;
    this.document = document;
  }

  reference({ document: name, section, publicUrl }: CrossReference): string | undefined {
    if (name === undefined) return this.into([this.document], section);
    const named = this.matcher.names.find(name).entries;
    if (named.length > 0) return this.into(named, section);
    // Authors often leave out the slash before a one-word section of their own document.
    return (section === undefined ? this.into([this.document], name) : undefined) ?? publicUrl;
  }

  url(url: string): string | undefined {
    if (/^[a-z][a-z\d+.-]*:(?!:)/i.test(url)) return externalUrl(url);
    if (url.startsWith('//')) return externalUrl(`https:${url}`);
    const [, path, anchor] = /^([^#]*)(?:#(.*))?$/s.exec(url)!;
    const name = anchor ? decodeOrKeep(anchor) : undefined;
    if (path === '') return this.into([this.document], name);
    const key = pathKey(
      posix.resolve('/', posix.dirname(this.document.relative), decodeOrKeep(path).replaceAll('::', '/')),
    );
    const paths = byPathEnding(this.matcher);
    const found = paths.get(key) ?? (path.startsWith('/') ? paths.get(key.slice(1)) : undefined);
    return found && this.into([found[0].document], name);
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
