import type { Range } from '../scan/parts.ts';
import type { LinkKind, Lookup } from '../syntax/link.ts';
import type { TestText } from './test-text.ts';

/** How a reference says which document it means. */
export interface Origin {
  by: 'url' | 'path' | 'feature' | 'prefix';
  name: string;
}

/** A reference as a test has it, before any document is asked. */
export interface Mention extends Range {
  /** What messages call it. Default: its own characters, on one line. */
  text?: string;
  /** Null for a whole document. */
  id: string | null;
  /** Without it, any document may declare the id. */
  origin?: Origin;
  /** The parts of a quote that narrows it. */
  quote?: string[];
  /** The version of the rule that it was written for. */
  version?: number;
  /** Set where the reference itself says what it is. Otherwise its place does: it is a test only among tests. */
  kind?: LinkKind;
  /** Whether it may be something else, and so is a link only if a document declares its id. */
  isTentative?: boolean;
}

/** One way in which projects cite their specs. */
export interface Style {
  name: string;
  /** A file that has none of these has no such reference. Every file has the empty one. */
  marks: string[];
  find(test: TestText): Mention[];
  /** How a document is searched for the id. */
  lookup: Lookup;
  /** Of several documents that declare an id, those that the others only repeat or propose to change. */
  homes?: RegExp;
  /** Whether every document numbers its ids anew, so that one in another document than the test names is another id. */
  numbersAnew?: boolean;
  /** Whether a file is one test. */
  coversFile?: boolean;
}
