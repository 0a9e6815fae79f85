/** Offsets in a file's text. `to` is the offset after the last character. */
export interface Range {
  from: number;
  to: number;
}

/** The first and the last of some lines. */
export interface Lines {
  line: number;
  end: number;
}

/** Text that is never run. A line comment stops before its line end. */
export interface Comment extends Range {
  /** `prose` is Pod, and what follows the end of the code. */
  kind: 'line' | 'block' | 'docstring' | 'prose';
  /** The mark that opens it, such as `//`. */
  opener: string;
  /** The mark that closes a block comment or a docstring. */
  closer?: string;
}

/** Text that is data, with its quotes and with any code that is interpolated into it. */
export interface Literal extends Range {
  /** A `heredoc` is the body and its last line, a `pattern` is a regular expression, and `markup` is JSX or HTML. */
  kind: 'string' | 'pattern' | 'heredoc' | 'markup';
}

/** A part of a file that may have been misread. */
export interface Unsure extends Range {
  /** Such as `a string is never closed`. */
  reason: string;
}

/** Says that some tests are not run, or are not expected to pass. */
export interface Mark {
  line: number;
  /** An expected failure is a `todo`, as in TAP. */
  kind: 'todo' | 'skip';
  /** How many assertions or blocks it says that it is for. */
  count: number;
  /** Whether it holds only in some runs, as `skipif` does. */
  isConditional?: boolean;
  /** Whether the test is run and must fail, so that a runner's pass says that it did fail. */
  expectsFailure?: boolean;
  /** Whether it is for the whole file, or for all that follows it. */
  isForFile?: boolean;
}

/** A test or a group of tests that a runner reports by name. */
export interface Test {
  kind: 'test' | 'group';
  /** The fixed parts of its name, with anything between each two. A plain name is one part. */
  name: string[];
  /** The first line of all that must stay with it: its doc comment, pragmas for the next line, and decorators. */
  top: number;
  /** Its first line of code, which may be a decorator's. */
  line: number;
  end: number;
  parent?: Test;
  /** Its own mark, or else that of its group or its file. One that always holds comes before a conditional one. */
  mark?: Mark;
}

/** A call that checks something, such as `is`, `expect` or `EXPECT_EQ`. */
export interface Assertion {
  /** The function, as written. */
  name: string;
  /** The offset of its name. */
  from: number;
  /** The first line of its statement, or of the pragmas and fudge marks above that. */
  top: number;
  line: number;
  /** The last line of its statement. */
  end: number;
  /** Whether its statement stands in no bracket or block at all. */
  isTopLevel: boolean;
  /** The innermost test that it stands in. */
  test?: Test;
}
