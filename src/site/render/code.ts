import type { Code } from 'mdast';
import { grammarNamed } from '../../language/languages.ts';
import { lineOfCode } from '../../spec/outline.ts';
import { lastLineOf, textLineOf } from '../../spec/tree.ts';
import { expandTabs, indentOf } from '../../text/strings.ts';
import { h, type Child } from '../hast.ts';
import { scrolling } from '../widgets.ts';
import type { Handlers, Rendering } from './rendering.ts';

function dedented(text: string): string[] {
  const lines = text.split('\n').map(expandTabs);
  const margin = lines.reduce(
    (least, line) => (line.trim() === '' ? least : Math.min(least, indentOf(line))),
    Infinity,
  );
  return lines.map((line) => line.slice(Math.min(margin, line.length)));
}

function withCodes(node: Code, rendering: Rendering): Child {
  const source = dedented(node.value).join('\n');
  const phrasing = rendering.phrasing({ ...node, data: { ...node.data, source } });
  const code = h('code', null, rendering.lineAnchors(lastLineOf(node)), rendering.inline(node, phrasing));
  return [
    h('div', rendering.marks(node), h('pre', { tabIndex: 0 }, code)),
    rendering.toggles(rendering.snippetsOf(node)),
  ];
}

/** A block is cut at the first blank line after a linked one, so that each snippet stands near its line. */
function code(node: Code, rendering: Rendering): Child {
  if (node.data?.source !== undefined) return withCodes(node, rendering);
  if (node.lang === 'math') {
    rendering.addPassage([rendering.anchor, node.value]);
    const formula = [rendering.lineAnchors(lastLineOf(node)), scrolling(rendering.formula(node.value, true))];
    return [h('div', rendering.marks(node), formula), rendering.toggles(rendering.snippetsOf(node))];
  }
  const dataLanguage = node.lang ? grammarNamed(node.lang) : rendering.defaultGrammar;
  if (dataLanguage) rendering.grammars.add(dataLanguage);
  const first = textLineOf(node);
  const lines = dedented(node.value);
  const snippets = rendering.snippetsOf(node);
  const written = node.value.split('\n');
  const linked = new Set(snippets.map(({ place }) => `${place.paragraph!.from} ${place.paragraph!.source}`));
  const { anchor } = rendering;
  const parts: Child[] = [];
  let content: Child[] = [];
  let shown = '';
  let from = first;
  let hasLink = false;

  const cut = (to: number): void => {
    const own = snippets.filter(({ place }) => place.paragraph!.from >= from && place.paragraph!.from <= to);
    if (parts.length > 0) rendering.anchor = `${anchor}.${parts.length}`;
    rendering.addPassage([rendering.anchor, shown]);
    parts.push([
      h('div', rendering.marks(node, own, from, to), h('pre', { tabIndex: 0 }, h('code', { dataLanguage }, content))),
      rendering.toggles(own),
    ]);
    [content, shown, from, hasLink] = [[], '', to + 1, false];
  };
  lines.forEach((text, index) => {
    const line = lineOfCode(node, index);
    if (text === '' && hasLink && line < lastLineOf(node)) return cut(line);
    if (text === '' && content.length === 0) return;
    const isLinked = linked.size > 0 && linked.has(`${line} ${written[index]}`);
    hasLink ||= isLinked;
    shown += `${text}\n`;
    content.push(rendering.lineAnchors(line), isLinked ? [h('mark', null, text), '\n'] : `${text}\n`);
  });
  if (content.length > 0) cut(first + lines.length);
  return parts;
}

export const codeHandlers: Handlers = { code };
