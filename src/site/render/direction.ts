import type { Element, ElementContent } from 'hast';

const RIGHT_TO_LEFT_SCRIPTS = ['Arabic', 'Hebrew', 'Syriac', 'Thaana', 'Nko', 'Adlam'];
const RIGHT_TO_LEFT = new RegExp(`[${RIGHT_TO_LEFT_SCRIPTS.map((name) => `\\p{Script=${name}}`).join('')}]`, 'u');
const WORD = /\p{L}[\p{L}\p{M}]*/gu;
const BLOCK = /^(?:section|div|p|h\d|ul|ol|li|dl|dt|dd|table|td|th|blockquote|details|summary)$/;
/** Code, and our own words, which the styles keep left to right. */
const NEUTRAL_TAG = /^(?:pre|code|kbd|samp)$/;
const NEUTRAL_CLASS = /^sl-(?:snippets|standing|summary|notice|likely)\b/;

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

function isNeutral({ tagName, properties }: Element): boolean {
  return NEUTRAL_TAG.test(tagName) || NEUTRAL_CLASS.test(String(properties.class));
}

/** An example of Hebrew in a document's code gives no block a direction. */
export function hasRightToLeftProse(node: ElementContent): boolean {
  if (node.type === 'text') return hasRightToLeft(node.value);
  return node.type === 'element' && !isNeutral(node) && node.children.some(hasRightToLeftProse);
}

/**
 * Gives each block the direction that most of its words have. `dir="auto"` goes by the first letter, and so turns round
 * a sentence that starts with a name such as HTTP. Returns by how many words right to left is ahead.
 */
export function setDirections(node: ElementContent): { words: number; lead: number } {
  const count = { words: 0, lead: 0 };
  if (node.type === 'text') {
    const words = node.value.match(WORD) ?? [];
    return { words: words.length, lead: 2 * words.filter(hasRightToLeft).length - words.length };
  }
  if (node.type !== 'element' || isNeutral(node)) return count;
  for (const { words, lead } of node.children.map(setDirections)) {
    count.words += words;
    count.lead += lead;
  }
  if (count.words > 0 && BLOCK.test(node.tagName)) node.properties.dir = count.lead >= 0 ? 'rtl' : 'ltr';
  return count;
}
