import type { Data, Root } from 'mdast';
import type { Position } from 'unist';
import { countOf, squeeze } from '../../text/strings.ts';
import { classicAnchor, headingDepth } from '../pod/heading.ts';
import { plainBy } from '../pod/phrasing.ts';
import type { Warn } from '../tree.ts';
import { phrasing } from './inline.ts';
import { BlockStack } from './lists.ts';
import { directive, itemText, paragraph } from './nodes.ts';
import { BlockReader } from './reader.ts';
import { readRegion } from './regions.ts';
import { namesInHeading, WEAVER_COMMANDS } from './weaver.ts';
import { linesOfHeading } from './wrapped.ts';

const COMMAND = /^=(head\d+|[a-zA-Z]\w*)[ \t]*/;
const HEADING = /^head\d/;
const LIST_MARK = /^(?:\*|=|\d+\.) +/;
const SHOWN_AS_CODE = new Set(['text', 'code']);

class Pod5Parser {
  private readonly blocks = new BlockStack();
  private readonly reader: BlockReader;
  private readonly warn: Warn;
  private readonly headingCommands: string[];
  private inPod = false;
  /** Whether paragraphs are the items of Pod::Weaver's `=begin :list`. */
  private inListRegion = false;

  constructor(text: string, warn: Warn, collected: string[]) {
    this.headingCommands = [...WEAVER_COMMANDS, ...collected];
    this.reader = new BlockReader(text);
    this.warn = warn;
  }

  parse(): Root {
    const { reader } = this;
    for (let initial; (initial = this.inPod ? reader.nextBlock() : reader.nextCommand());) {
      const command = initial === '=' ? COMMAND.exec(reader.line()) : null;
      if (command) this.command(command[1], command.input, command[0].length);
      else if (this.inListRegion && LIST_MARK.test(reader.line())) this.listItems(reader.paragraph(), reader.from);
      else this.blocks.add(reader.text());
    }
    this.closeLists('the end of the file');
    return { type: 'root', children: this.blocks.root };
  }

  private command(name: string, line: string, textStart: number): void {
    const { reader, blocks } = this;
    this.inPod = name !== 'cut';
    if (HEADING.test(name)) return this.heading(name.slice(4), line, textStart);
    if (this.headingCommands.includes(name))
      return this.heading('2', line, textStart, namesInHeading(line.slice(textStart)));
    if (/^=(?:begin|end) +:list\b/.test(line)) return this.listRegion(name === 'begin');
    switch (name) {
      case 'item':
        return this.item();
      case 'cut':
      case 'pod':
      case 'encoding':
      case 'end':
        return;
      case 'over':
        blocks.add(directive(line, reader.position()));
        return blocks.open(reader.position());
      case 'back':
        if (!blocks.close()) this.warn('broken-pod', '=back without =over', reader.from);
        return blocks.add(directive(line, reader.position()));
      case 'begin':
        return this.region(line.slice(textStart).split(/\s/, 1)[0]);
      case 'for': {
        const [, target, content] = /^\s*(\S*)\s?([^]*)/.exec(reader.paragraph().slice(textStart))!;
        if (target !== ':list') return this.foreign(target, content, reader.position());
        this.listRegion(true);
        this.listItems(content, reader.position().end.line - countOf('\n', content));
        return this.listRegion(false);
      }
      default:
        this.warn('broken-pod', `unknown command =${name} is shown as text`, reader.from);
        return blocks.add(reader.text());
    }
  }

  private heading(level: string, line: string, textStart: number, aliases?: string[]): void {
    const { reader } = this;
    if (this.blocks.inList) this.closeLists(`the heading on line ${reader.from}`);
    const first = line.slice(textStart);
    // Pod::Weaver's headings only list names, and those are not wrapped.
    const lines = first === '' || line.startsWith('=head') ? reader.paragraph().split('\n') : [line];
    const count = first === '' ? lines.length : linesOfHeading(lines);
    const source = reader.firstLines(count).slice(textStart).trim().replace(/\n\s*/g, ' ');
    const data: Data = aliases ? { source, aliases } : { source };
    if (first !== '' && count > 1) {
      // Links and URLs that name only the first line stay good.
      data.alias = first;
      data.anchor = classicAnchor(squeeze(plainBy(phrasing)(first)));
    }
    this.blocks.add({ type: 'heading', depth: headingDepth(level), children: [], data, position: reader.position() });
  }

  private item(): void {
    const { reader, blocks } = this;
    if (!blocks.inList) {
      this.warn('broken-pod', '=item without =over', reader.from);
      blocks.open(reader.position());
    }
    blocks.item(itemText(reader.paragraph()), reader.position());
  }

  private listRegion(opens: boolean): void {
    if (opens) this.blocks.open(this.reader.position());
    else if (this.inListRegion) this.blocks.close();
    this.inListRegion = opens;
  }

  /** Each line that starts with `*`, a number or `=` starts an item. */
  private listItems(text: string, firstLine: number): void {
    const at = (from: number, to: number): Position => ({
      start: { line: from, column: 1 },
      end: { line: to, column: 1 },
    });
    let line = firstLine;
    for (const item of text.split(/\n(?=(?:\*|=|\d+\.) )/)) {
      const end = line + countOf('\n', item);
      const [, term, body] = /^= (.*)\n?([^]*)/.exec(item) ?? [];
      if (!this.blocks.inList) this.blocks.open(at(line, line));
      this.blocks.item(term ?? `* ${item.replace(LIST_MARK, '')}`, at(line, term ? line : end));
      if (body) this.blocks.add(paragraph(body.trim(), at(line + 1, end)));
      line = end + 1;
    }
  }

  private region(target: string): void {
    const { reader } = this;
    const { start } = reader;
    if (target === ':html') return;
    const value = readRegion(reader, target);
    if (value !== undefined) this.foreign(target, value, reader.position(start), true);
    else this.warn('broken-pod', `=begin ${target} has no =end, so its text is read as Pod`, reader.from);
  }

  /** Text for one kind of formatter. What is not for ours, comments included, is no part of the spec. */
  private foreign(target: string, value: string, position: Position, isRegion = false): void {
    const textLine = isRegion ? position.start.line + 1 : position.end.line - countOf('\n', value);
    if (target.toLowerCase() === 'html') this.blocks.add({ type: 'html', value, data: { textLine }, position });
    else if (target === ':html') this.blocks.add(paragraph(value, position));
    else if (SHOWN_AS_CODE.has(target)) this.blocks.add({ type: 'code', value, data: { textLine }, position });
  }

  private closeLists(where: string): void {
    for (let over; (over = this.blocks.close());) {
      this.warn('broken-pod', `=over has no =back before ${where}`, over.line);
    }
  }
}

export function parseBlocks(text: string, warn: Warn, collected: string[] = []): Root {
  return new Pod5Parser(text, warn, collected).parse();
}
