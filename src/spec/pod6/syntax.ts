import { checkDepth } from '../../problems/limits.ts';
import { expandTabs, indentOf, shorten } from '../../text/strings.ts';
import type { Options, Warn } from '../tree.ts';
import { IDENTIFIER, parseOptions } from './options.ts';

/** A Pod 6 block in any of its three forms, before its name is given a meaning. */
export interface Block {
  /** `para` or `code` for text with no directive. */
  name: string;
  options: Options;
  from: number;
  to: number;
  /** Its own text, from `textLine` on; or else its `children`. */
  text: string[];
  textLine: number;
  children?: Block[];
  /** The directive before the text, in an abbreviated block. */
  command?: string;
  /** Whether it is text with no directive. */
  isImplicit?: boolean;
}

const DIRECTIVE = new RegExp(String.raw`^=(${IDENTIFIER})(?:\s+|$)`, 'u');
const HOLDS_RAW_TEXT = /^(?:num)?(code|input|output|comment|table|data|formula)$/;
const HOLDS_IMPLICIT_CODE = /^(pod|rakudoc|finish|nested|defn|section|(?:num)?item\d*|[A-Z][A-Z\d_-]*)$/;
const LONGEST_OPTION_LINES = 30;

const marginOf = (line: string): number => indentOf(expandTabs(line));

function directiveOn(line: string | undefined): { name: string; rest: string } | undefined {
  const text = line?.trimStart() ?? '';
  const match = text[0] === '=' ? DIRECTIVE.exec(text) : null;
  return match ? { name: match[1], rest: text.slice(match[0].length) } : undefined;
}

const firstWord = (text: string): string => /^\S*/.exec(text)![0];

export class SyntaxReader {
  /** The index of the next line, which is also the number of the last one read. */
  next = 0;
  private readonly open: string[] = [];
  private readonly lines: string[];
  private readonly warn: Warn;
  private endsAtAnyMargin = false;

  constructor(lines: string[], warn: Warn) {
    this.lines = lines;
    this.warn = warn;
  }

  /** Reads all the lines as the content of a block. */
  allBlocks(): Block[] {
    return this.children('finish', 0, 1);
  }

  /** Reads the block that starts on the next line, if one does. */
  directiveBlock(): Block | undefined {
    const directive = directiveOn(this.lines[this.next]);
    if (!directive) return undefined;
    const margin = marginOf(this.lines[this.next]);
    const from = ++this.next;
    const hasName = /^(begin|for|config|alias|end)$/.test(directive.name);
    const name = hasName ? firstWord(directive.rest) : directive.name;
    const rest = directive.rest.slice(hasName ? name.length : 0);
    const block: Block = { name, options: {}, from, to: from, text: [], textLine: from };

    if (directive.name === 'end') {
      this.warn('broken-pod', `=end ${name} without =begin`, from);
      block.name = 'comment';
    } else if (directive.name === 'alias') {
      Object.assign(block, { name: 'alias', text: [name, this.continued(rest).trim()] });
    } else if (directive.name === 'begin' && name === 'alias') {
      const lines = this.rawText(name, margin, from);
      block.text = [firstWord(rest.trimStart()), lines.join('\n').trim()];
    } else if (/^(?:row|column)$/.test(directive.name) && /^(?::|$)/.test(rest)) {
      block.options = this.options(rest);
    } else if (directive.name === 'config') {
      Object.assign(block, { name: 'config', text: [name], options: this.options(rest) });
    } else {
      if (hasName) block.options = this.options(rest);
      block.textLine = this.next + 1;
      if (name === 'finish' || name === 'END') block.children = this.children('finish', margin, from);
      else if (directive.name !== 'begin') this.shortContent(block, hasName ? '' : rest);
      else if (HOLDS_RAW_TEXT.test(name) && !this.startsProceduralTable(name))
        block.text = this.rawText(name, margin, from);
      else block.children = this.children(name, margin, from);
    }
    block.to = this.next;
    return block;
  }

  private startsProceduralTable(name: string): boolean {
    const first = name.endsWith('table')
      ? this.lines.slice(this.next, this.next + 20).find((line) => !/^\s*(?:=(?:for )?comment\b.*)?$/.test(line))
      : undefined;
    return /^\s*=(?:(?:for|begin) +)?(?:row|column|cell)\b/.test(first ?? '');
  }

  private continued(first: string): string {
    let text = first;
    while (/^=\s/.test(this.lines[this.next]?.trimStart() ?? ''))
      text += `\n${this.lines[this.next++].trimStart().slice(1)}`;
    return text;
  }

  private options(first: string): Options {
    const from = this.next;
    let text = this.continued(first);
    const afterFirst = this.next;
    const unextended = parseOptions(text, from);
    let parsed = unextended;
    // A value in brackets may run over lines with no `=` before them.
    while (
      parsed.open &&
      !/^\s*=(begin|end|for)\b/.test(this.lines[this.next] ?? '') &&
      this.next < Math.min(this.lines.length, afterFirst + LONGEST_OPTION_LINES)
    ) {
      text = this.continued(`${text}\n${this.lines[this.next++]}`);
      parsed = parseOptions(text, from);
    }
    if (parsed.open) {
      this.warn('broken-pod', 'an option value is not closed', from);
      this.next = afterFirst;
      return unextended.options;
    }
    if (parsed.rest) this.warn('broken-pod', `cannot read the options from: ${shorten(parsed.rest, 40)}`, from);
    return parsed.options;
  }

  private shortContent(block: Block, rest: string): void {
    block.text = this.paragraphLines();
    if (rest === '') return;
    const line = this.lines[block.from - 1];
    // The text keeps its column, which tables and code depend on.
    block.text.unshift(' '.repeat(expandTabs(line.slice(0, -rest.length)).length) + rest);
    Object.assign(block, { textLine: block.from, command: `=${block.name} ` });
  }

  private paragraphLines(): string[] {
    const from = this.next;
    while (this.lines[this.next] && !directiveOn(this.lines[this.next])) this.next++;
    return this.lines.slice(from, this.next);
  }

  /** An `=end` that is indented further belongs to the text, as in an example of Pod, unless there is no other. */
  private rawText(name: string, margin: number, from: number): string[] {
    const start = this.next;
    let indented: number | undefined;
    for (; this.next < this.lines.length; this.next++) {
      const directive = directiveOn(this.lines[this.next]);
      if (directive?.name !== 'end' || firstWord(directive.rest) !== name) continue;
      if (this.endsAtAnyMargin || marginOf(this.lines[this.next]) <= margin)
        return this.lines.slice(start, this.next++);
      indented ??= this.next;
    }
    this.endsAtAnyMargin = true;
    if (indented === undefined) this.warn('broken-pod', `=begin ${name} has no =end`, from);
    else this.next = indented + 1;
    return this.lines.slice(start, indented);
  }

  private children(name: string, margin: number, from: number): Block[] {
    checkDepth(this.open.push(name), 'blocks', from);
    const children: Block[] = [];
    let closed = name === 'finish';
    while (this.next < this.lines.length) {
      const line = this.lines[this.next];
      const directive = directiveOn(line);
      if (directive?.name === 'end' && this.open.includes(firstWord(directive.rest))) {
        closed ||= firstWord(directive.rest) === name;
        if (firstWord(directive.rest) === name) this.next++;
        break;
      }
      if (line === '') this.next++;
      else children.push(this.directiveBlock() ?? this.implicit(HOLDS_IMPLICIT_CODE.test(name) ? margin : Infinity));
    }
    if (!closed) this.warn('broken-pod', `=begin ${name} has no =end`, from);
    this.open.pop();
    return children;
  }

  private implicit(margin: number): Block {
    const from = this.next + 1;
    const isCode = marginOf(this.lines[this.next]) > margin;
    if (!isCode) this.paragraphLines();
    for (let ahead = this.next; isCode && ahead < this.lines.length; ahead++) {
      const line = this.lines[ahead];
      if (line === '') continue;
      if (marginOf(line) <= margin || directiveOn(line)) break;
      this.next = ahead + 1;
    }
    const text = this.lines.slice(from - 1, this.next);
    return { name: isCode ? 'code' : 'para', options: {}, from, to: this.next, text, textLine: from, isImplicit: true };
  }
}
