import type { Root } from 'mdast';
import type { Position } from 'unist';
import { countOf } from '../../text/strings.ts';
import { headingDepth } from '../pod/heading.ts';
import type { Warn } from '../tree.ts';
import { BlockStack } from './lists.ts';
import { directive, itemText, paragraph } from './nodes.ts';
import { BlockReader } from './reader.ts';
import { readRegion } from './regions.ts';

const COMMAND = /^=(head\d+|[a-zA-Z]\w*)[ \t]*/;
const HEADING = /^head\d/;
const SHOWN_AS_CODE = new Set(['text', 'code']);

class Pod5Parser {
  private readonly blocks = new BlockStack();
  private readonly reader: BlockReader;
  private readonly warn: Warn;
  private inPod = false;

  constructor(text: string, warn: Warn) {
    this.reader = new BlockReader(text);
    this.warn = warn;
  }

  parse(): Root {
    const { reader } = this;
    for (let initial; (initial = this.inPod ? reader.nextBlock() : reader.nextCommand());) {
      const command = initial === '=' ? COMMAND.exec(reader.line()) : null;
      if (command) this.command(command[1], command.input, command[0].length);
      else this.blocks.add(reader.text());
    }
    this.closeLists('the end of the file');
    return { type: 'root', children: this.blocks.root };
  }

  private command(name: string, line: string, textStart: number): void {
    const { reader, blocks } = this;
    this.inPod = name !== 'cut';
    if (HEADING.test(name)) return this.heading(name.slice(4), line, textStart);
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
        return this.foreign(target, content, reader.position());
      }
      default:
        this.warn('broken-pod', `unknown command =${name} is shown as text`, reader.from);
        return blocks.add(reader.text());
    }
  }

  /** A heading is one line, so that the text right below it is the section's first paragraph. */
  private heading(level: string, line: string, textStart: number): void {
    const { reader } = this;
    if (this.blocks.inList) this.closeLists(`the heading on line ${reader.from}`);
    const source = line.slice(textStart) || reader.paragraph().slice(textStart).trim().replaceAll('\n', ' ');
    this.blocks.add({
      type: 'heading',
      depth: headingDepth(level),
      children: [],
      data: { source },
      position: reader.position(),
    });
  }

  private item(): void {
    const { reader, blocks } = this;
    if (!blocks.inList) {
      this.warn('broken-pod', '=item without =over', reader.from);
      blocks.open(reader.position());
    }
    blocks.item(itemText(reader.paragraph()), reader.position());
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
    if (target.toLowerCase() === 'html') this.blocks.add({ type: 'html', value, position });
    else if (target === ':html') this.blocks.add(paragraph(value, position));
    else if (SHOWN_AS_CODE.has(target)) {
      const textLine = isRegion ? position.start.line + 1 : position.end.line - countOf('\n', value);
      this.blocks.add({ type: 'code', value, data: { textLine }, position });
    }
  }

  private closeLists(where: string): void {
    for (let over; (over = this.blocks.close());) {
      this.warn('broken-pod', `=over has no =back before ${where}`, over.line);
    }
  }
}

export function parseBlocks(text: string, warn: Warn): Root {
  return new Pod5Parser(text, warn).parse();
}
