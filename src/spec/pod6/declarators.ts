import type { Paragraph, RootContent } from 'mdast';
import { bracketed } from '../../text/brackets.ts';
import { countOf, lineStartFinder } from '../../text/strings.ts';
import { linesAt } from '../tree.ts';
import { IDENTIFIER } from './options.ts';

const NAME = `${IDENTIFIER}(?:::${IDENTIFIER})*`;
const MODIFIERS = String.raw`(?:(?:my|our|unit|multi|proto|only|anon|augment)\s+)*`;
const PACKAGE = new RegExp(String.raw`^${MODIFIERS}(?:class|role|grammar|module|package|enum|subset)\s+(${NAME})`, 'u');
const ROUTINE = new RegExp(
  String.raw`^(?:${MODIFIERS}(?:sub|method|submethod|macro|token|rule|regex|constant)|(?:multi|proto))\s+[!^]?(${NAME}(?::\w*(?:<[^>]+>|«[^»]+»))?)`,
  'u',
);
const ATTRIBUTE = new RegExp(String.raw`^(?:has|my|our)\s[^$@%&=]*([$@%&][.!*]?${NAME})`, 'u');
const HEREDOC = /:(?:to|heredoc)\s*[/<'"([«]([^/>'")\]»]+)/;
const LONGEST_DECLARATION = 2000;

/** A string, in which a `#` is text, or the `#` of a comment. An apostrophe after a letter is part of a name. */
const STRING_OR_HASH = /"(?:[^"\\]|\\.){0,500}"|(?<!\w)'(?:[^'\\]|\\.){0,500}'|(?<!\$)#/g;

/** The offset of a line's comment, or -1. */
function commentStart(line: string): number {
  return [...line.matchAll(STRING_OR_HASH)].find(([written]) => written === '#')?.index ?? -1;
}

/** Finds the `#|` and `#=` comments in the code between Pod blocks, by its text alone. */
export class Declarators {
  private readonly lines: string[];
  private readonly text: string;
  private readonly startOf: (line: number) => number;
  private readonly neverClosed = new Set<string>();
  private leading: Paragraph[] = [];
  private trailing?: Paragraph;
  /** The heading and signature of the latest declaration, until a comment makes it worth showing. */
  private unshown: RootContent[] = [];
  private attaches = false;
  private openParentheses = 0;

  constructor(lines: string[]) {
    this.lines = lines;
    this.text = lines.join('\n');
    this.startOf = lineStartFinder(this.text);
  }

  /** Reads the code on `line` into `nodes`, and gives the last line that belongs to it. */
  read(line: number, nodes: RootContent[]): number {
    const source = this.lines[line - 1];
    const hash = commentStart(source);
    const code = (hash < 0 ? source : source.slice(0, hash)).trim();
    const comment = hash < 0 ? undefined : this.comment(line, hash);
    const isParameter = this.openParentheses > 0;
    if (code !== '') this.code(code, line, nodes);

    if (comment?.mark === '|') {
      this.append(this.leading, this.leading.at(-1), comment.text, line, comment.last);
    } else if (comment?.mark === '=' && this.attaches) {
      nodes.push(...this.unshown.splice(0));
      const text = isParameter && code !== '' ? `C«${code.replace(/,$/, '')}»: ${comment.text}` : comment.text;
      this.trailing = this.append(nodes, this.trailing, text, line, comment.last);
    }
    return this.heredocEnd(code, comment?.last ?? line);
  }

  private code(code: string, line: number, nodes: RootContent[]): void {
    const head = code.slice(0, LONGEST_DECLARATION);
    const pack = PACKAGE.exec(head);
    const name = this.openParentheses > 0 ? undefined : (pack ?? ROUTINE.exec(head) ?? ATTRIBUTE.exec(head))?.[1];
    this.trailing = undefined;
    this.attaches = name !== undefined || this.openParentheses > 0 || (code === '{' && this.attaches);
    if (name !== undefined) {
      const position = linesAt(this.lines, line, line);
      const data = { source: name, alias: name.replace(/^[$@%&][.!*]?/, ''), inline: { allow: '' } };
      this.unshown = [
        { type: 'heading', depth: pack ? 2 : 3, children: [], data, position },
        { type: 'code', value: code.replace(/ ?[{;]$/, ''), position },
      ];
    }
    const opened = this.openParentheses + countOf('(', code) - countOf(')', code);
    this.openParentheses = this.attaches && !code.endsWith('{') ? Math.max(0, opened) : 0;
    if (this.attaches && this.leading.length > 0)
      for (const node of [...this.unshown.splice(0), ...this.leading]) nodes.push(node);
    this.leading = [];
  }

  private comment(line: number, hash: number): { mark: string; text: string; last: number } | undefined {
    const source = this.lines[line - 1];
    const [mark, opener = ' '] = source.slice(hash + 1, hash + 3);
    if (mark !== '|' && mark !== '=' && mark !== '`') return undefined;
    if (/\s/.test(opener)) return { mark, text: source.slice(hash + 2).trim(), last: line };
    const span = this.neverClosed.has(opener) ? undefined : bracketed(this.text, this.startOf(line) + hash + 2);
    if (!span) return void this.neverClosed.add(opener);
    const text = this.text.slice(span.from, span.to);
    return { mark, text: text.trim(), last: line + countOf('\n', text) };
  }

  /** Comments on lines in a row are one paragraph, and an empty one ends it. */
  private append(
    nodes: RootContent[],
    open: Paragraph | undefined,
    text: string,
    from: number,
    to: number,
  ): Paragraph | undefined {
    if (text === '') return undefined;
    const position = linesAt(this.lines, from, to);
    if (open?.position?.end.line === from - 1) {
      open.data!.source += `\n${text}`;
      open.position.end = position.end;
      return open;
    }
    const paragraph: Paragraph = { type: 'paragraph', children: [], data: { source: text }, position };
    nodes.push(paragraph);
    return paragraph;
  }

  private heredocEnd(code: string, line: number): number {
    const terminator = HEREDOC.exec(code.slice(0, LONGEST_DECLARATION))?.[1];
    if (terminator === undefined || this.neverClosed.has(HEREDOC.source)) return line;
    for (let index = line; index < this.lines.length; index++)
      if (this.lines[index].trim() === terminator) return index + 1;
    this.neverClosed.add(HEREDOC.source);
    return line;
  }
}
