import type { Root, RootContent } from 'mdast';
import remarkFrontmatter from 'remark-frontmatter';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { countOf, squeeze } from '../../text/strings.ts';
import { checkChunk } from './limits.ts';
import { remarkFormulas } from './math.ts';

const MARKDOWN = unified()
  .use(remarkParse)
  .use(remarkGfm)
  .use(remarkFrontmatter, ['yaml', 'toml'])
  .use(remarkFormulas)
  .freeze();
export const MDX = MARKDOWN()
  .use(function () {
    (this.data().micromarkExtensions ??= []).push({ disable: { null: ['codeIndented'] } });
  })
  .freeze();

type Parser = typeof MARKDOWN;

const CHUNK_LENGTH = 4000;
/** A blank line and then a first column that starts no list item end every list and quote. */
const CHUNK_START = /\n\n(?=[^\s\d*+-]|\*\S)/g;
const DEFINITION = /^[ >]{0,20}\[([^[\]]{1,999})\]:/gm;
const LABEL = /\[([^[\]]{1,999})\]/g;

const labelsIn = (text: string, pattern: RegExp): Set<string> =>
  new Set([...text.matchAll(pattern)].map(([, label]) => squeeze(label).toLowerCase()));

function shift(node: RootContent, lines: number, offset: number): void {
  if (node.position) {
    const [start, end] = [node.position.start, node.position.end].map((point) => ({
      column: point.column,
      line: point.line + lines,
      offset: point.offset! + offset,
    }));
    node.position = { start, end };
  }
  if ('children' in node) for (const child of node.children) shift(child, lines, offset);
}

/** Undefined where the chunk ends inside a fence, a comment or the like, which a heading after it then shows. */
function parseChunk(parser: Parser, chunk: string, defined: Set<string>, isLast: boolean): RootContent[] | undefined {
  // A reference is one only if its label is defined, which may be in another chunk.
  const stubs = [...labelsIn(chunk, LABEL)]
    .filter((label) => defined.has(label))
    .map((label) => `\n\n[${label}]: x`)
    .join('');
  const { children } = parser.parse(`${chunk}\n\n# x${stubs}`);
  const end = children.findIndex(
    ({ type, position }) => type === 'heading' && position!.start.offset === chunk.length + 2,
  );
  return end >= 0 ? children.slice(0, end) : isLast ? parser.parse(chunk).children : undefined;
}

/** remark's time grows with the square of the number of lists, so a long document is parsed in chunks. */
export function parseInChunks(text: string, chunkLength = CHUNK_LENGTH, parser = MARKDOWN): Root {
  if (text.length <= chunkLength) return parser.parse(text);
  const defined = labelsIn(text, DEFINITION);
  const children: RootContent[] = [];
  // Front matter is only that once it is closed, so no cut may fall in it.
  const frontMatter = /^(---|\+\+\+)\s[^]*?\n\1/.exec(text)?.[0].length ?? 0;
  for (let from = 0, lines = 0, length = chunkLength + frontMatter; from < text.length;) {
    CHUNK_START.lastIndex = from + length;
    const to = CHUNK_START.test(text) ? CHUNK_START.lastIndex : text.length;
    const chunk = text.slice(from, to);
    checkChunk(chunk, lines + 1);
    const nodes = parseChunk(parser, chunk, defined, to === text.length);
    length = nodes ? chunkLength : 2 * (to - from);
    if (!nodes) continue;
    for (const node of nodes) {
      shift(node, lines, from);
      children.push(node);
    }
    lines += countOf('\n', chunk);
    from = to;
  }
  return { type: 'root', children };
}
