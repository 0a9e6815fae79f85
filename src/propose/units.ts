import { sitesOf } from '../edit/sites.ts';
import { TestText } from '../references/test-text.ts';
import type { Test } from '../scan/parts.ts';
import type { Scan } from '../scan/scan.ts';
import { spansOf, type Link, type TestFile } from '../syntax/link.ts';
import { Chunker, type Lines } from './chunks.ts';

/** A test, or some assertions with no blank line between them, together with what leads up to them. */
export interface Unit extends Lines {
  /** The named test that it is, if it is just one. */
  test?: Test;
  /** The names of the test and its groups, innermost first. */
  names: string[];
  /** Its comments and the descriptions of its assertions. */
  prose: string;
  code: string;
}

/** A test file, split into the units that a link can be proposed for. */
export interface SplitFile {
  file: string;
  text: TestText;
  links: Link[];
  units: Unit[];
  /** Its comments and descriptions, but not its links, which a later run must not go by. */
  prose: string;
  /** What its `use` and `import` lines name. */
  imports: string[];
}

const IMPORT = /^\s*(?:use|import|from|require|need|#include)\b|= require\(/;
const MODULE_NAME = /[\w:./-]{3,}/g;
/** A string with no space in it is data. */
const TWO_WORDS = /\w \w/;
const MARK_FOR_TOOL = /^#[?!]/;

function proseByLine(scan: Scan, linkLines: Set<number>): string[] {
  const prose = scan.codeLines.map(() => '');
  for (const { from, to } of [...scan.comments, ...scan.literals].sort((a, b) => a.from - b.from)) {
    const line = scan.lineAt(from);
    const written = scan.text.slice(from, to);
    const isProse = TWO_WORDS.test(written) && !MARK_FOR_TOOL.test(written) && !linkLines.has(line);
    if (isProse) prose[line - 1] += `${written}\n`;
  }
  return prose;
}

/** A test and its groups, innermost first. */
export function withGroups(test: Test | undefined): Test[] {
  return test ? [test, ...withGroups(test.parent)] : [];
}

/** The tests that hold no named test. */
function innermost(tests: Test[]): Test[] {
  const groups = new Set(tests.filter(({ name }) => name.join('') !== '').map(({ parent }) => parent));
  const found: Test[] = [];
  for (const test of tests) if (!groups.has(test) && test.line > (found.at(-1)?.end ?? 0)) found.push(test);
  return found;
}

/** A chunk that is a named test, and code that leads up to it, goes by that test's name. */
type Part = Lines & { named?: Test; test?: Test };

function partsOf(scan: Scan, linkLines: Set<number>): Part[] {
  const { tests, language, codeLines } = scan;
  if (tests.length > 0 && !language.isScript)
    return innermost(tests).map((test) => ({ line: test.top, end: test.end, named: test, test }));
  // Such a file is code that only has a word like `check` or `expect` in it.
  if (language.tests && !language.isScript && sitesOf({ scan }).length === 0) return [];
  const chunks = new Chunker(scan, linkLines).all();
  const first = codeLines.findIndex((line) => line.trim() !== '' && !line.startsWith('<?')) + 1;
  // A file of cases for a harness asserts nothing itself.
  const isOneCase = chunks.length === 0 && !language.tests && first > 0;
  return isOneCase ? [{ line: first, end: Math.max(first, codeLines.length - 1) }] : chunks;
}

export function splitFile({ file, links }: TestFile, source: string): SplitFile {
  const text = new TestText(file, source);
  const { scan } = text;
  const linkLines = new Set(links.flatMap((link) => [link.line, ...spansOf(link).map(({ line }) => line)]));
  const prose = proseByLine(scan, linkLines);
  const units = partsOf(scan, linkLines).map(({ line: top, end, named, test }): Unit => {
    const line = Math.min(end, Math.max(top, scan.headerEnd + 1));
    const code = scan.codeLines.slice(line - 1, end).join('\n');
    return {
      line,
      end,
      test,
      names: withGroups(named).map(({ name }) => name.join(' ')),
      prose: prose.slice(line - 1, end).join(''),
      code: code.replace(/ {2,}/g, ' '),
    };
  });
  const importLines = source.split('\n').filter((line) => IMPORT.test(line));
  const imports = importLines.flatMap((line) => line.match(MODULE_NAME) ?? []);
  return { file, text, links, units, prose: prose.join(''), imports };
}
