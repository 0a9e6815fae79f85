import { Extents } from '../language/extents.ts';
import { InertText } from '../language/inert.ts';
import { languageOf, type Language } from '../language/languages.ts';
import { mask, type Masked } from '../language/mask.ts';
import { findNamedTests, type NamedTest } from '../language/named-tests.ts';
import { spansOf, type TestFile } from '../syntax/link.ts';
import { blankOut, indentOf } from '../text/strings.ts';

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
  /** Whether a comment can go above it, and below it, beyond doubt. */
  opens: boolean;
  closes: boolean;
}

const ASSERTION =
  /(?<![\w$@%-])(?:n?ok|is|isnt|like|unlike|pass|flunk|fail|subtest|\w+[-_](?:ok|like|deeply|approx|is|isnt|run)|(?:assert|expect|check|verify|require|should|test)\w*)\b/i;
const PREAMBLE = /^\s*(?:use|no|plan|import|from|package|#include|require|done[-_]testing|BEGIN)\b/;
/** The lines for the shell and for the encoding, and what opens PHP, XML or front matter. */
const STAYS_FIRST = /^#!|^#.*coding[:=]|^<\?|^---\s*$/;
/** A block with more lines, such as the `main` of a test in C, is many tests. */
const LONGEST_UNIT = 80;

/** A test file, as far as it can be told apart without parsing it. */
export class TestText {
  readonly lines: string[];
  readonly language: Language;
  private readonly masked: Masked;
  private readonly extents: Extents;
  private readonly proseByLine: string[];
  private readonly linkLines: Set<number>;
  /** The lines that may start inside a literal, a block comment or Pod. */
  private readonly enclosed = new Set<number>();
  private readonly heredocEnds: Set<number>;

  constructor({ file, links }: TestFile, text: string) {
    this.language = languageOf(file, text);
    this.lines = text.split('\n');
    this.masked = mask(text, this.language);
    this.extents = new Extents(this.masked, this.language.name === 'python');
    this.linkLines = new Set(links.flatMap((link) => [link.line, ...spansOf(link).map(({ line }) => line)]));
    const heredocs = this.masked.tokens.filter(({ kind }) => kind === 'heredoc');
    this.heredocEnds = new Set(heredocs.map(({ to }) => this.extents.lineAt(to)));
    this.proseByLine = this.lines.map(() => '');
    const inert = this.language.hasPod ? new InertText(text, this.language).all() : [];
    for (const { from, to } of [...this.masked.tokens, ...inert]) {
      const [first, last] = [this.extents.lineAt(from), this.extents.lineAt(to)];
      const written = text.slice(from, to);
      const startsInside = !/^["'`#/(<{;%!-]/.test(written) || inert.some((range) => range.from === from);
      for (let line = first + Number(!startsInside); line <= last; line++) this.enclosed.add(line);
      // A string with no space in it is data, and a mark for a tool says nothing of the spec.
      if (/\w \w/.test(written) && !/^#[?!]/.test(written) && !this.linkLines.has(first))
        this.proseByLine[first - 1] += `${written}\n`;
    }
    this.encloseOpenQuotes();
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
    const tests = findNamedTests(this.masked.text, this.language, this.extents);
    if (tests.length > 0 && !this.language.hasPod) return this.namedUnits(tests);
    const units = this.chunks(1, this.lines.length, 0, tests);
    const first = this.extents.lines.findIndex((line) => line.trim() !== '' && !line.startsWith('<?')) + 1;
    // A file of cases for a harness asserts nothing itself.
    return units.length > 0 || this.language.tests || first === 0
      ? units
      : [this.unit(first, this.lines.length - 1, [], false)];
  }

  private namedUnits(tests: NamedTest[]): Unit[] {
    const isOwnTest = ({ name }: NamedTest): boolean => name.join('') !== '';
    const groups = new Set(tests.filter(isOwnTest).map(({ parent }) => parent));
    let reached = 0;
    return tests
      .filter((test) => !groups.has(test) && test.line > reached && (reached = test.end))
      .map((test) => {
        const names: string[] = [];
        for (let one: NamedTest | undefined = test; one; one = one.parent) names.push(one.name.join(' '));
        let first = test.line;
        while (first > 1 && this.isComment(first - 1) && !this.isHeredoc(first - 1)) first--;
        const unit = this.unit(first, test.end, names, true);
        return {
          ...unit,
          opens: unit.opens && test.parent?.line !== test.line,
          closes: unit.closes && test.parent?.end !== test.end,
        };
      });
  }

  private chunks(from: number, to: number, indent: number, tests: NamedTest[]): Unit[] {
    const { lines: code } = this.extents;
    const depths = this.depths();
    const starts: number[] = [];
    let isClosed = true;
    for (let line = from, isAfterGap = true; line <= to; line++) {
      const own = code[line - 1].trim();
      if (own === '' && !this.isComment(line))
        isAfterGap ||= this.lines[line - 1].trim() === '' || this.language.hasPod === true;
      else if (own !== '' || !this.isLinkLine(line)) {
        const isOutermost =
          indentOf(this.lines[line - 1]) <= indent &&
          depths[line - 1] === depths[from - 1] &&
          !/^(?:[)\]}]|else|elsif|end\b)/.test(own);
        if (isAfterGap && isClosed && isOutermost && !this.enclosed.has(line)) starts.push(line);
        isAfterGap = PREAMBLE.test(own) && own.endsWith(';');
        if (own !== '') isClosed = /[;{}]$/.test(own) || !(this.language.hasPod ?? this.language.name === 'c');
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
    let first = line;
    while (first <= 2 && first < end && STAYS_FIRST.test(this.lines[first - 1])) first++;
    return {
      line: first,
      end,
      names,
      isNamed,
      ...this.between(first, end),
      opens: !this.enclosed.has(first) && !(first <= 2 && STAYS_FIRST.test(this.lines[first - 1])),
      closes: !this.enclosed.has(end + 1) || this.lines[end] === '',
    };
  }

  private between(from: number, to: number): Pick<Unit, 'prose' | 'code'> {
    return {
      prose: this.proseByLine.slice(from - 1, to).join(''),
      code: this.extents.lines
        .slice(from - 1, to)
        .join('\n')
        .replace(/ {2,}/g, ' '),
    };
  }

  private isLinkLine(line: number): boolean {
    return this.linkLines.has(line) || /L<\s*>/.test(this.lines[line - 1]);
  }

  private isComment(line: number): boolean {
    return (
      line >= 1 &&
      this.extents.lines[line - 1].trim() === '' &&
      this.lines[line - 1].trim() !== '' &&
      !(this.language.hasPod && this.enclosed.has(line))
    );
  }

  private isHeredoc(line: number): boolean {
    return this.enclosed.has(line) && this.heredocEnds.has(line);
  }

  /** How many brackets are open at the start of each line. One that has no partner does not count. */
  private depths(): number[] {
    const changes = this.lines.map(() => 0);
    for (const { index } of this.masked.code.matchAll(/[([{]/g)) {
      const closer = this.extents.closerOf(index);
      if (closer === undefined) continue;
      changes[this.extents.lineAt(index)]++;
      changes[this.extents.lineAt(closer)]--;
    }
    let depth = 0;
    return changes.map((change) => (depth += change));
  }

  /** A string that runs over several lines is no token, but it leaves a quote with no partner. */
  private encloseOpenQuotes(): void {
    const rest = blankOut(this.masked.code, this.masked.tokens);
    const openers = /"|｢|(?<![\w'])'(?![a-z]+\b[^'])|(?<![\w$@%-])(?:q[qwrx]?|Q)(?::\w+)* ?([/|!~<])/g;
    for (let match; (match = openers.exec(rest));) {
      const closer = { '｢': '｣', '<': '>' }[match[1] ?? match[0]] ?? match[1] ?? match[0];
      const end = rest.indexOf(closer, openers.lastIndex);
      const last = end < 0 ? this.lines.length : this.extents.lineAt(end);
      for (let line = this.extents.lineAt(match.index) + 1; line <= last; line++) this.enclosed.add(line);
      openers.lastIndex = end < 0 ? rest.length : end + 1;
    }
  }
}
