import type { PhrasingContent } from 'mdast';
import { typewritten, unwrapped } from '../text/typography.ts';

/** Gives the words of a footnote. */
export type Footnotes = (identifier: string) => string;

const STRUCK_OUT = '~~';
const SUPERSCRIPT = '^';
const SUBSCRIPT = '_';

/** What the tags of HTML in Markdown leave in the words. A tag that is not here stays as it is written. */
const TAG_MARKS = new Map<string, string>([
  ...'b strong i em u ins mark code tt kbd samp var dfn cite nobr wbr'.split(' ').map((tag) => [tag, ''] as const),
  ['del', STRUCK_OUT],
  ['s', STRUCK_OUT],
  ['strike', STRUCK_OUT],
  ['sup', SUPERSCRIPT],
  ['sub', SUBSCRIPT],
  ['br', ' '],
]);
const TAG_NAME = /^<\/?([a-z]+)[\s/>]/i;
const UNSEEN_HTML = /^<!--|^<\/?(?:a|span)(?:\s+(?:id|name)=\S+)?>$/i;

/** In code, `'` is not `"` and `--` is not `-`. While prose is tidied, this stands before and after such a character. */
const SHIELD = '\uffff';
const SIGNS_OF_CODE = /['«»「」-]/g;

const LETTER = '[\\p{L}\\p{N}]';
const APOSTROPHE = `(?<=${LETTER})'(?=${LETTER})`;
const SHIELDED = `${SHIELD}.${SHIELD}`;
const QUOTED_CHARACTER = `[^'${SHIELD}]|${APOSTROPHE}|${SHIELDED}`;
const IN_SINGLE_QUOTES = new RegExp(`(?<!${LETTER}|${SHIELD})'((?:${QUOTED_CHARACTER})+)'(?!${LETTER})`, 'gu');
const MAY_OPEN_QUOTE = /(?:^|[^a-z])'/i;
const IN_ANGLE_QUOTES = new RegExp(`(?<!${SHIELD})[«「] ?([^«»「」]+?) ?[»」](?!${SHIELD})`, 'g');
const TYPED_DASH = /(?<= )---?(?= )|(?<=[a-z])---?(?=[a-z])/gi;
/** A line may end after the hyphen within a word. */
const SPACE_AFTER_HYPHEN = /(?<=\w)- (?=\w)/g;

const LAYOUT = new RegExp(`[\\s'"${SHIELD}]`, 'g');

function asCode(text: string): string {
  return typewritten(text).replace(SIGNS_OF_CODE, `${SHIELD}$&${SHIELD}`);
}

function htmlWords(html: string): string {
  if (UNSEEN_HTML.test(html)) return '';
  const tag = TAG_NAME.exec(html)?.[1] ?? '';
  return TAG_MARKS.get(tag.toLowerCase()) ?? html;
}

/** Where a link leads is a part of what it says, unless its label says so already. */
function withTarget(label: string, target: string): string {
  const bare = (text: string): string => typewritten(text).replace(LAYOUT, '');
  return bare(label).includes(bare(target)) ? label : `${label} <${target}>`;
}

function nodeWords(node: PhrasingContent, footnotes: Footnotes): string {
  if (node.type === 'text') return node.value;
  const inner = 'children' in node ? joinedWords(node.children, footnotes) : '';
  switch (node.type) {
    case 'inlineCode':
    case 'formula':
      return asCode(node.value);
    case 'break':
      return ' ';
    case 'html':
      return htmlWords(node.value);
    case 'delete':
      return STRUCK_OUT + inner + STRUCK_OUT;
    case 'link':
      return withTarget(inner, node.url);
    case 'reference':
      return withTarget(withTarget(inner, node.document ?? ''), node.section ?? '');
    case 'image':
      return withTarget(node.alt ?? '', node.url);
    case 'footnoteReference':
      return ` [${footnotes(node.identifier)}]`;
    case 'styled':
      if (node.style === 'superscript') return SUPERSCRIPT + inner + SUPERSCRIPT;
      if (node.style === 'subscript') return SUBSCRIPT + inner + SUBSCRIPT;
      if (node.style === 'note') return ` [${inner}]`;
      return node.style === 'code' ? asCode(inner.replaceAll(SHIELD, '')) : inner;
    default:
      return inner;
  }
}

function joinedWords(nodes: readonly PhrasingContent[], footnotes: Footnotes): string {
  let words = '';
  for (const node of nodes) words += nodeWords(node, footnotes);
  return words;
}

/** What inline content says: on one line, without emphasis, and with one kind of quote and hyphen. */
export function inlineWords(nodes: readonly PhrasingContent[], footnotes: Footnotes): string {
  let words = unwrapped(typewritten(joinedWords(nodes, footnotes)));
  if (MAY_OPEN_QUOTE.test(words)) words = words.replace(IN_SINGLE_QUOTES, '"$1"');
  words = words.replace(IN_ANGLE_QUOTES, '"$1"');
  words = words.replace(TYPED_DASH, '-');
  words = words.replace(SPACE_AFTER_HYPHEN, '-');
  return words.replaceAll(SHIELD, '');
}

/** What code says, line by line and without its indentation. */
export function codeWords(code: string): string {
  const lines = typewritten(code).split('\n').map(unwrapped);
  return lines.filter((line) => line !== '').join('\n');
}
