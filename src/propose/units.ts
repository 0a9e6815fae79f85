import type { Language } from '../language/languages.ts';
import type { Test } from '../scan/parts.ts';
import { Scan } from '../scan/scan.ts';
import { spansOf, type TestFile } from '../syntax/link.ts';
import { indentOf } from '../text/strings.ts';

/** A test, or some assertions with no blank line between them, together with what leads up to them. */
export interface Unit {
  line: number;
  end: number;
  /** The names of the test and its groups, innermost first. */
  names: string[];
  /** Whether it is just one named test. */
  isNamed: boolean;
  /** Its comments and the descriptions of its assertions. */
  prose: string;
  code: string;
}

const ASSERTION =
  /(?<![\w$@%-])(?:n?ok|is|isnt|like|unlike|pass|flunk|fail|subtest|\w+[-_](?:ok|like|deeply|approx|is|isnt|run)|(?:assert|expect|check|verify|require|should|test)\w*)\b/i;
const PREAMBLE = /^\s*(?:use|no|plan|import|from|package|#include|require|done[-_]testing|BEGIN)\b/;
/** A block with more lines, such as the `main` of a test in C, is many tests. */
const LONGEST_UNIT = 80;

/** A test file, as far as it can be told apart without parsing it. */
export class TestText {
  readonly lines: string[];
  readonly language: Language;
  private readonly scan: Scan;
  private readonly proseByLine: string[];
  private readonly linkLines: Set<number>;

  constructor({ file, links }: TestFile, text: string) {
    const scan = new Scan(file, text);
    this.scan = scan;
    this.language = scan.language;
    this.lines = text.split('\n');
    this.linkLines = new Set(links.flatMap((link) => [link.line, ...spansOf(link).map(({ line }) => line)]));
    this.proseByLine = this.lines.map(() => '');
    for (const { from, to } of [...scan.comments, ...scan.literals].sort((a, b) => a.from - b.from)) {
      const line = scan.lineAt(from);
      const written = text.slice(from, to);
      // A string with no space in it is data, and a mark for a tool says nothing of the spec.
      if (/\w \w/.test(written) && !/^#[?!]/.test(written) && !this.linkLines.has(line))
        this.proseByLine[line - 1] += `${written}\n`;
    }
  }

  /** Its comments and descriptions, but not its links, which a later run must not go by. */
  prose(): string {
    return this.proseByLine.join('');
  }

  /** What its `use` and `import` lines name. */
  imports(): string[] {
    return this.lines
      .filter((line) => /^\s*(?:use|import|from|require|need|#include)\b|= require\(/.test(line))
      .flatMap((line) => line.match(/[\w:./-]{3,}/g) ?? []);
  }

  units(): Unit[] {
    const tests = this.scan.tests;
    if (tests.length > 0 && !this.language.hasPod) return this.namedUnits(tests);
    const units = this.chunks(1, this.lines.length, 0, tests);
    const first = this.scan.codeLines.findIndex((line) => line.trim() !== '' && !line.startsWith('<?')) + 1;
    // A file of cases for a harness asserts nothing itself.
    return units.length > 0 || this.language.tests || first === 0
      ? units
      : [this.unit(first, this.lines.length - 1, [], false)];
  }

  private namedUnits(tests: Test[]): Unit[] {
    const isOwnTest = ({ name }: Test): boolean => name.join('') !== '';
    const groups = new Set(tests.filter(isOwnTest).map(({ parent }) => parent));
    const units: Unit[] = [];
    for (const test of tests) {
      if (groups.has(test) || test.line <= (units.at(-1)?.end ?? 0)) continue;
      const names: string[] = [];
      for (let one: Test | undefined = test; one; one = one.parent) names.push(one.name.join(' '));
      units.push(this.unit(test.top, test.end, names, true));
    }
    return units;
  }

  private chunks(from: number, to: number, indent: number, tests: Test[]): Unit[] {
    const { scan } = this;
    const code = scan.codeLines;
    const blockAround = (line: number): number | undefined => scan.openerAround(scan.lineStart(line));
    const starts: number[] = [];
    let isClosed = true;
    for (let line = from, isAfterGap = true; line <= to; line++) {
      const own = code[line - 1].trim();
      if (own === '' && !this.isComment(line))
        isAfterGap ||= this.lines[line - 1].trim() === '' || this.language.hasPod === true;
      else if (own !== '' || !this.isLinkLine(line)) {
        const isOutermost =
          indentOf(this.lines[line - 1]) <= indent &&
          blockAround(line) === blockAround(from) &&
          !/^(?:[)\]}]|else|elsif|end\b)/.test(own);
        if (isAfterGap && isClosed && isOutermost && !scan.obstacleAbove(line)) starts.push(line);
        isAfterGap = PREAMBLE.test(own) && own.endsWith(';');
        if (own !== '') isClosed = /[;{}]$/.test(own) || !this.language.needsSemicolons;
      }
    }

    const units: Unit[] = [];
    let lead: number | undefined;
    starts.forEach((start, index) => {
      let end = (starts[index + 1] ?? to + 1) - 1;
      while (end > start && code[end - 1].trim() === '' && !this.isHeredoc(end)) end--;
      const statements = code.slice(start - 1, end).filter((line) => line.trim() !== '');
      const own = statements.filter((line) => !PREAMBLE.test(line));
      lead = statements.length > 0 && own.length === 0 ? undefined : (lead ?? start);
      if (lead === undefined || !own.some((line) => ASSERTION.test(line))) return;
      const opener = code.slice(start - 1, end).findIndex((line) => line.trimEnd().endsWith('{')) + start;
      const isMany = end - start > LONGEST_UNIT && !this.language.hasPod && opener >= start && indent < 8;
      const inner = isMany
        ? this.chunks(
            opener + 1,
            end - 1,
            indentOf(own[own.findIndex((line) => line.trimEnd().endsWith('{')) + 1] ?? ''),
            tests,
          )
        : [];
      const named = tests.filter((test) => !test.parent && test.line >= start && test.line <= end);
      const isNamed =
        named.length === 1 &&
        named[0].end === end &&
        code.slice(start - 1, named[0].line - 1).every((line) => line.trim() === '');
      // A named test needs nothing from above, unless that is a comment.
      const first =
        isNamed && code.slice(lead - 1, start - 1).some((line) => line.trim() !== '') && !this.isComment(start - 2)
          ? start
          : lead;
      units.push(
        ...(inner.length > 0
          ? inner
          : [this.unit(first, end, named.length === 1 ? [named[0].name.join(' ')] : [], isNamed)]),
      );
      lead = undefined;
    });
    return units;
  }

  private unit(line: number, end: number, names: string[], isNamed: boolean): Unit {
    const first = Math.min(end, Math.max(line, this.scan.headerEnd + 1));
    return { line: first, end, names, isNamed, ...this.between(first, end) };
  }

  private between(from: number, to: number): Pick<Unit, 'prose' | 'code'> {
    return {
      prose: this.proseByLine.slice(from - 1, to).join(''),
      code: this.scan.codeLines
        .slice(from - 1, to)
        .join('\n')
        .replace(/ {2,}/g, ' '),
    };
  }

  private isLinkLine(line: number): boolean {
    return this.linkLines.has(line) || /L<\s*>/.test(this.lines[line - 1]);
  }

  /** Whether a line has only a comment, which is not Pod. */
  private isComment(line: number): boolean {
    if (line < 1 || this.scan.codeLines[line - 1].trim() !== '') return false;
    const comment = this.scan.commentAt(this.scan.lineStart(line) + indentOf(this.lines[line - 1]));
    return comment !== undefined && comment.kind !== 'prose';
  }

  private isHeredoc(line: number): boolean {
    return this.scan.literalAt(this.scan.lineStart(line))?.kind === 'heredoc';
  }
}
