import type { Root } from 'mdast';
import type { Position } from 'unist';
import { headingDepth, podLines } from '../pod/lines.ts';
import { linesAt, type Warn } from '../tree.ts';
import { BlockStack, directive } from './lists.ts';

const COMMAND = /^=(head\d+|[a-zA-Z]\w*)[ \t]*/;
const ENDS_A_PARAGRAPH = /^=(?:head\d|cut\b)/;
const SHOWN_AS_CODE = new Set(['text', 'code']);

const isIndented = (line: string | undefined): boolean => line?.[0] === ' ' || line?.[0] === '\t';

class Pod5Parser {
  private readonly blocks = new BlockStack();
  private readonly lines: string[];
  private readonly warn: Warn;
  /** The index of the next line, which is also the number of the last one read. */
  private next = 0;
  private inPod = false;
  private lastEnds?: Map<string, number>;

  constructor(text: string, warn: Warn) {
    this.lines = podLines(text);
    this.warn = warn;
  }

  parse(): Root {
    while (this.next < this.lines.length) {
      const line = this.lines[this.next++];
      const command = line[0] === '=' ? COMMAND.exec(line) : null;
      if (command) this.command(command[1], line.slice(command[0].length));
      else if (!this.inPod || line === '') continue;
      else if (isIndented(line)) this.verbatim();
      else this.paragraph();
    }
    this.closeLists('the end of the file');
    return { type: 'root', children: this.blocks.root };
  }

  private command(name: string, rest: string): void {
    const from = this.next;
    this.inPod = name !== 'cut';
    if (/^head\d/.test(name)) return this.heading(name.slice(4), rest);
    switch (name) {
      case 'cut':
      case 'pod':
      case 'encoding':
      case 'end':
        return;
      case 'over':
        this.blocks.add(directive(this.lines[from - 1], this.since(from)));
        return this.blocks.open(this.since(from));
      case 'back':
        if (this.blocks.close() === undefined) this.warn('broken-pod', '=back without =over', from);
        return this.blocks.add(directive(this.lines[from - 1], this.since(from)));
      case 'item':
        return this.item(rest);
      case 'begin':
        return this.region(rest.split(/\s/, 1)[0]);
      case 'for': {
        const [, target, content] = /^\s*(\S*)\s?([^]*)/.exec(this.restOfParagraph(rest))!;
        return this.foreign(target, content, from, this.next - content.split('\n').length + 1);
      }
      default:
        this.warn('broken-pod', `unknown command =${name} is shown as text`, from);
        return this.paragraph();
    }
  }

  /** A heading is one line, so that the text right below it is the section's first paragraph. */
  private heading(level: string, rest: string): void {
    const from = this.next;
    this.closeLists(`the heading on line ${from}`);
    const source = rest || this.restOfParagraph('').trim().replaceAll('\n', ' ');
    this.blocks.add({
      type: 'heading',
      depth: headingDepth(level),
      children: [],
      data: { source },
      position: this.since(from),
    });
  }

  private item(rest: string): void {
    const from = this.next;
    if (!this.blocks.inList) {
      this.warn('broken-pod', '=item without =over', from);
      this.blocks.open(this.since(from));
    }
    const source = this.restOfParagraph(rest).trimStart();
    this.blocks.item('=item ', source, this.since(from));
  }

  private paragraph(): void {
    const from = this.next;
    const source = this.restOfParagraph(this.lines[from - 1]);
    this.blocks.add({ type: 'paragraph', children: [], data: { source }, position: this.since(from) });
  }

  private verbatim(): void {
    const from = this.next;
    for (;;) {
      this.skipParagraph();
      let ahead = this.next;
      while (this.lines[ahead] === '') ahead++;
      if (!isIndented(this.lines[ahead])) break;
      this.next = ahead + 1;
    }
    this.blocks.add({
      type: 'code',
      value: this.lines.slice(from - 1, this.next).join('\n'),
      position: this.since(from),
    });
  }

  private region(target: string): void {
    const from = this.next;
    if (target === ':html') return;
    if (this.lastEndOf(target) < from) {
      return this.warn('broken-pod', `=begin ${target} has no =end, so its text is read as Pod`, from);
    }
    const isMark = (mark: string, line: string): boolean =>
      line[0] === '=' && line.split(/\s+/, 2).join(' ') === `=${mark} ${target}`;
    for (let depth = 1; depth > 0 && this.next <= this.lastEndOf(target); this.next++) {
      if (isMark('begin', this.lines[this.next])) depth++;
      else if (isMark('end', this.lines[this.next])) depth--;
    }
    this.foreign(target, this.lines.slice(from, this.next - 1).join('\n'), from, from + 1);
  }

  private lastEndOf(target: string): number {
    this.lastEnds ??= new Map(
      this.lines.flatMap((line, index) => (/^=end\s/.test(line) ? [[line.split(/\s+/, 2)[1], index] as const] : [])),
    );
    return this.lastEnds.get(target) ?? -1;
  }

  /** Text for one kind of formatter. What is not for ours, comments included, is no part of the spec. */
  private foreign(target: string, value: string, from: number, textLine: number): void {
    const position = this.since(from);
    if (target.toLowerCase() === 'html') this.blocks.add({ type: 'html', value, position });
    else if (target === ':html')
      this.blocks.add({ type: 'paragraph', children: [], data: { source: value }, position });
    else if (SHOWN_AS_CODE.has(target)) this.blocks.add({ type: 'code', value, data: { textLine }, position });
  }

  private closeLists(where: string): void {
    for (let line; (line = this.blocks.close()) !== undefined;) {
      this.warn('broken-pod', `=over has no =back before ${where}`, line);
    }
  }

  private skipParagraph(): void {
    for (let line; (line = this.lines[this.next]) && !(line[0] === '=' && ENDS_A_PARAGRAPH.test(line));) this.next++;
  }

  private restOfParagraph(first: string): string {
    const from = this.next;
    this.skipParagraph();
    return this.next === from ? first : `${first}\n${this.lines.slice(from, this.next).join('\n')}`;
  }

  private since(from: number): Position {
    return linesAt(this.lines, from, this.next);
  }
}

export function parseBlocks(text: string, warn: Warn): Root {
  return new Pod5Parser(text, warn).parse();
}
