import { firstIndex } from '../../collections.ts';
import type { Passage, TestText } from '../../references/test-text.ts';
import type { Link } from '../../syntax/link.ts';
import { squeeze } from '../../text/strings.ts';
import type { Mention } from './evidence.ts';

/** The last two are how duvet's annotations say it. */
const SAYS_NOT_TESTED = /\b(?:TODO|FIXME)\b|\btype=(?:todo|exception)\b/;

const TO_TEST = String.raw`(?:test|cover|check|verif|assert|exercis|appl|implement|relevant|about|here)\w*`;
const DENIES = String.raw`(?:\b(?:not|never|no longer)|n['’]t)(?: \w+){0,2} ${TO_TEST}|^\W*not\b|\bun(?:tested|related)`;
const POINTS_AWAY = String.raw`\b(?:(?:covered|tested|checked|verified|handled) (?:in|by|separately)|elsewhere|out of scope|see also|cf)\b`;
const CONTRASTS = String.raw`\b(?:unlike|contrary to|in contrast|as opposed to|rather than|instead of|except|apart from|other than|differs? from|similar to|ignor(?:es?|ing))\b`;
const EXPLAINS_FIXTURE = String.raw`\b(?:so we|dummy|fixture|precondition|prerequisite|assum(?:es?|ing)|work ?around)\b`;
const DISCLAIMER = new RegExp([DENIES, POINTS_AWAY, CONTRASTS, EXPLAINS_FIXTURE].join('|'), 'gi');

/** The first words of a passage that say that what it mentions is not what is tested, unless they are the spec's. */
export function disclaimerIn(passage: string, specText: string): string | undefined {
  const found = squeeze(passage).match(DISCLAIMER) ?? [];
  const ofSpec = squeeze(specText).toLowerCase();
  return found.find((words) => !ofSpec.includes(words.toLowerCase()));
}

/** A citation with the words around it. */
export function mentionOf(test: TestText, { line, column, text: written }: Link): Mention {
  const offset = test.scan.lineStart(line) + column;
  const isComment = test.scan.commentAt(offset) !== undefined;
  const passages = test.passages();
  const last = passages[firstIndex(passages, ({ from }) => from > offset) - 1] as Passage | undefined;
  const isInside = last !== undefined && offset < last.from + last.text.length;
  return { written, passage: isInside ? last.text : written, isComment };
}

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
