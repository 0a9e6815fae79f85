import { checkCount, LIMITS } from '../problems/limits.ts';
import { spansOf, type Link, type LinkKind } from '../syntax/link.ts';
import { LineIndex } from '../text/lines.ts';
import { lineEndAt, lineStartAt, shorten, squeeze } from '../text/strings.ts';
import { extentOf, wholeFile, type Extent } from './extent.ts';
import type { Mention, Style } from './style.ts';
import { TestText } from './test-text.ts';

/** A reference at its place in a test. Which document its link names is not known yet. */
export interface Cited extends Pick<Mention, 'origin' | 'isTentative'> {
  style: Style;
  link: Link;
}

interface Found {
  style: Style;
  mention: Mention;
}

const FOLDER_OR_NAME_OF_TESTS = /(?:^|[/_.-])(?:[Tt]ests?|[Ss]pecs?|t|e2e|testing)[/_.-]|[a-z](?:Tests?|Spec|IT)[./]/;
const SAYS_TO_DO = /^\W*(?:TODO|FIXME)\b/;
const COMMENT_MARK_IN_TEXT = /\n\s*(?:\/\/+|[#*;]+|--)/g;

/** Two forms or styles may read the same characters. Several ids of one style may share them, as a range's do. */
function withoutOverlaps(found: Found[]): Found[] {
  const kept: Found[] = [];
  let sharing: Found[] = [];
  for (const one of found.toSorted((a, b) => a.mention.from - b.mention.from)) {
    sharing = sharing.filter(({ mention }) => mention.to > one.mention.from && !mention.isTentative);
    if (sharing.some(({ mention }) => mention.id === one.mention.id)) continue;
    sharing.push(one);
    kept.push(one);
  }
  return kept;
}

/** A comment in code that is not a test says what that code implements. */
function kindOf({ file, scan }: TestText, mention: Mention, extent: Extent, before: string): LinkKind {
  if (mention.kind) return mention.kind;
  if (SAYS_TO_DO.test(before)) return 'todo';
  const isAmongTests = extent.isAtTest ?? scan.language.isScript;
  return isAmongTests || FOLDER_OR_NAME_OF_TESTS.test(file) ? 'test' : 'implementation';
}

function linkOf(test: TestText, { style, mention }: Found, line: number, starts: number[]): Link {
  const { file, text } = test;
  const { from, to, id, quote = [], version } = mention;
  const lineStart = lineStartAt(text, from);
  const extent = style.coversFile ? wholeFile(test, mention) : extentOf(test, mention, line, starts);
  const kind = kindOf(test, mention, extent, text.slice(lineStart, from));
  const written = mention.text ?? squeeze(text.slice(from, to).replace(COMMENT_MARK_IN_TEXT, ' '));
  return {
    file,
    line,
    column: from - lineStart,
    length: Math.min(to, lineEndAt(text, from)) - from,
    text: shorten(written, LIMITS.linkLength),
    kind,
    document: '',
    section: id,
    byAnchor: id !== null,
    pattern: quote.map((part) => `"${part}"`).join(' '),
    reference: { style: style.name, lookup: style.lookup, version },
    snippetStart: extent.snippetStart,
    snippetEnd: extent.snippetEnd,
    live: extent.live && kind === 'test',
  };
}

/** The references in a test. The lines of its `links` have none: the URL in one of duvet's annotations is read once. */
export function findReferences(file: string, text: string, styles: Style[], links: Link[]): Cited[] {
  return findReferencesIn(new TestText(file, text), styles, links);
}

/** The same, for a test that is scanned already. */
export function findReferencesIn(test: TestText, styles: Style[], links: Link[]): Cited[] {
  const { text } = test;
  const lines = new LineIndex(text);
  const taken = new Set(links.flatMap(spansOf).map(({ line }) => line));
  const mentioned = styles
    .filter(({ marks }) => marks.some((mark) => text.includes(mark)))
    .flatMap((style) => style.find(test).map((mention) => ({ style, mention })));
  checkCount(mentioned.length, LIMITS.testLinks, 'references');
  const found = withoutOverlaps(mentioned).filter(({ mention }) => !taken.has(lines.lineAt(mention.from)));

  const starts = [
    ...found.flatMap(({ mention }) => (mention.isTentative ? [] : mention.from)),
    ...links.map(({ line }) => test.scan.lineStart(line)),
  ].sort((a, b) => a - b);
  return found.map((one) => {
    const { from, origin, isTentative } = one.mention;
    return { style: one.style, origin, isTentative, link: linkOf(test, one, lines.lineAt(from), starts) };
  });
}
