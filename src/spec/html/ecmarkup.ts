import type { Element } from 'hast';
import { squeeze } from '../../text/strings.ts';
import { addOldIds, attributeOf, idsOn, isBlank, isElement, isHeading, newElement, textIn, walk } from './elements.ts';
import { rewriteAsBox } from './generators.ts';
import { startOf } from './lines.ts';
import { linkToPart } from './parts.ts';
import { plain, shorthandsOf, styled } from './shorthands.ts';
import { stepsAsLists } from './steps.ts';

// ecmarkup, the format of ECMAScript's specs, both as it is written and as it is published.

const DEEPEST_HEADING = 6;
const CLAUSE = /^emu-(?:clause|annex|intro)$/;
/** What these hold stands on lines of its own. */
const HOLDS_BLOCKS = /^(?:body|div|section|blockquote|figure)$/;
const TYPED_SIGNATURE = /^([^()]+?) \((.*(?:_: |\): ).*)/;
const PARAMETER = /(_\w+_)[:,]/g;
const PRODUCTION = /^\s*(\w+)(?:\[[^\]\n]*\])? *:/gm;

const RENAMED = new Map([
  ['emu-table', 'figure'],
  ['emu-figure', 'figure'],
  ['emu-example', 'figure'],
  ['emu-caption', 'figcaption'],
  ['emu-alg', 'div'],
  ['emu-val', 'b'],
  ['emu-const', 'code'],
  ['emu-nt', 'i'],
]);

const LINE_STARTS = new Map([
  ['emu-production', '\n'],
  ['emu-rhs', '\n  '],
]);

const withoutEscapes = (text: string): string => text.replace(/\\([^\w\s])/g, '$1');

export const ecmarkupShorthands = shorthandsOf([
  [String.raw`\\([*_~|\`\\])`, plain],
  [String.raw`\`((?:\\.|[^\`\\]){1,200})\``, (text) => styled('code')(withoutEscapes(text))],
  [String.raw`\b_([^\W_]+)_\b`, styled('variable')],
  [
    String.raw`(?<![\w*])\*(?=\S)((?:\\.|[^*\\]){1,200})(?<=\S)\*(?!\w)`,
    (text) => ({ type: 'strong', children: [plain(withoutEscapes(text))] }),
  ],
  [String.raw`~([\w+[\]-]+)~`, styled('code')],
  [String.raw`\|([A-Z]\w*(?:\[[^\]|]{0,80}\])?\??)\|`, (text) => ({ type: 'emphasis', children: [plain(text)] })],
]);

/** In the source, an operation's heading has its types. On the page they are text, and the title has only names. */
function splitSignature(clause: Element, title: Element): void {
  const text = squeeze(textIn(title));
  const [, name, parameters] = TYPED_SIGNATURE.exec(text) ?? [];
  if (!name) return;
  const names = [...parameters.matchAll(PARAMETER)].map(([, parameter]) => parameter);
  const value = squeeze(`${name} ( ${names.join(', ')} )`);
  const signature = newElement('p', title.children, title.position);
  title.children = [{ type: 'text', value, position: startOf(title) }];
  clause.children.splice(clause.children.indexOf(title) + 1, 0, signature);
}

/** A clause's first heading is an `h1` at any depth, and any other heading is a caption within it. */
function rewriteClause(clause: Element, above: readonly Element[]): void {
  const depth = above.filter(({ tagName }) => tagName === 'section').length + 1;
  const [title, ...captions] = clause.children.filter(isHeading);
  if (title) {
    title.tagName = `h${Math.min(depth, DEEPEST_HEADING)}`;
    splitSignature(clause, title);
  }
  for (const caption of captions) {
    caption.tagName = 'p';
    caption.children = [newElement('b', caption.children, caption.position)];
  }
  clause.tagName = 'section';
}

/** Numbers clauses as ecmarkup does: 1, 1.1 and so on, with letters for annexes. */
function numberClauses(parent: Element, prefix = ''): void {
  const counts = { clauses: 0, annexes: 0 };
  for (const clause of parent.children.filter(isElement)) {
    const { tagName, properties } = clause;
    if ((tagName !== 'emu-clause' && tagName !== 'emu-annex') || 'back-matter' in properties) continue;
    const isLettered = tagName === 'emu-annex' && prefix === '';
    const own = isLettered ? String.fromCharCode('A'.charCodeAt(0) + counts.annexes++) : String(++counts.clauses);
    const title = clause.children.find(isHeading);
    if (title) title.properties.dataNumber = prefix + own;
    numberClauses(clause, `${prefix}${own}.`);
  }
}

/** The definition of `Name` has the id `prod-Name`. */
function productionIds(grammar: Element, above: readonly Element[]): string[] {
  if (grammar.properties.type !== 'definition' || 'example' in grammar.properties) return [];
  const namespace = above.map((element) => attributeOf(element, 'namespace')).findLast(Boolean);
  const prefix = namespace ? `prod-${namespace}-` : 'prod-';
  return [...textIn(grammar).matchAll(PRODUCTION)].map(([, name]) => prefix + name);
}

function addCaption(figure: Element): void {
  const value = attributeOf(figure, 'caption');
  const position = startOf(figure);
  if (value) figure.children.unshift(newElement('figcaption', [{ type: 'text', value, position }], position));
}

function rewrite(element: Element, above: readonly Element[], isSource: boolean): void {
  const { tagName } = element;
  if (!tagName.startsWith('emu-')) return;
  const standsAlone = HOLDS_BLOCKS.test(above[above.length - 1].tagName);
  if (CLAUSE.test(tagName)) rewriteClause(element, above);
  else if (tagName === 'emu-note') rewriteAsBox(element, 'note');
  else if (tagName === 'emu-eqn' && standsAlone) element.tagName = 'p';
  else if (tagName === 'emu-import' && isSource) linkToPart(element, attributeOf(element, 'href'));
  else if (tagName === 'emu-grammar') {
    if (isSource) addOldIds(element, productionIds(element, above));
    element.tagName = standsAlone ? 'pre' : 'code';
  }
  if (tagName === 'emu-alg' && isSource) element.children = stepsAsLists(element.children);
  if (isSource) addCaption(element);
  element.tagName = RENAMED.get(tagName) ?? element.tagName;
}

/** What a reference to an element says. A title, unlike a number, stays when a clause is added above. */
function nameOf(target: Element): string | undefined {
  const title = target.tagName === 'section' ? target.children.find(isHeading) : undefined;
  if (title) return squeeze(textIn(title)).replace(/ \( .*/, '');
  return attributeOf(target, 'caption') ?? attributeOf(target, 'dataStep');
}

/** In the source, a reference is mostly empty, and may lead into another spec. */
function linkReferences(content: Element): void {
  const targets = new Map<string, Element>();
  const references: Element[] = [];
  walk(content, (element) => {
    for (const id of idsOn(element)) targets.set(`#${id}`, element);
    if (element.tagName === 'emu-xref') references.push(element);
  });
  const names = references.map((reference) => {
    const href = attributeOf(reference, 'href') ?? attributeOf(reference, 'aoid') ?? '';
    const target = targets.get(href);
    if (target) reference.tagName = 'a';
    return (target && nameOf(target)) ?? href.replace(/^#/, '');
  });
  references.forEach((reference, index) => {
    if (reference.children.every(isBlank)) reference.children = [{ type: 'text', value: names[index] }];
  });
}

export function rewriteEcmarkupSource(content: Element): void {
  numberClauses(content);
  walk(content, (element, above) => rewrite(element, above, true));
  linkReferences(content);
}

/** On the page, only a style sheet lays out a grammar: each alternative has a line. */
function layOutGrammar(grammar: Element): void {
  const join = (element: Element): void => {
    for (const node of element.children) if (node.type === 'text') node.value = node.value.replace(/\s+/g, ' ');
  };
  join(grammar);
  walk(grammar, (element) => {
    join(element);
    const value = LINE_STARTS.get(element.tagName);
    if (value) element.children.unshift({ type: 'text', value });
  });
}

export function rewriteEcmarkupPage(content: Element): void {
  walk(content, (element, above) => {
    if (element.tagName === 'emu-grammar') layOutGrammar(element);
    rewrite(element, above, false);
  });
}
