import { addTo } from '../collections.ts';
import { withoutComment } from '../language/comments.ts';
import { InertText } from '../language/inert.ts';
import { hasPod } from '../language/languages.ts';
import { splitLines, squeeze } from '../text/strings.ts';

const TEST_NAME = String.raw`(?:is|isnt|ok|nok|like|unlike|pass|fail|flunk|subtest|it|test|(?:is|cmp|throws|fails)[-_][\w-]+|[\w-]+[-_](?:ok|like))`;
const TEST_CALL = new RegExp(
  String.raw`(?:^|[;{(] ?|\b(?:if|unless|and|or) )&?${TEST_NAME}(?=[\s(;]|$)(?! ?=[> ]| (?:rw|copy|export|raw)\b)`,
);
const ALWAYS_FAILS = /\b(?:fail|flunk)\b(?!-)|\bok[ (]+0 ?[,;)}]/;
const STRING = /(?<![\w$])'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|｢([^｣]*)｣|`([^`]*)`|\bq[q]?[{[(]([^\])}]*)[\])}]/g;
const INTERPOLATION = /\$?\{[^}]*\}|[$@%&][*!.^?]?[\w-]+(?:\[[^\]]*\]|<[^>]*>|\{[^}]*\}|\.[\w^-]+\([^)]*\))*|\$[/!]/;
const LONGEST_LINE = 1000;
const LONGEST_STATEMENT = 60;
const SHORTEST_TEMPLATE = 4;

const unescape = (text: string, pattern: RegExp): string =>
  text.replace(pattern, (_, char: string) => (/[nt]/.test(char) ? ' ' : char));

/** Descriptions are compared without what TAP escapes. */
const keyOf = (text: string): string => squeeze(text.replace(/[\\#]/g, ' '));

function fitsTemplate(description: string, parts: string[]): boolean {
  let at = 0;
  for (const [index, part] of parts.entries()) {
    const found = index === parts.length - 1 ? description.lastIndexOf(part) : description.indexOf(part, at);
    if (found < at || (index === 0 && found > 0)) return false;
    at = found + part.length;
  }
  return at === description.length;
}

/** Where a test file calls test functions, and where its strings could describe them. Nothing is run. */
export class Calls {
  /** The lines on which a test starts, in order. */
  readonly lines: number[] = [];
  /** Those of them that can only fail, and so did not run if nothing failed. */
  readonly failing = new Set<number>();
  private readonly literals = new Map<string, number[]>();
  private readonly templates: { parts: string[]; size: number; line: number }[] = [];
  private readonly known = new Map<string, number[]>();

  constructor(text: string, language: string) {
    // Open statements, innermost last, each with its indentation.
    const open: { line: number; indent: number }[] = [];
    splitLines(new InertText(text, language).blanked()).forEach((whole, index) => {
      const start = whole.slice(0, LONGEST_LINE);
      const code = withoutComment(start, hasPod(language) ? '#' : '//').trim();
      if (code === '' || /^(use|plan|diag|note|todo)\b/.test(code)) return;
      const line = index + 1;
      const indent = start.search(/\S/);
      const continues = /^[\])}'"｣]/.test(code);
      const isOver = (call: { line: number; indent: number }): boolean =>
        call.indent > indent || (call.indent === indent && !continues) || line - call.line > LONGEST_STATEMENT;
      while (open.length > 0 && isOver(open.at(-1)!)) open.pop();
      const bare = code.replace(STRING, '""');
      if (TEST_CALL.test(bare)) {
        if (ALWAYS_FAILS.test(bare)) this.failing.add(line);
        this.lines.push(line);
        open.push({ line, indent });
      }
      for (const match of code.matchAll(STRING)) this.addString(match, open.at(-1)?.line ?? line);
      if (code.endsWith(';') && open.at(-1)?.indent === indent) open.pop();
    });
  }

  /** The lines of the statements that hold a description, whole or as the closest interpolated string. */
  linesDescribed(description: string): number[] {
    const key = keyOf(description);
    let lines = this.literals.get(key) ?? this.known.get(key);
    if (!lines) {
      const fitting = key === '' ? [] : this.templates.filter(({ parts }) => fitsTemplate(key, parts));
      const closest = fitting.reduce((most, { size }) => Math.max(most, size), 0);
      this.known.set(
        key,
        (lines = [...new Set(fitting.filter(({ size }) => size === closest).map(({ line }) => line))]),
      );
    }
    return lines;
  }

  private addString([, single, double, ...others]: RegExpMatchArray, line: number): void {
    const written = single ?? double ?? others.find((text) => text !== undefined);
    const parts =
      double === undefined && !written.includes('${')
        ? [written]
        : written.replace(/\\[$@%&{]/g, '\\#').split(INTERPOLATION);
    if (parts.length === 1) {
      const key = keyOf(unescape(written, double === undefined ? /\\(['\\])/g : /\\(.)/g));
      if (key !== '' && this.literals.get(key)?.at(-1) !== line) addTo(this.literals, key, line);
      return;
    }
    const keys = parts.map((part) => keyOf(unescape(part, /\\(.)/g)));
    const size = keys.join('').length;
    if (size >= SHORTEST_TEMPLATE) this.templates.push({ parts: keys, size, line });
  }
}
