import type { Heading, PhrasingContent, RootContent } from 'mdast';
import { firstIndex, groupBy, memoize } from '../collections.ts';
import { squeeze } from '../text/strings.ts';
import type { Document } from './document.ts';
import { orderOf, type Extent } from './order.ts';
import { plainTitle } from './plain.ts';
import { statedOf, statedTextOf } from './stated.ts';
import { firstLineOf, isCode, textOf, visitBlocks, type Term } from './tree.ts';

/**
 * How a spec declares an id:
 * - `anchor`: `id="x"`, `oldids="x"`, `{#x}`, or a heading's own anchor
 * - `rule`: `r[x]`
 * - `title`: a heading's words, whole and without a label such as "Requirement:"
 * - `bracket`: `[X-1]` in a heading, or `X-1` at its start
 * - `code`: a code span alone on its line
 * - `bold`: the bold start of a list item
 * - `plain`: `X-1` at the start of a list item, unless the document declares it in another way too
 */
export type IdKind = 'anchor' | 'rule' | 'title' | 'bracket' | 'code' | 'bold' | 'plain';

interface Declaration {
  id: string;
  kind: IdKind;
  /** What stood before a title, such as `Scenario`. */
  label?: string;
  /** The heading or block that declares it; for `bold` and `plain`, the list item. */
  node: RootContent;
}

/** An id that a test can refer to, and the text that it stands for. One node may declare several. */
export interface DeclaredId extends Declaration, Extent {
  line: number;
}

/** Up to three words and a colon, as in `Scenario:` and `Requirement 2:`. */
const LABEL = /^(\p{L}[\p{L}\p{N}.-]*(?: [\p{L}\p{N}.-]+){0,2}) ?: (?=.)/u;
const IN_BRACKETS = /\[([^\s[\]]+)\]/g;
/** Such as `FR-001` or `REQ_AUTH.2a`: capitals first, and a digit somewhere. */
const LEADING_ID = /^(?=\S*\d)[A-Z]+\d*(?:[-_.][A-Za-z\d]+)*(?=[:.]?(?: |$))/;
/** Without bold, an id must be set off from the words after it. "FR-001 is met by…" only speaks of one. */
const SET_OFF = /^(?:$|[:.](?: |$)| [-–—([]| \p{Lu})/u;
const ENDS_SENTENCE_AND_LINE = /[.!?]\s*\n\s*$/;
const STARTS_LINE = /^[ \t]*\n/;
const SPELLS_OUT = ['list', 'table', 'code'];

function leadingIdIn(text: string): string[] {
  return LEADING_ID.exec(text)?.slice(0, 1) ?? [];
}

function inHeading(title: string, node: Heading): Declaration[] {
  const [prefix = '', label] = LABEL.exec(title) ?? [];
  const rest = title.slice(prefix.length);
  const bare = squeeze(rest.replace(IN_BRACKETS, ''));
  const bracketed = [...title.matchAll(IN_BRACKETS)].map(([, id]) => id);
  const ids = new Set([...bracketed, ...leadingIdIn(title), ...leadingIdIn(rest)]);
  const declarations: Declaration[] = [];
  if (node.data?.anchor) declarations.push({ id: node.data.anchor, kind: 'anchor', node });
  if (label) declarations.push({ id: title, kind: 'title', node });
  for (const id of new Set([rest, bare])) declarations.push({ id, kind: 'title', label, node });
  for (const id of ids) declarations.push({ id, kind: 'bracket', label, node });
  return declarations;
}

/** A span in mid-sentence is alone on its line only by the chance of wrapping, and one after a bullet is not alone. */
function codeSpansAlone(phrasing: PhrasingContent[], isAfterBullet: boolean): string[] {
  const isAlone = (index: number): boolean => {
    const before = index > 0 ? phrasing[index - 1] : undefined;
    const after = phrasing.at(index + 1);
    const startsLine = before
      ? before.type === 'break' || (before.type === 'text' && ENDS_SENTENCE_AND_LINE.test(before.value))
      : !isAfterBullet;
    const endsLine = !after || after.type === 'break' || (after.type === 'text' && STARTS_LINE.test(after.value));
    return startsLine && endsLine;
  };
  const spans = phrasing.filter((node, index) => isCode(node) && isAlone(index));
  return spans.map((span) => textOf([span])).filter((id) => !/\s/.test(id));
}

function boldStartOf(phrasing: PhrasingContent[]): string[] {
  const first = statedOf(phrasing).find((node) => textOf([node]).trim() !== '');
  if (first?.type !== 'strong') return [];
  const words = squeeze(textOf([first])).replace(/ ?[:.]$/, '');
  return [...new Set([words.replace(/^\[(\S+)\]$/, '$1'), ...leadingIdIn(words)])];
}

function plainStartOf(phrasing: PhrasingContent[]): string[] {
  const words = squeeze(statedTextOf(phrasing)).replace(/^\[(\S+)\]:?/, '$1:');
  return leadingIdIn(words).filter((id) => SET_OFF.test(words.slice(id.length)));
}

/** The text that a list item starts with. */
function startOfItem(node: RootContent): Extract<RootContent, { type: 'paragraph' }> | Term | undefined {
  const isHtmlItem = node.type === 'htmlBlock' && node.tagName === 'li';
  if (!isHtmlItem && node.type !== 'listItem' && node.type !== 'termItem') return undefined;
  const first = (node.children as RootContent[]).find(({ type }) => type !== 'directive');
  return first?.type === 'paragraph' || first?.type === 'term' ? first : undefined;
}

/** In the order of the text. */
function declarationsIn(document: Document): Declaration[] {
  const { sections, markup } = document;
  const byHeading = new Map(sections.map((section) => [section.heading, section]));
  const itemStarts = new Set<RootContent>();
  const found: Declaration[] = [];
  visitBlocks(document.tree, (node) => {
    const declare = (kind: IdKind, ids: string[] = []): void => ids.forEach((id) => found.push({ id, kind, node }));
    const section = node.type === 'heading' ? byHeading.get(node) : undefined;
    if (section?.heading) found.push(...inHeading(plainTitle(document, section), section.heading));
    declare('rule', node.data?.rules);
    declare('anchor', node.data?.ids);
    if (node.type === 'paragraph') declare('code', codeSpansAlone(markup.phrasing(node), itemStarts.has(node)));
    const start = startOfItem(node);
    if (!start) return;
    itemStarts.add(start);
    declare('bold', boldStartOf(markup.phrasing(start)));
    declare('plain', plainStartOf(markup.phrasing(start)));
  });
  // A list that repeats ids, to sum them up or to trace them, takes none from its place.
  const marked = new Set(found.filter(({ kind }) => kind !== 'plain' && kind !== 'anchor').map(({ id }) => id));
  return found.filter(({ id, kind }) => id !== '' && !(kind === 'plain' && marked.has(id)));
}

/** A rule is its block quote, or else its block with the lists, tables and code right below that. */
function lastBlockOfRule(document: Document, node: RootContent): RootContent {
  const { children } = document.tree;
  const order = orderOf(document);
  let index = firstIndex(children, (block) => order.endOf(block) > order.startOf(node));
  if (children[index] !== node) return children[index].type === 'blockquote' ? children[index] : node;
  while (SPELLS_OUT.includes(children.at(index + 1)?.type ?? '')) index++;
  return children[index];
}

/** An item and a rule stand for their own text. No block stands for more than that up to the next of its kind. */
function endOf(document: Document, { kind, node }: Declaration, ofItsKind: Declaration[]): number {
  const order = orderOf(document);
  if (kind === 'bold' || kind === 'plain') return order.endOf(node);
  const later = ofItsKind.at(firstIndex(ofItsKind, (other) => order.startOf(other.node) >= order.endOf(node)));
  const end = later ? order.startOf(later.node) : Infinity;
  return kind === 'rule' ? Math.min(end, order.endOf(lastBlockOfRule(document, node))) : end;
}

/** Every id that a document declares. Comments, code blocks and struck-out text declare none. */
export const declaredIds = memoize((document: Document): DeclaredId[] => {
  const declarations = declarationsIn(document);
  const byKind = groupBy(declarations, ({ kind }) => kind);
  return declarations.flatMap((declaration) => {
    const { node, kind } = declaration;
    const extent = orderOf(document).extentFrom(node, endOf(document, declaration, byKind.get(kind) ?? []));
    return extent ? { line: firstLineOf(node), ...declaration, ...extent } : [];
  });
});
