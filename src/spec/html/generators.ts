import type { Element, ElementContent } from 'hast';
import { squeeze } from '../../text/strings.ts';
import { isBlock } from './blocks.ts';
import {
  addOldIds,
  attributeOf,
  classOf,
  findElement,
  idsOn,
  idsWithin,
  isBlank,
  isElement,
  isHeading,
  newElement,
  textIn,
  walk,
} from './elements.ts';

// Rewrites the markup of ReSpec, Bikeshed, ecmarkup, Sphinx, Asciidoctor and xml2rfc as the plain HTML that it means.

const NUMBER_CLASS = /^(?:secno|secnum|section-number|sectnum)$/;
/** `2.` or `2.1`, but not the `2` of "2 Ways to Wait". */
const NUMBER_IN_TEXT = /^\s*((?:\d+\.)+\d*)\s+(?=\S)/;
const BOILERPLATE_ID = new RegExp(
  '^(?:abstract|sotd|status|status-of-memo|copyright|references|(?:in)?(?:formative|normative)(?:-references)?' +
    '|index|index-defined-(?:here|elsewhere)|(?:idl|issues|property)-index|sec-bibliography)$',
);

const BOX_KIND =
  /^(?:note|example|warning|caution|danger|error|attention|important|tip|hint|seealso|issue|ednote|advisement)$/;
const BOX = /^admonition(?:block)?$/;
const BOX_TITLE = /^(?:admonition-title|note-title|marker|note)$/;
const MAY_BE_BOX = /^(?:div|aside|p)$/;

const shownIn = ({ children }: Element): ElementContent[] => children.filter((node) => !isBlank(node));

function takeNumber(heading: Element): void {
  const number = findElement(heading, (element) => classOf(element, NUMBER_CLASS) !== undefined);
  const first = heading.children.find((node) => textIn(node).trim() !== '');
  if (number && squeeze(textIn(number)) !== squeeze(textIn(heading))) {
    heading.properties.dataNumber = squeeze(textIn(number));
    number.children = [];
  } else if (first?.type === 'text' && NUMBER_IN_TEXT.test(first.value)) {
    heading.properties.dataNumber = NUMBER_IN_TEXT.exec(first.value)?.[1];
    first.value = first.value.replace(NUMBER_IN_TEXT, '');
  }
}

function rewriteHeading(heading: Element, above: readonly Element[]): void {
  takeNumber(heading);
  // A heading links only to itself or back to the contents.
  walk(heading, (inner) => {
    if (attributeOf(inner, 'href')?.startsWith('#')) delete inner.properties.href;
  });
  const section = above.findLast(({ tagName }) => tagName === 'section');
  const isOwnSection = section !== undefined && findElement(section, isHeading) === heading;
  const ids = [...idsOn(heading), ...(isOwnSection ? idsOn(section) : [])];
  // ReSpec puts the number in a heading's id, so that of its section lasts longer.
  if (isOwnSection && classOf(above[above.length - 1], /^header-wrapper$/)) {
    addOldIds(heading, idsOn(heading));
    delete heading.properties.id;
  }
  // A numbered section is part of the text, whatever its id.
  const isNamedSo = !heading.properties.dataNumber && ids.some((id) => BOILERPLATE_ID.test(id));
  const isAmongEditors = above.some((element) => classOf(element, /^head$/));
  if (isNamedSo || isAmongEditors) heading.properties.dataBoilerplate = true;
}

/** A note, an example or a warning. Its title goes if it says no more than its kind. */
export function rewriteAsBox(box: Element, kind: string): void {
  // Asciidoctor lays it out as a table, with an icon in the first cell.
  const cell = classOf(box, /^admonitionblock$/) && findElement(box, (one) => classOf(one, /^content$/) !== undefined);
  if (cell) box.children = cell.children;
  const [first] = shownIn(box);
  const isTitle = first && isElement(first) && classOf(first, BOX_TITLE) !== undefined;
  if (
    isTitle &&
    squeeze(textIn(first))
      .replace(/[\s\d:]+/g, '')
      .toLowerCase() === kind
  ) {
    addOldIds(box, idsWithin([first]));
    box.children = box.children.filter((node) => node !== first);
  }
  box.tagName = 'blockquote';
  box.properties.dataAlert = kind === 'seealso' ? 'see-also' : kind;
}

/** Sphinx and Asciidoctor wrap the text of every cell in a paragraph. */
function unwrapCell(cell: Element): void {
  const [only, other] = shownIn(cell);
  if (only && !other && isElement(only) && only.tagName === 'p') only.tagName = 'span';
}

function isPlainCell({ children }: Element): boolean {
  return !children.some(isBlock);
}

function rewriteTable(table: Element): void {
  const cells: Element[] = [];
  walk(table, (inner) => {
    if (inner.tagName === 'td' || inner.tagName === 'th') cells.push(inner);
  });
  cells.forEach(unwrapCell);
  const caption = table.children.filter(isElement).find(({ tagName }) => tagName === 'caption');
  if (!caption || !cells.every(isPlainCell)) return;
  table.properties.dataCaption = squeeze(textIn(caption));
  addOldIds(table, idsWithin([caption]));
  table.children = table.children.filter((node) => node !== caption);
}

function rewrite(element: Element, above: readonly Element[]): void {
  const { tagName } = element;
  const isInBox = above.at(-1)?.properties.dataAlert !== undefined;
  const mayBeBox = MAY_BE_BOX.test(tagName) && !isInBox;
  const kind = mayBeBox ? (classOf(element, BOX_KIND) ?? (classOf(element, BOX) && 'note')) : undefined;
  if (kind) rewriteAsBox(element, kind);
  // Without its classes, a `div` says nothing.
  else if (tagName === 'div') element.tagName = 'article';
  else if (tagName === 'table') rewriteTable(element);
  else if (tagName === 'xmp') element.tagName = 'pre';
  else if (tagName === 'svg') Object.assign(element, drawing(element));
  // Blocks cannot be shown as struck out, and must not pass for rules.
  else if (tagName === 'del' && isBlock(element)) element.children = [];
  else if (tagName === 'pre') nameLanguage(element, above);
  else if (isHeading(element)) rewriteHeading(element, above);
}

/** A drawing can hold scripts, so only its description is shown. */
function drawing(svg: Element): Element {
  const alt = attributeOf(svg, 'ariaLabel') ?? 'a drawing';
  return newElement('img', [], svg.position, { id: svg.properties.id, alt });
}

/** Sphinx names it on an element around the code. */
function nameLanguage(pre: Element, above: readonly Element[]): void {
  const name = above.map((element) => classOf(element, /^highlight-/)).findLast(Boolean);
  if (name) pre.properties.className = [name.replace('highlight-', 'language-')];
}

export function rewriteGenerated(content: Element): void {
  walk(content, rewrite);
}
