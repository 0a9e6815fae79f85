import { groupBy } from '../../collections.ts';
import type { Scan } from '../../scan/scan.ts';

const ALWAYS_FAILS = /\b(?:fail|flunk)\b(?!-)|\bok[ (]+0 ?[,;)}]/;
const CONTROL_WORD =
  'for|foreach|while|until|loop|repeat|map|grep|if|unless|when|given|with|goto|redo|next|last|skip|and|or';
const REPEATS = new RegExp(String.raw`(?<![\w$@%-])(?:${CONTROL_WORD})(?![\w-])`);
const DECLARATION = /(?:my|our|local|state|has|class|role|package|constant|enum|subset|no|require|done[-_]testing)\b/;
const ASSIGNMENT = /[$@%][\w-]+\S* ?[-+.~|]*= /;
const BRACKETS_OR_STRING = /[{})\];,]+$|"/;
/** A statement that runs no test. */
const HARMLESS = new RegExp(`^(?:${DECLARATION.source}|${ASSIGNMENT.source}|${BRACKETS_OR_STRING.source})`);
/** A statement that only speaks to the runner. */
export const BOOKKEEPING = /^\s*(?:use|plan|diag|note|todo)\b/;
const NAMED_FUNCTION = /(?<![\w-])(?:sub|method|multi|function)\s+(?!sub\b)([\w:-]+)/;
const STORED_FUNCTION = /[$&]([\w-]+)\s*:?=\s*(?:sub\b|->|\{)/;
const HELPER = new RegExp(`${NAMED_FUNCTION.source}|${STORED_FUNCTION.source}`, 'g');
const WORD = /[a-zA-Z_][\w-]*(?<!-)/g;
const LONGEST_LINE = 1000;

/** A function of the test file, whose assertions belong to the snippet that calls it. */
export interface Helper {
  /** The lines outside it that have its name. */
  uses: number[];
}

/** Which lines of a script make assertions, and which may make any number of them. Every list is in order. */
export class ScriptLines {
  readonly asserting: number[];
  /** Those of them that can only fail, and so did not run if nothing failed. */
  readonly failing = new Set<number>();
  /** Loops, conditions, and calls of unknown functions. */
  readonly uncertain: number[] = [];
  private readonly helpers = new Map<number, Helper>();

  constructor(scan: Scan) {
    const { assertions, codeLines } = scan;
    const byLine = groupBy(assertions, ({ line }) => line);
    const uses = this.findHelpers(scan);
    this.asserting = [...byLine.keys()];
    let assertionEnd = 0;
    for (const [index, whole] of codeLines.entries()) {
      const line = index + 1;
      const code = whole.slice(0, LONGEST_LINE).trim();
      const own = byLine.get(line) ?? [];
      assertionEnd = own.reduce((last, { end }) => Math.max(last, end), assertionEnd);
      const isInHelper = this.helpers.has(line);
      if (code === '' || BOOKKEEPING.test(code) || (isInHelper && own.length === 0)) continue;
      const isPlain = own.length === 1 || (own.length === 0 && (line <= assertionEnd || HARMLESS.test(code)));
      if (!isPlain || REPEATS.test(code) || uses.has(line) || isInHelper) this.uncertain.push(line);
      if (own.length > 0 && ALWAYS_FAILS.test(code)) this.failing.add(line);
    }
  }

  helperAt(line: number): Helper | undefined {
    return this.helpers.get(line);
  }

  /** Gives the lines that use any of them. */
  private findHelpers(scan: Scan): Set<number> {
    const words = groupBy(scan.code.matchAll(WORD), ([word]) => word);
    const allUses = new Set<number>();
    for (const { 1: name, 2: variable, index } of scan.code.matchAll(HELPER)) {
      const from = scan.lineAt(index);
      if (this.helpers.has(from)) continue;
      const to = scan.blockEnd(index);
      const mentions = words.get((name ?? variable).replace(/^.*::|:.*/g, '')) ?? [];
      const uses = mentions.map((word) => scan.lineAt(word.index)).filter((line) => line < from || line > to);
      for (let line = from; line <= to; line++) this.helpers.set(line, { uses });
      for (const line of uses) allUses.add(line);
    }
    return allUses;
  }
}
