import type { Element, ElementContent } from 'hast';
import { countOf } from '../../text/strings.ts';
import { firstLineOf, lastLineOf } from '../tree.ts';
import { isBlank, newElement } from './elements.ts';
import { linesBetween } from './lines.ts';

/** A line that starts with `1.` or `*`, and perhaps with `[id="step-x"]` after that. */
const STEP = /\n([ \t]*)(\d+\.|\*) +(?:\[((?:[\w-]+="[^"\n]*",? *)+)\] *)?/g;
const STEP_ID = /\bid="([^"]+)"/;

/** Builds nested lists from steps, by their indentation. */
class Steps {
  readonly top: ElementContent[] = [];
  private readonly open: { indent: number; list: Element; item: Element }[] = [];

  start(indent: number, marker: string, id: string | undefined, line: number): void {
    const { open } = this;
    while (open.length > 1 && open[open.length - 1].indent > indent) open.pop();
    const item = newElement('li', [], linesBetween(line, line), { id });
    const current = open.at(-1);
    if (current && current.indent >= indent) {
      current.list.children.push(item);
      current.item = item;
    } else {
      const list = newElement(marker === '*' ? 'ul' : 'ol', [item], linesBetween(line, line));
      (current?.item.children ?? this.top).push(list);
      open.push({ indent, list, item });
    }
    item.properties.dataStep = open.map(({ list }) => list.children.length).join('.');
  }

  add(node: ElementContent): void {
    (this.open.at(-1)?.item.children ?? this.top).push(node);
    if (isBlank(node)) return;
    const end = { line: lastLineOf(node), column: 1 };
    for (const { list, item } of this.open) for (const { position } of [list, item]) if (position) position.end = end;
  }

  addText(value: string, line: number): void {
    const position = linesBetween(line, line + countOf('\n', value.trimEnd()));
    if (value !== '') this.add({ type: 'text', value, position });
  }
}

/** The content of an algorithm in ecmarkup's source, whose steps are lines of text, as lists. Items get a `dataStep`. */
export function stepsAsLists(nodes: ElementContent[]): ElementContent[] {
  const steps = new Steps();
  for (const node of nodes) {
    if (node.type !== 'text') {
      steps.add(node);
      continue;
    }
    let line = firstLineOf(node);
    let done = 0;
    for (const { 0: start, 1: indent, 2: marker, 3: attributes = '', index } of node.value.matchAll(STEP)) {
      const before = node.value.slice(done, index);
      steps.addText(before, line);
      line = Math.min(line + countOf('\n', before) + 1, lastLineOf(node));
      steps.start(indent.length, marker, STEP_ID.exec(attributes)?.[1], line);
      done = index + start.length;
    }
    steps.addText(node.value.slice(done), line);
  }
  return steps.top;
}
