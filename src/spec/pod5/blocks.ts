import type { Root } from 'mdast';
import type { Position } from 'unist';
import { Lines } from '../../input/lines.ts';
import { headingDepth } from '../pod/heading.ts';
import type { Warn } from '../tree.ts';
import { BlockStack, directive } from './lists.ts';

const COMMAND = /^=(head\d+|[a-zA-Z]\w*)[ \t]*/;
const ENDS_A_PARAGRAPH = /^=(?:head\d|cut\b)/;
const SHOWN_AS_CODE = new Set(['text', 'code']);

const isIndent = (initial: string): boolean => initial === ' ' || initial === '\t';

class Pod5Parser {
  private readonly blocks = new BlockStack();
  private readonly lines: Lines;
  private readonly warn: Warn;
  /** The last line that was read. */
  private line = 0;
  private inPod = false;
  private lastEnds?: Map<string, number>;

  constructor(text: string, warn: Warn) {
    this.lines = new Lines(text);
    this.warn = warn;
  }

  parse(): Root {
    while (this.line < this.lines.count) {
      const initial = this.lines.initial(++this.line);
      const command = initial === '=' ? COMMAND.exec(this.lines.text(this.line)) : null;
      if (command) this.command(command[1], command.input.slice(command[0].length));
      else if (!this.inPod || initial === '') continue;
      else if (isIndent(initial)) this.verbatim();
      else this.paragraph();
    }
    this.closeLists('the end of the file');
    return { type: 'root', children: this.blocks.root };
  }

  private command(name: string, rest: string): void {
    const from = this.line;
    this.inPod = name !== 'cut';
    if (/^head\d/.test(name)) return this.heading(name.slice(4), rest);
    switch (name) {
      case 'cut':
      case 'pod':
      case 'encoding':
      case 'end':
        return;
      case 'over':
        this.blocks.add(directive(this.lines.text(from), this.since(from)));
        return this.blocks.open(this.since(from));
      case 'back':
        if (this.blocks.close() === undefined) this.warn('broken-pod', '=back without =over', from);
        return this.blocks.add(directive(this.lines.text(from), this.since(from)));
      case 'item':
        return this.item(rest);
      case 'begin':
        return this.region(rest.split(/\s/, 1)[0]);
      case 'for': {
        const [, target, content] = /^\s*(\S*)\s?([^]*)/.exec(this.restOfParagraph(rest))!;
        return this.foreign(target, content, from, this.line - content.split('\n').length + 1);
      }
      default:
        this.warn('broken-pod', `unknown command =${name} is shown as text`, from);
        return this.paragraph();
    }
  }

  /** A heading is one line, so that the text right below it is the section's first paragraph. */
  private heading(level: string, rest: string): void {
    const from = this.line;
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
    const from = this.line;
    if (!this.blocks.inList) {
      this.warn('broken-pod', '=item without =over', from);
      this.blocks.open(this.since(from));
    }
    const source = this.restOfParagraph(rest).trimStart();
    this.blocks.item('=item ', source, this.since(from));
  }

  private paragraph(): void {
    const from = this.line;
    this.skipParagraph();
    const source = this.lines.text(from, this.line);
    this.blocks.add({ type: 'paragraph', children: [], data: { source }, position: this.since(from) });
  }

  private verbatim(): void {
    const from = this.line;
    for (;;) {
      this.skipParagraph();
      let ahead = this.line + 1;
      while (ahead < this.lines.count && this.lines.initial(ahead) === '') ahead++;
      if (!isIndent(this.lines.initial(ahead))) break;
      this.line = ahead;
    }
    this.blocks.add({
      type: 'code',
      value: this.lines.text(from, this.line),
      position: this.since(from),
    });
  }

  private region(target: string): void {
    const from = this.line;
    if (target === ':html') return;
    if (this.lastEndOf(target) < from) {
      return this.warn('broken-pod', `=begin ${target} has no =end, so its text is read as Pod`, from);
    }
    const isMark = (mark: string, line: string): boolean =>
      line[0] === '=' && line.split(/\s+/, 2).join(' ') === `=${mark} ${target}`;
    for (let depth = 1; depth > 0 && this.line < this.lastEndOf(target);) {
      const line = this.lines.text(++this.line);
      depth += Number(isMark('begin', line)) - Number(isMark('end', line));
    }
    this.foreign(target, this.lines.text(from + 1, this.line - 1), from, from + 1);
  }

  private lastEndOf(target: string): number {
    this.lastEnds ??= new Map(
      this.lines
        .each()
        .flatMap((line, index) => (/^=end\s/.test(line) ? [[line.split(/\s+/, 2)[1], index + 1] as const] : [])),
    );
    return this.lastEnds.get(target) ?? 0;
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
    for (let initial; (initial = this.lines.initial(this.line + 1)); this.line++) {
      if (initial === '=' && ENDS_A_PARAGRAPH.test(this.lines.text(this.line + 1))) return;
    }
  }

  private restOfParagraph(first: string): string {
    const from = this.line;
    this.skipParagraph();
    return this.line === from ? first : `${first}\n${this.lines.text(from + 1, this.line)}`;
  }

  private since(from: number): Position {
    return this.lines.position(from, this.line);
  }
}

export function parseBlocks(text: string, warn: Warn): Root {
  return new Pod5Parser(text, warn).parse();
}
