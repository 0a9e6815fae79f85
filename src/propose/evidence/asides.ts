import { firstIndex } from '../../collections.ts';
import type { Passage, TestText } from '../../references/test-text.ts';
import type { Link } from '../../syntax/link.ts';

/** The last two are how duvet's annotations say it. */
const SAYS_NOT_TESTED = /\b(?:TODO|FIXME)\b|\btype=(?:todo|exception)\b/;

/** Whether a comment is about what the test beside it does not do: work that is left, or a test that is commented out. */
export function isAside({ scan }: TestText, { from, text }: Passage): boolean {
  return SAYS_NOT_TESTED.test(text) || scan.commentedTestBelow(scan.lineAt(from)) !== undefined;
}

export function standsInAside(test: TestText, { line, column }: Link): boolean {
  const offset = test.scan.lineStart(line) + column;
  if (!test.scan.commentAt(offset)) return false;
  const comments = test.comments();
  return isAside(test, comments[firstIndex(comments, ({ from }) => from > offset) - 1]);
}
