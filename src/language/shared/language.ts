import type { Form } from './form.ts';

// Every pattern here but a form's sees code in which comments are blank and each literal is `"   "`.
// `^` is the start of a line in those that are searched for, and they need no flags.

/** One way to declare a test or a group. */
export interface TestStart {
  /** A `class` is a group if it holds tests, or if it is named as if it inherits some. A `helper` is never listed. */
  kind: 'test' | 'group' | 'class' | 'helper';
  /** It has the group `name`, or else it ends where an argument gives the name. A group `suite` goes before the name. */
  pattern: RegExp;
  /** It ends with the first call in it, with the next block, or with the lines that are indented below it. */
  ends: 'call' | 'block' | 'indent';
  /** Whether a runner finds no test that is declared inside it. */
  hidesTests?: boolean;
  /** What it must have, from its decorators to its name. */
  sign?: RegExp;
  /** What does as well in its doc comment. */
  docSign?: RegExp;
  /** What its code, from its decorators on, must not match. */
  unless?: RegExp;
}

export interface TestSyntax {
  starts: TestStart[];
  /** The start of a line that belongs to the test below it. */
  decorator?: RegExp;
  /** A line that may stand among decorators, and is none. */
  directive?: RegExp;
  /** The declaration of a local variable, with its group `name`. */
  variable?: RegExp;
  /** Sticky: after a call, what opens a further one that has the name, as in `test.each(rows)('name')`. */
  nextCall?: RegExp;
  /** Sticky: after the call with the name, what opens a further one, as in `it('name', f)->skip()`. */
  chain?: RegExp;
  /** What shows, before a name, that values are put in for its `%s`. */
  format?: RegExp;
  /** What makes a test the only one of its file that runs. */
  focus?: RegExp;
}

/** What a mark says. */
export interface MarkMeaning {
  /** An expected failure is a `todo`, as in TAP. */
  kind: 'todo' | 'skip';
  /** Whether it holds only in some runs, as `skipif` does. */
  isConditional?: boolean;
  /** Whether the test is run and must fail, so that a runner's pass says that it did fail. */
  expectsFailure?: boolean;
}

/** One way to write a mark. Of two that match at one offset, the first counts. */
export interface MarkRule extends MarkMeaning {
  /** A group `count` says how many assertions or blocks it is for. A group `receiver` must be no local variable. */
  pattern: RegExp;
  /**
   * Where it stands, and so what it is for. `head`: in a test but outside its body. `body`: in a test's body.
   * `scope`: in a body, or else for the whole file. `above`: before the statements that it is for.
   * `label`: before a block, as one mark with the first of its kind in that block.
   */
  place: 'head' | 'body' | 'scope' | 'above' | 'label';
  /** What one that is `above` acts on, if that is known: the next `count` statements, or the rest of its block. */
  reach?: 'next' | 'block';
  /** Whether it counts only as a statement of the body itself, in no inner bracket. */
  isDirect?: boolean;
  /** Whether the pattern sees the text as written. It must start in code, or with a comment. */
  seesText?: boolean;
  /** Whether it holds for an implementation of the language. */
  holdsFor?: (match: RegExpExecArray, implementation: string) => boolean;
}

/** What a formatter asks of a new comment. */
export interface Layout {
  /** Where a blank line must part it from the code above: at the margin, or below a comment that follows code. */
  blankLine: 'at margin' | 'below remark';
  /** A comment that an empty one must part from those above it. */
  directive?: RegExp;
  /** A line whose last part is lined up with its neighbours', by the spaces in the group `gap`. */
  column?: RegExp;
}

export interface Language {
  name: string;
  /** The grammar that highlights it. */
  grammar?: string;
  extensions: string[];
  /** The program in a `#!` line. */
  interpreter?: RegExp;

  lineComments: string[];
  blockComments?: [open: string, close: string][];
  nestsComments?: boolean;
  /** What has a meaning even inside a comment. */
  commentHazards?: string[];
  /** Its literals and unusual comments. They are tried in order, and before the comments above. */
  forms: Form[];
  /** The brackets that always pair. Default: all, in a language with `tests`. */
  brackets?: RegExp;
  /** Whether a statement goes on until a semicolon or a brace, whatever its lines. */
  needsSemicolons?: boolean;

  /** Code that must be the first in a file, such as `<?php`. */
  opening?: RegExp;
  /** A comment before the code that speaks for the whole file, beside a licence or an encoding. */
  filePragma?: RegExp;
  /** A comment that acts on the code below it. */
  linePragma?: RegExp;
  layout?: Layout;

  tests?: TestSyntax;
  /** The name in a call that checks something. */
  assertion?: RegExp;
  marks?: MarkRule[];
  /** A file whose text lacks it has no mark, and need not be read for any. */
  markHint?: RegExp;

  /** Code that asks for the call stack, and so may see the file's line numbers. */
  callStack?: RegExp;

  hasPod?: boolean;
  /** Whether a file is a script of assertions, so that one outside any named test counts as a test. */
  isScript?: boolean;
  /** Whether it is no program, so that a file of it is a test only if the user says so. */
  isData?: boolean;
}

export const HASH_COMMENTS = { lineComments: ['#'] } satisfies Partial<Language>;
export const SLASH_COMMENTS = { lineComments: ['//'], blockComments: [['/*', '*/']] } satisfies Partial<Language>;
