import { Extents } from '../language/extents.ts';
import { mask, type Masked } from '../language/mask.ts';
import { findNamedTests, testAtComment, type NamedTest } from '../language/named-tests.ts';
import type { Sighting, TestSource } from './link.ts';

/** Finds the test or the block that a link stands at. */
export class SnippetFinder {
  private readonly source: TestSource;
  private readonly masked: Masked;
  private readonly extents: Extents;
  private tests?: NamedTest[];

  constructor(source: TestSource) {
    this.source = source;
    this.masked = mask(source.text, source.language);
    this.extents = new Extents(this.masked, source.language.name === 'python');
  }

  testAt(line: number): NamedTest | undefined {
    this.tests ??= findNamedTests(this.source.text, this.source.language, this.extents);
    return testAtComment(this.tests, this.extents.lines, line);
  }

  /** The last line of the statement or block below a comment; undefined where its own block ends first. */
  blockEndBelow({ to }: Sighting): number | undefined {
    const { extents, masked, source } = this;
    // Attributes and decorators go with what follows them.
    const next = /\s*(?:(?:#!?\[|@\w).*\s*)*(?=\S)/y;
    next.lastIndex = to;
    if (!next.test(masked.code) || /[)\]}]/.test(masked.code[next.lastIndex])) return undefined;
    const first = extents.lineAt(next.lastIndex);
    const byIndent = extents.endByIndent(first);
    // A signature may run over several lines before its block opens.
    const isOpen =
      source.language.lineComments.includes('//') && /^(?:where\b|\{)/.test(extents.lines[byIndent]?.trim() ?? '');
    return isOpen ? extents.endByBrackets(first, next.lastIndex) : byIndent;
  }
}
