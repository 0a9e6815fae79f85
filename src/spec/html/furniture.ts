import type { Element, ElementContent } from 'hast';
import { attributeOf, classOf, findElement, isElement, isHeading, walk } from './elements.ts';

// What a page has around and between its text: code, menus, contents and permalinks.

const NO_TEXT = new Set(
  [
    ['script', 'style', 'template', 'noscript', 'noembed', 'noframes', 'title', 'link', 'meta'],
    ['iframe', 'object', 'embed', 'canvas', 'audio', 'video', 'dialog', 'nav'],
    ['button', 'input', 'select', 'textarea', 'colgroup', 'annotation', 'annotation-xml'],
  ].flat(),
);
const ROLES = /^(?:navigation|search|banner|contentinfo|dialog|doc-toc)$/;

const PERMALINKS = 'self-link|headerlink|pilcrow|viewcode-link';
const CONTENTS = 'toc|toctree-wrapper|sphinxsidebar|linenos|linenodiv';
const PANELS = 'dfn-panel|mdn|mdn-anno|caniuse-stats|respec-tests-details|wpt-tests-block';
const CLASSES = new RegExp(`^(?:${PERMALINKS}|${CONTENTS}|${PANELS})$`);

/** Such common words mark furniture only at the top of a page, where generators put it. */
const IDS_AT_THE_TOP = /^(?:back-to-top|toc-nav|footer|menu|menu-toggle|menu-spacer|shortcuts-help)$/;

/** Generators give every mention of a term an id, only for their own panels to lead back to. */
const ID_OF_MENTION = /^(?:ref-for-|_ref_\d)/;

function isFurniture(node: ElementContent, parent: Element): boolean {
  if (!isElement(node)) return node.type === 'comment';
  const { tagName, properties } = node;
  if (NO_TEXT.has(tagName) || properties.hidden === true || ROLES.test(String(properties.role))) return true;
  if (classOf(node, CLASSES) !== undefined || isMetadata(node)) return true;
  if (properties.id === 'toc') return !isHeading(node);
  return parent.tagName === 'body' && /^(?:div|p)$/.test(tagName) && IDS_AT_THE_TOP.test(String(properties.id));
}

/** The settings of ecmarkup and Bikeshed. */
export function isMetadata(element: Element): boolean {
  return element.tagName === 'pre' && classOf(element, /^metadata$/) !== undefined;
}

/** The element that has a page's own text. `<main>` alone won't do, since Bikeshed leaves sections outside it. */
export function contentOf(body: Element): Element {
  return findElement(body, ({ properties }) => String(properties.role) === 'main') ?? body;
}

export function removeFurniture(content: Element): void {
  const clean = (element: Element): void => {
    element.children = element.children.filter((node) => !isFurniture(node, element));
    if (ID_OF_MENTION.test(attributeOf(element, 'id') ?? '')) delete element.properties.id;
  };
  clean(content);
  walk(content, clean);
}
