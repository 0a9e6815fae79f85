import type { Element } from 'hast';
import { squeeze } from '../../text/strings.ts';
import { textOf } from '../tree.ts';
import { attributeOf, idsOn, isHeading, newElement, textIn, walk } from './elements.ts';
import { startOf } from './lines.ts';
import { linkToPart } from './parts.ts';
import { plain, shorthandsOf, styled } from './shorthands.ts';

// The source of a ReSpec document, which a script turns into the published page. That script is never run.

const DEEPEST_HEADING = 6;
const IMPLIED_TITLES = new Map([
  ['abstract', 'Abstract'],
  ['sotd', 'Status of This Document'],
  ['conformance', 'Conformance'],
]);

/** Of `context/term|words`, the words, or else the term. */
function shownOf(target: string): string {
  const words = target.includes('|') ? target.slice(target.indexOf('|') + 1) : target.replace(/^.*\//, '');
  return words.trim();
}

/** Bikeshed's source has the same ones. */
export const respecShorthands = shorthandsOf([
  [String.raw`\`([^\`]{1,200})\``, styled('code')],
  [String.raw`\[=([^=]{1,200})=\]`, (target) => plain(shownOf(target))],
  [String.raw`\{\{([^{}]{1,200})\}\}`, (target) => styled('code')(shownOf(target))],
  [String.raw`\[\^([^^]{1,200})\^\]`, (target) => styled('code')(shownOf(target))],
  [String.raw`\[\[\[?[!?]?([\w.#-]{1,200})\]?\]\]`, (name) => plain(`[${name}]`)],
  [String.raw`\|(\w[\w ]{0,80})(?<! )(?::[^|]{1,80})?\|`, styled('variable')],
]);

/** The id that ReSpec makes of an element's words. */
function idFor(element: Element, prefix: string): string {
  const words = textOf(respecShorthands(squeeze(textIn(element))));
  const unaccented = words.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '');
  const id = prefix + unaccented.replace(/\W+/g, '-').replace(/^-|-$/g, '');
  return /^[a-z]/.test(id) ? id : `x${id}`;
}

/** A section's depth is its nesting, whichever heading it has. */
function rewriteSection(section: Element, above: readonly Element[]): Element | undefined {
  const value = IMPLIED_TITLES.get(attributeOf(section, 'id') ?? '');
  const position = startOf(section);
  if (value && !section.children.some(isHeading))
    section.children.unshift(newElement('h2', [{ type: 'text', value, position }], position));
  const title = section.children.find(isHeading);
  const depth = above.filter(({ tagName }) => tagName === 'section').length + 2;
  if (title) title.tagName = `h${Math.min(depth, DEEPEST_HEADING)}`;
  return title;
}

/** Gives sections and definitions the ids that they have on the published page, which is what tests cite. */
export function rewriteRespecSource(content: Element): void {
  const taken = new Set<string>();
  const wanted = new Map<Element, string>();
  walk(content, (element, above) => {
    for (const id of idsOn(element)) taken.add(id);
    const title = element.tagName === 'section' ? rewriteSection(element, above) : undefined;
    if (title) wanted.set(element, idFor(title, ''));
    if (element.tagName === 'dfn') wanted.set(element, idFor(element, 'dfn-'));
    linkToPart(element, attributeOf(element, 'dataInclude'));
  });
  const repeats = new Map<string, number>();
  for (const [element, base] of wanted) {
    if (element.properties.id) continue;
    let count = repeats.get(base) ?? 0;
    let id = base;
    while (taken.has(id)) id = `${base}-${count++}`;
    repeats.set(base, count);
    taken.add(id);
    element.properties.id = id;
  }
}
