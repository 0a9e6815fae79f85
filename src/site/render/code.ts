import type { Code } from 'mdast';
import { expandTabs, indentOf } from '../../input/text.ts';
import { lastLineOf, textLineOf } from '../../spec/tree.ts';
import { h, type Child } from '../hast.ts';
import type { Handlers, State } from './state.ts';

function dedented(text: string): string[] {
  const lines = text.split('\n').map(expandTabs);
  const margin = lines.reduce(
    (least, line) => (line.trim() === '' ? least : Math.min(least, indentOf(line))),
    Infinity,
  );
  return lines.map((line) => line.slice(Math.min(margin, line.length)));
}

function withCodes(node: Code, state: State): Child {
  const source = dedented(node.value).join('\n');
  const phrasing = state.phrasing({ ...node, data: { ...node.data, source } });
  const code = h('code', null, state.lineAnchors(lastLineOf(node)), state.inline(node, phrasing));
  return [h('div', state.marks(node), h('pre', { tabIndex: 0 }, code)), state.toggles(state.snippetsOf(node))];
}

/** A block is cut at the first blank line after a linked one, so that each snippet stands near its line. */
function code(node: Code, state: State): Child {
  if (node.data?.source !== undefined) return withCodes(node, state);
  state.spot.texts.push(node.value);
  const first = textLineOf(node);
  const lines = dedented(node.value);
  const snippets = state.snippetsOf(node);
  const linked = new Set(snippets.map(({ place }) => place.paragraph!.from));
  const parts: Child[] = [];
  let content: Child[] = [];
  let from = first;
  let hasLink = false;

  const cut = (to: number): void => {
    const own = snippets.filter(({ place }) => place.paragraph!.from >= from && place.paragraph!.from <= to);
    parts.push(
      h('div', state.marks(node, own, from, to), h('pre', { tabIndex: 0 }, h('code', null, content))),
      state.toggles(own),
    );
    [content, from, hasLink] = [[], to + 1, false];
  };
  lines.forEach((text, index) => {
    const line = first + index;
    if (text === '' && hasLink) return cut(line);
    if (text === '' && content.length === 0) return;
    hasLink ||= linked.has(line);
    content.push(state.lineAnchors(line), linked.has(line) ? [h('mark', null, text), '\n'] : `${text}\n`);
  });
  if (content.length > 0) cut(first + lines.length);
  return parts;
}

export const codeHandlers: Handlers = { code };
