import { distance } from 'fastest-levenshtein';
import { checkDepth } from '../../problems/limits.ts';
import { bracketed } from '../../text/brackets.ts';
import type { Options, OptionValue } from '../tree.ts';

export const IDENTIFIER = String.raw`[\p{L}_][\p{L}\p{N}_'-]*`;

const CHANGE_THE_TEXT = ['allow', 'caption', 'formatted', 'margin', 'nested', 'numbered', 'header'];
const COLON_PAIR = new RegExp(String.raw`:(!|\d+)?(${IDENTIFIER})`, 'uy');
const ARROW_PAIR = new RegExp(String.raw`(?:(${IDENTIFIER}|\d+)|'([^']*)'|"([^"]*)")\s*=>\s*`, 'uy');
const STRING = /'([^'\\]*(?:\\.[^'\\]*)*)'|"([^"\\]*(?:\\.[^"\\]*)*)"|Q?「([^」]*)」|Q\[([^\]]*)\]/sy;
const BARE = /[^\s,)\]}]+/y;
const SEPARATORS = /[\s,]*/y;

/** S26 reserves the names that are all in one case. */
export function isReserved(name: string): boolean {
  return /^[^A-Z]*$|^[^a-z]*$/.test(name) && /^[\w'-]+$/.test(name);
}

/** Any tool may have options of its own, so only a near miss of one that changes the text is taken for a slip. */
export function optionMeantBy(name: string): string | undefined {
  return CHANGE_THE_TEXT.find((option) => distance(option, name) === 1);
}

export function wordsOf(value: OptionValue | undefined): string[] {
  if (value === undefined) return [];
  return [value].flat().flatMap((part) => (typeof part === 'string' ? part.split(/\s+/) : []));
}

function scalar(word: string): OptionValue {
  if (word === 'True' || word === 'False') return word === 'True';
  return /^[-+]?\d[\d_]*(\.\d+)?(e[-+]?\d+)?$/i.test(word) ? Number(word.replaceAll('_', '')) : word;
}

/** Reads option values as constants. Nothing in them is evaluated. */
class OptionReader {
  at = 0;
  /** Whether a bracket is still open at the end, so that the value goes on in the next line. */
  open = false;
  private readonly text: string;
  private readonly line: number;

  constructor(text: string, line: number) {
    this.text = text;
    this.line = line;
  }

  pairs(depth: number): Options {
    const pairs: [string, OptionValue][] = [];
    for (let pair; this.take(SEPARATORS) && (pair = this.pair(depth));) pairs.push(pair);
    return Object.fromEntries(pairs);
  }

  private pair(depth: number): [string, OptionValue] | undefined {
    const arrow = this.take(ARROW_PAIR);
    if (arrow) return [arrow[1] ?? arrow[2] ?? arrow[3], this.value(depth) ?? ''];
    const colon = this.take(COLON_PAIR);
    if (!colon) return undefined;
    const [, prefix, name] = colon;
    if (prefix) return [name, prefix === '!' ? false : Number(prefix)];
    return [name, /[<«([{]/.test(this.text[this.at] ?? '') ? (this.value(depth) ?? '') : true];
  }

  private value(depth: number): OptionValue | undefined {
    checkDepth(depth, 'option values', this.line);
    const opener = this.text[this.at];
    if (opener === '<' || opener === '«') return this.words();
    if (opener === '(' || opener === '[' || opener === '{') {
      this.at++;
      const content = opener === '{' ? this.pairs(depth + 1) : this.list(depth + 1);
      if (!this.take(/[)\]}]/y)) this.open ||= this.at >= this.text.length;
      return opener === '(' && content.length === 1 ? (content as OptionValue[])[0] : content;
    }
    const string = this.take(STRING);
    if (string) return (string[1] ?? string[2])?.replace(/\\(['"\\])/g, '$1') ?? string[3] ?? string[4];
    const bare = this.take(BARE);
    return bare ? scalar(bare[0]) : undefined;
  }

  private list(depth: number): OptionValue[] {
    const values: OptionValue[] = [];
    while (this.take(SEPARATORS)) {
      const pair = this.pair(depth);
      const value = pair ? Object.fromEntries([pair]) : this.value(depth);
      if (value === undefined) break;
      values.push(value);
    }
    return values;
  }

  private words(): OptionValue {
    const span = bracketed(this.text, this.at);
    this.open ||= !span;
    const content = this.text.slice(span?.from ?? this.at + 1, span?.to);
    this.at = span?.end ?? this.text.length;
    const words = (content.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) => word.replace(/^(["'])(.*)\1$/s, '$2'));
    return words.length === 1 ? words[0] : words;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}

/** `rest` is the text from the first thing that is no option. */
export function parseOptions(text: string, line: number): { options: Options; rest: string; open: boolean } {
  const reader = new OptionReader(text, line);
  const options = reader.pairs(1);
  return { options, rest: text.slice(reader.at), open: reader.open };
}
