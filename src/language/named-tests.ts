import { firstIndex } from '../collections.ts';
import { checkDepth } from '../problems/limits.ts';
import { characterAt } from '../spec/pod/entities.ts';
import { countOf } from '../text/strings.ts';
import { Extents } from './extents.ts';
import type { Language, TestShape } from './languages.ts';
import { mask, type Masked } from './mask.ts';

/** A test or a group of tests that a runner reports by name. */
export interface NamedTest {
  /** The fixed parts of its name, with anything between each two. A plain name is one part. */
  name: string[];
  /** Its first line, which may be a decorator's. */
  line: number;
  end: number;
  parent?: NamedTest;
}

const LONGEST_NAME = 1000;
const LONGEST_LEAD = 300;
/** What `.each` and `Sprintf` fill in. */
const PLACEHOLDER = /%[-+#\d.]*[a-zA-Z#$]|\$[\w#][\w.]*/;
const NO_TEST = /\.(?:before|after|extend|use|step|configure|setTimeout)|^\w+\.(?:skip|todo)\(\s*$/;

function unescaped(text: string): string {
  return text.replace(
    /\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|(.))/gs,
    (_, a?: string, b?: string, c?: string, char?: string) =>
      char === undefined ? (characterAt(parseInt((a ?? b ?? c)!, 16)) ?? '') : /[nrt]/.test(char) ? ' ' : char,
  );
}

/** The name that the first argument at an offset gives: its strings, with a hole for all else. */
function nameAt(
  { text, code }: Masked,
  extents: Extents,
  from: number,
  hole: RegExp | undefined,
  isFormat: boolean,
): string[] {
  const head = code.slice(from, from + LONGEST_NAME);
  const bareword = /^([\w-]+)\s*=>|^([A-Z][\w:]*)\s+do\b/.exec(head);
  if (bareword) return [bareword[1] ?? bareword[2]];
  const formatter = /^(?:fmt\.Sprintf|sprintf)\(/.exec(head)?.[0] ?? '';
  const parts = [''];
  const add = ([first, ...rest]: string[]): void => void parts.push(parts.pop()! + first, ...rest);
  const piece = /\s*(?:(["'`])\s*\1|(\s*[,){;]|=>|do\b|$)|[+~.](?=\s)|[\w$@%.]+|\S)/y;
  for (piece.lastIndex = formatter.length; ;) {
    const { 0: written, 1: quote, 2: end, index } = piece.exec(head)!;
    if (end !== undefined) break;
    if (quote) {
      const content = text.slice(from + index + written.indexOf(quote) + 1, from + piece.lastIndex - 1);
      const interpolates = hole && quote !== "'" && (quote === '`' || !hole.test('${x}') || hole.test('$x'));
      const filled = interpolates ? content.split(hole) : [content];
      add(filled.flatMap((part) => (isFormat || formatter ? part.split(PLACEHOLDER) : part)).map(unescaped));
    } else if (!/^\s*[+~.]$/.test(written)) {
      if (parts.length === 1 || parts.at(-1) !== '') add(['', '']);
      piece.lastIndex = Math.min(
        head.length,
        (extents.closerOf(from + piece.lastIndex - 1) ?? from + piece.lastIndex - 1) + 1 - from,
      );
    }
  }
  return parts.length === 1 && parts[0] === '' ? ['', ''] : parts;
}

/** The first of the decorators or attributes above a line. */
function leadStart(extents: Extents, line: number, lead: RegExp | undefined): number {
  let first = line;
  for (let above = line - 1, depth = 0; lead && above >= Math.max(1, line - LONGEST_LEAD); above--) {
    const text = extents.lines[above - 1].trim();
    depth += countOf(')', text) + countOf(']', text) - countOf('(', text) - countOf('[', text);
    if (depth > 0 || text === '') continue;
    if (!lead.test(text)) break;
    first = above;
  }
  return first;
}

function testAt(match: RegExpExecArray, masked: Masked, extents: Extents, shape: TestShape): NamedTest | undefined {
  const { 0: written, index, groups } = match;
  const own = extents.lineAt(index);
  const line = leadStart(extents, own, shape.lead);
  if (groups?.name && shape.sign && !shape.sign.test(extents.lines.slice(line - 1, own).join('\n'))) return undefined;
  let from = index + written.length;
  let opener = written.trimEnd().endsWith('(') ? index + written.lastIndexOf('(') : undefined;
  // In `test.each(rows)('name', …)`, the last call has the name.
  for (
    let chained;
    opener !== undefined &&
    (chained = /^(?:\.\w+)*\s*\(\s*/.exec(masked.code.substr((extents.closerOf(opener) ?? Infinity) + 1, 100)));
  ) {
    from = extents.closerOf(opener)! + 1 + chained[0].length;
    opener = masked.code.lastIndexOf('(', from - 1);
  }
  const declared = groups?.name ?? groups?.group;
  const name = declared ? [declared] : nameAt(masked, extents, from, shape.hole, /\.(?:each|for)\b/.test(written));
  if (NO_TEST.test(written) && name.join('') === '') return undefined;
  const isCall = opener !== undefined;
  const blockFrom = declared ? index : masked.code[from] === '(' ? from - 1 : from;
  return {
    name,
    line,
    end: shape.ends === 'indent' ? extents.endByIndent(own) : extents.endByBrackets(own, isCall ? opener! : blockFrom),
  };
}

/** The named tests and groups of a file, in order. Nothing is run. */
export function findNamedTests(text: string, language: Language, known?: Extents): NamedTest[] {
  if (!language.tests) return [];
  const extents = known ?? new Extents(mask(text, language), language.name === 'python');
  const { masked } = extents;
  const tests: NamedTest[] = [];
  const classes = new Set<NamedTest>();
  const open: NamedTest[] = [];
  for (const match of masked.code.matchAll(language.tests.start)) {
    const test = testAt(match, masked, extents, language.tests);
    if (!test) continue;
    // Two on one line nest only if the first goes on below it.
    while (open.length > 0 && (open.at(-1)!.end < test.end || open.at(-1)!.line === open.at(-1)!.end)) open.pop();
    test.parent = open.at(-1);
    checkDepth(open.push(test), 'tests', test.line);
    tests.push(test);
    if (match.groups?.group) classes.add(test);
  }
  // A class or module is a group only if it has tests, or if it is named as one and may inherit them.
  const parents = new Set<NamedTest | undefined>();
  const isKept = (test: NamedTest): boolean => !classes.has(test) || parents.has(test) || /Test/.test(test.name[0]);
  return tests
    .toReversed()
    .filter((test) => isKept(test) && parents.add(test.parent))
    .reverse();
}

/** The innermost test that has a line. */
export function testAround(tests: NamedTest[], line: number): NamedTest | undefined {
  let test: NamedTest | undefined = tests[firstIndex(tests, (other) => other.line > line) - 1];
  while (test && test.end < line) test = test.parent;
  return test;
}

/** The test that a comment stands above, with no code between, or else the one that it stands in. */
export function testAtComment(tests: NamedTest[], lines: string[], line: number): NamedTest | undefined {
  const next = tests.at(firstIndex(tests, (other) => other.line >= line));
  const isAbove =
    next && (next.line === line || lines.slice(line - 1, next.line - 1).every((text) => text.trim() === ''));
  return isAbove ? next : testAround(tests, line);
}
