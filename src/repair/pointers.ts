import type { Entry } from '../search/word-index.ts';
import type { NameIndex } from '../spec/catalog.ts';
import type { Document } from '../spec/document.ts';
import { withSynopsesNamed } from '../spec/synopses.ts';

/** These words point away if a document is named too. */
const MAY_POINT = /\b(?:see|moved|now (?:in|lives|documented|described)|(?:documented|described|defined|found) in)\b/i;
const PLAINLY_POINTS = /^\s*See\b|\b(?:has|have|been|now) moved to\b/;
const POSSIBLE_NAME = /[\w:/-]+(?:\.\w+)?/g;
const EXTENSION_OR_SCHEME = /\.\w+$|^doc:/g;
const LONGEST_POINTER = 250;
const MOST_PARAGRAPHS = 12;

/** A paragraph's own text, the start of a section, or a term with its body. */
function textOf({ section, paragraph }: Entry): string {
  if (!paragraph) {
    const first = section.paragraphs.slice(0, MOST_PARAGRAPHS);
    return first.map(({ source }) => source).join(' ');
  }
  let text = paragraph.source;
  if (paragraph.node.type !== 'term') return text;
  let isInBody = false;
  const start = section.paragraphs.indexOf(paragraph) + 1;
  for (const { node, source } of section.paragraphs.slice(start, start + MOST_PARAGRAPHS)) {
    const endsItem = node.type === 'term' || node.type === 'directive';
    if (endsItem && (isInBody || MAY_POINT.test(text))) break;
    if (endsItem) continue;
    isInBody = true;
    text += ` ${source}`;
  }
  return text;
}

/**
 * For a pointer such as "See S32", which stays behind when text moves: the documents that it names, which may be none
 * that is known. Undefined for any other text.
 */
export function pointedTo(entry: Entry, names: NameIndex<Document>): Document[] | undefined {
  const text = textOf(entry);
  if (text.length > LONGEST_POINTER || !MAY_POINT.test(text)) return undefined;
  const documents = (withSynopsesNamed(text).match(POSSIBLE_NAME) ?? [])
    .map((mention) => mention.replace(EXTENSION_OR_SCHEME, ''))
    .flatMap((name) => [name.replaceAll('/', '::'), name.split('/')[0]])
    .map((name) => names.find(name))
    .flatMap(({ exact, entries }) => (exact ? entries.slice(0, 1) : []))
    .filter((document) => document !== entry.document);
  return documents.length > 0 || PLAINLY_POINTS.test(text) ? documents : undefined;
}
