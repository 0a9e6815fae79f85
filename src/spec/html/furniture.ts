import type { Element, ElementContent } from 'hast';
import { attributeOf, classOf, findElement, isElement, walk } from './elements.ts';

// What a page has around and between its text: code, menus, contents and permalinks.

const NO_TEXT = new Set(
  [
    ['script', 'style', 'template', 'noscript', 'noembed', 'noframes', 'title', 'link', 'meta'],
    ['iframe', 'object', 'embed', 'canvas', 'audio', 'video', 'dialog', 'nav'],
    ['button', 'input', 'select', 'textarea', 'colgroup', 'annotation', 'annotation-xml'],
  ].flat(),
);
const ROLES = /^(?:navigation|search|banner|contentinfo|dialog|doc-toc)$/;

const PERMALINKS = 'self-link|headerlink|pilcrow|viewcode-link|emu-anchor';
const CONTENTS = 'toc|toctree-wrapper|sphinxsidebar|linenos|linenodiv';
const PANELS = 'dfn-panel|mdn|mdn-anno|caniuse-stats|respec-tests-details|wpt-tests-block|metadata';
const CLASSES = new RegExp(`^(?:${PERMALINKS}|${CONTENTS}|${PANELS})$`);

const OF_W3C = 'toc|toc-nav|back-to-top|respec-ui';
const OF_ECMARKUP = 'menu|menu-toggle|menu-spacer|shortcuts-help|references-pane';
const IDS = new RegExp(`^(?:${OF_W3C}|${OF_ECMARKUP}|footer)$`);

/** Generators give every mention of a term an id, only for their own panels to lead back to. */
const ID_OF_MENTION = /^(?:ref-for-|_ref_\d)/;

function isFurniture(node: ElementContent): boolean {
  if (!isElement(node)) return node.type === 'comment';
  const { tagName, properties } = node;
  if (NO_TEXT.has(tagName) || properties.hidden === true) return true;
  if (ROLES.test(String(properties.role))) return true;
  // A section of a spec may well be about a menu or about metadata.
  if (tagName === 'section') return properties.id === 'toc' || classOf(node, /^toc$/) !== undefined;
  return classOf(node, CLASSES) !== undefined || (/^(?:div|p)$/.test(tagName) && IDS.test(String(properties.id)));
}

/** The element that has a page's own text. `<main>` alone won't do, since Bikeshed leaves sections outside it. */
export function contentOf(body: Element): Element {
  return findElement(body, ({ properties }) => String(properties.role) === 'main') ?? body;
}

export function removeFurniture(content: Element): void {
  const clean = (element: Element): void => {
    if (element.children.some(isFurniture)) element.children = element.children.filter((node) => !isFurniture(node));
    if (ID_OF_MENTION.test(attributeOf(element, 'id') ?? '')) delete element.properties.id;
  };
  clean(content);
  walk(content, clean);
}
