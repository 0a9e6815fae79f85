import type { PhrasingContent, Root, RootContent } from 'mdast';
import { addIds, isTextBlock } from '../tree.ts';

// The marks in a paragraph's text that say something about a block: alerts, rule ids and anchors.

const ALERT = /^\[!([\w-]+)\][+-]?\s*/;
const RULE_ID = String.raw`\[(\w[\w.-]*)(?:\+\d+)?(?: +\w+=[^\s\]]+)*\]`;
const LINE_END = String.raw`[ \t]*(?:\n|$)`;
const ON_ITS_LINE = String.raw`(?<=^|\n)r${RULE_ID}${LINE_END}`;
/** Another prefix, or text on the same line, needs an id that is no index, as those in `rows[0]` and `rows[last]` are. */
const NO_INDEX = String.raw`(?=[a-z]\[[a-z]{3,}\]${LINE_END}|\w+\[[A-Za-z]\w*[.-][A-Za-z])`;
const AT_THE_START = String.raw`^${NO_INDEX}[a-z][a-z\d]*${RULE_ID}(?:${LINE_END}| +(?![ =a-z]))`;
const RULE = new RegExp(`${ON_ITS_LINE}|${AT_THE_START}`, 'g');
const HTML_ID = /^<[a-z][^<>]*?\s(?:id|name)\s*=\s*(?:"([^"]+)"|'([^']+)'|([^\s>"']+))/i;
const ATTRIBUTES =
  /^\{:? *(?:[.#][\w-]+|[\w-]+=(?:"[^"]*"|[^\s}]+))(?: +(?:[.#][\w-]+|[\w-]+=(?:"[^"]*"|[^\s}]+)))* *\}/;
const BLOCK_ID = /\n\{:? *#([\w.:-]+)[^{}\n]*\}$/;

export function htmlIdsIn(nodes: RootContent[]): string[] {
  return nodes.flatMap((node) => {
    if ('children' in node) return htmlIdsIn(node.children);
    const match = node.type === 'html' ? HTML_ID.exec(node.value) : null;
    return match ? (match[1] ?? match[2] ?? match[3]) : [];
  });
}

const showsNothing = (node: PhrasingContent): boolean =>
  (node.type === 'text' && node.value.trim() === '') ||
  node.type === 'break' ||
  (node.type === 'html' && /^<\/?(?:a|span)\b/i.test(node.value));

function takeMarks(node: RootContent & { type: 'paragraph' }): void {
  addIds(node, 'ids', htmlIdsIn(node.children));
  node.children.forEach((child, index) => {
    if (child.type !== 'text') return;
    const before = index > 0 ? node.children[index - 1].type : undefined;
    if (before === 'image' || before === 'link') child.value = child.value.replace(ATTRIBUTES, '');
    child.value = child.value
      .replace(RULE, (written, alone: string | undefined, first: string, at: number) => {
        if (at === 0 && before) return written;
        addIds(node, 'rules', [alone ?? first]);
        return '';
      })
      .replace(BLOCK_ID, (_, id: string) => (addIds(node, 'ids', [id]), ''));
  });
}

/** Takes the marks out of the text, and notes them on the blocks that they are about. */
export function readMarkers(parent: Root | RootContent): void {
  if (parent.type === 'table') addIds(parent, 'ids', htmlIdsIn(parent.children));
  if (!('children' in parent) || isTextBlock(parent) || parent.type === 'table') return;
  const blocks: RootContent[] = parent.children;
  const start = parent.type === 'blockquote' && blocks[0]?.type === 'paragraph' ? blocks[0].children[0] : undefined;
  if (start?.type === 'text' && ALERT.test(start.value)) {
    parent.data = { ...parent.data, alert: ALERT.exec(start.value)![1].toLowerCase() };
    start.value = start.value.replace(ALERT, '');
  }

  const kept: RootContent[] = [];
  let marks: RootContent | undefined;
  for (const node of blocks) {
    if (node.type === 'paragraph') takeMarks(node);
    else readMarkers(node);
    // A paragraph of marks alone is about the block below it.
    if (marks && !/^(?:html|definition)$/.test(node.type)) {
      for (const kind of ['ids', 'rules'] as const) addIds(node, kind, marks.data?.[kind]);
      kept.splice(kept.lastIndexOf(marks), 1);
      marks = undefined;
    }
    const isEmpty = node.type === 'paragraph' && node.children.every(showsNothing);
    const { ids, rules } = node.data ?? {};
    kept.push(
      isEmpty
        ? (marks = { type: 'division', name: 'anchor', children: [], position: node.position, data: { ids, rules } })
        : node,
    );
  }
  (parent as { children: RootContent[] }).children = kept;
}
