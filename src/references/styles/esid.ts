import type { Mention } from '../style.ts';
import type { TestText } from '../test-text.ts';

const FRONT_MATTER = '/*---';
const ESID = /^(?<indent>[ \t]*)esid:\s*(?:[>|]-?\s+)?["']?#?(?<id>[^\s"']+)/m;
/** What a test has until its text is in the standard. */
const NO_ID_YET = 'pending';

/** test262's front matter is YAML in a comment. */
export function findEsid({ text, scan }: TestText): Mention[] {
  const opening = text.indexOf(FRONT_MATTER);
  const comment = opening < 0 ? undefined : scan.longCommentAt(opening);
  const match = comment && ESID.exec(text.slice(opening, comment.to));
  if (!match?.groups || match.groups.id === NO_ID_YET) return [];
  const start = opening + match.index;
  return [{ from: start + match.groups.indent.length, to: start + match[0].length, id: match.groups.id, kind: 'test' }];
}
