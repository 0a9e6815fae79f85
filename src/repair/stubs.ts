import type { NameIndex } from '../spec/catalog.ts';
import type { Document } from '../spec/document.ts';
import { withSynopsesNamed } from '../spec/synopses.ts';
import type { Entry } from '../search/word-index.ts';

const POINTS_AWAY = /\b(see|moved|now (in|lives|documented|described)|(documented|described|defined|found) in)\b/i;
const PLAINLY_POINTS = /^\s*See\b|\b(has|have|been|now) moved to\b/;
const LONGEST_STUB = 250;

/** An entry's own text, with the little that follows a heading or term. */
function stubText({ section, paragraph }: Entry): string {
  if (paragraph && paragraph.node.type !== 'term') return paragraph.source;
  let text = paragraph?.source ?? '';
  let inBody = false;
  const start = paragraph ? section.paragraphs.indexOf(paragraph) + 1 : 0;
  for (const next of section.paragraphs.slice(start, start + 12)) {
    const endsItem = next.node.type === 'term' || next.node.type === 'directive';
    if (paragraph && endsItem && (inBody || POINTS_AWAY.test(text))) return text;
    inBody ||= !endsItem;
    if (!paragraph || !endsItem) text += ` ${next.source}`;
  }
  return text;
}

/** The other documents that an entry points to, which may be unknown; undefined if it is more than a pointer. */
export function pointedTo(entry: Entry, names: NameIndex<Document>): Document[] | undefined {
  const text = stubText(entry);
  if (text.length > LONGEST_STUB || !POINTS_AWAY.test(text)) return undefined;
  const mentions = withSynopsesNamed(text).match(/[\w:/-]+(\.\w+)?/g) ?? [];
  const documents = mentions
    .map((mention) => mention.replace(/\.\w+$|^doc:/g, ''))
    .flatMap((name) => [name.replaceAll('/', '::'), name.split('/')[0]])
    .flatMap((name) => (names.find(name).exact ? names.find(name).entries.slice(0, 1) : []))
    .filter((document) => document !== entry.document);
  return documents.length > 0 || PLAINLY_POINTS.test(text) ? documents : undefined;
}
