import { addTo, getOrAdd, groupBy } from '../../collections.ts';
import type { Scan } from '../../scan/scan.ts';
import { blankOut, fitsTemplate, splitLines, squeeze } from '../../text/strings.ts';

const TEST_NAME = String.raw`(?:is|isnt|ok|nok|like|unlike|pass|fail|flunk|subtest|it|test|(?:is|cmp|throws|fails)[-_][\w-]+|[\w-]+[-_](?:ok|like))`;
const TEST_CALL = new RegExp(
  String.raw`(?:^|[;{(] ?|\b(?:if|unless|and|or) )&?${TEST_NAME}(?=[\s(;]|$)(?! ?=[> ]| (?:rw|copy|export|raw)\b)`,
  'g',
);
const ALWAYS_FAILS = /\b(?:fail|flunk)\b(?!-)|\bok[ (]+0 ?[,;)}]/;
const REPEATS =
  /(?<![\w$@%-])(?:for|foreach|while|until|loop|repeat|map|grep|if|unless|when|given|with|goto|redo|next|last|skip|and|or)(?![\w-])/;
/** A statement that runs no test: a declaration, an assignment or a bracket. */
const HARMLESS =
  /^(?:(?:my|our|local|state|has|class|role|package|constant|enum|subset|no|require|done[-_]testing)\b|[$@%][\w-]+\S* ?[-+.~|]*= |[{})\];,]+$|"")/;
const HELPER = /(?<![\w-])(?:sub|method|multi|function)\s+(?!sub\b)([\w:-]+)|[$&]([\w-]+)\s*:?=\s*(?:sub\b|->|\{)/g;
const STRING =
  /(?<![\w$])'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|｢([^｣]*)｣|`([^`]*)`|\bq[q]?[{[(]([^\])}]*)[\])}]|(?<=\bsubtest[ (]+)([\w-]+)(?= *=>)/g;
const INTERPOLATION = /\$?\{[^}]*\}|[$@%&][*!.^?]?[\w-]+(?:\[[^\]]*\]|<[^>]*>|\{[^}]*\}|\.[\w^-]+\([^)]*\))*|\$[/!]/;
const LONGEST_LINE = 1000;
const LONGEST_STATEMENT = 60;
const SHORTEST_TEMPLATE = 4;

const unescape = (text: string, pattern: RegExp): string =>
  text.replace(pattern, (_, char: string) => (/[nt]/.test(char) ? ' ' : char));

/** Descriptions are compared without what TAP escapes. */
const keyOf = (text: string): string => squeeze(text.replace(/[\\#]/g, ' '));

/** A function of the test file, whose tests belong to the snippet that calls it. */
export interface Helper {
  from: number;
  to: number;
  /** The lines outside it that have its name. */
  uses: number[];
}

/** Where a test file calls test functions, and where its strings could describe them. Nothing is run. */
export class Calls {
  /** The lines on which a test starts, in order. */
  readonly lines: number[] = [];
  /** Those of them that can only fail, and so did not run if nothing failed. */
  readonly failing = new Set<number>();
  /** The lines that may run any number of tests: loops, conditions, and calls of unknown functions. */
  readonly uncertain: number[] = [];
  private readonly helperAtLine = new Map<number, Helper>();
  private readonly literals = new Map<string, number[]>();
  private readonly templates: { parts: string[]; size: number; line: number }[] = [];
  private readonly known = new Map<string, number[]>();

  constructor(scan: Scan) {
    const used = this.findHelpers(scan);
    // Open statements, innermost last, each with its indentation.
    const open: { line: number; indent: number }[] = [];
    splitLines(blankOut(scan.text, scan.comments)).forEach((whole, index) => {
      const start = whole.slice(0, LONGEST_LINE);
      const code = start.trim();
      if (code === '' || /^(use|plan|diag|note|todo)\b/.test(code)) return;
      const line = index + 1;
      const indent = start.search(/\S/);
      const continues = /^[\])}'"｣]/.test(code);
      const isOver = (call: { line: number; indent: number }): boolean =>
        call.indent > indent || (call.indent === indent && !continues) || line - call.line > LONGEST_STATEMENT;
      while (open.length > 0 && isOver(open.at(-1)!)) open.pop();
      const bare = code.replace(STRING, '""');
      const calls = bare.match(TEST_CALL)?.length ?? 0;
      const isPlain = calls === 1 || (calls === 0 && (open.length > 0 || HARMLESS.test(bare)));
      const isTestless = calls === 0 && this.helperAtLine.has(line);
      if (!isTestless && (!isPlain || REPEATS.test(bare) || used.has(line) || this.helperAtLine.has(line)))
        this.uncertain.push(line);
      if (calls > 0) {
        if (ALWAYS_FAILS.test(bare)) this.failing.add(line);
        this.lines.push(line);
        open.push({ line, indent });
      }
      for (const match of code.matchAll(STRING)) this.addString(match, open.at(-1)?.line ?? line);
      if (code.endsWith(';') && open.at(-1)?.indent === indent) open.pop();
    });
  }

  helperAt(line: number): Helper | undefined {
    return this.helperAtLine.get(line);
  }

  /** The lines of the statements that hold a description, whole or as the closest interpolated string. */
  linesDescribed(description: string): number[] {
    const key = keyOf(description);
    return (
      this.literals.get(key) ??
      getOrAdd(this.known, key, () => {
        const fitting = key === '' ? [] : this.templates.filter(({ parts }) => fitsTemplate(key, parts));
        const closest = fitting.reduce((most, { size }) => Math.max(most, size), 0);
        return [...new Set(fitting.filter(({ size }) => size === closest).map(({ line }) => line))];
      })
    );
  }

  /** Gives the lines that use any of them. */
  private findHelpers(scan: Scan): Set<number> {
    const words = groupBy(scan.code.matchAll(/[a-zA-Z_][\w-]*(?<!-)/g), ([word]) => word);
    const used = new Set<number>();
    for (const { 1: name, 2: variable, index } of scan.code.matchAll(HELPER)) {
      const from = scan.lineAt(index);
      if (this.helperAtLine.has(from)) continue;
      const to = scan.blockEnd(index);
      const mentions = (words.get((name ?? variable).replace(/^.*::|:.*/g, '')) ?? []).map((word) =>
        scan.lineAt(word.index),
      );
      const helper = { from, to, uses: mentions.filter((line) => line < from || line > to) };
      for (let line = from; line <= to; line++) this.helperAtLine.set(line, helper);
      for (const line of helper.uses) used.add(line);
    }
    return used;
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
