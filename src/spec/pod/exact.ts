import { joinLines, squeeze } from '../../text/strings.ts';
import type { Paragraph } from '../document.ts';
import { isSpace, skipSpace } from './codes.ts';

const HAS_STRIPPED_CODE = /[LCFIB]</;
const DEEPEST_STRIPPED = 4;
const COMMENT = /Z<<+ .{1,2000}? >>+|Z<(?:[^<>]|<[^<>]*>)+>|Z«[^«»]+»/g;

function stripBrackets(text: string, count: number): string {
  const opener = '<'.repeat(count);
  const closer = '>'.repeat(count);
  let stripped = '';
  let copied = 0;
  for (let at = text.indexOf(opener, 1); at >= 0; at = text.indexOf(opener, Math.max(at, copied) + 1)) {
    if (!'LCFIB'.includes(text[at - 1]) || (count > 1 && !isSpace(text[at + count]))) continue;
    const from = count > 1 ? skipSpace(text, at + count) : at + 1;
    let end = text.indexOf(closer, from);
    while (count > 1 && end >= 0 && !isSpace(text[end - 1])) end = text.indexOf(closer, end + 1);
    if (end < 0) break;
    stripped += text.slice(copied, at - 1) + text.slice(from, count > 1 ? skipSpace(text, end, -1) : end);
    copied = end + count;
  }
  return stripped + text.slice(copied);
}

/** What looks like `Z<comment>` and is shown, as in code, is none. */
function withoutComments(text: string, shown: () => string): string {
  if (!/Z[<«]/.test(text)) return text;
  const plain = shown();
  return text.replace(COMMENT, (written) => (plain.includes(squeeze(written)) ? written : ''));
}

function stripCodes(text: string): string {
  return stripBrackets(text.includes('<<') ? stripBrackets(stripBrackets(text, 3), 2) : text, 1);
}

/**
 * A paragraph with its `L C F I B` codes replaced by their content. Links were written against a
 * tool that strips one level of codes, in code blocks too, so that reading stays beside the true one.
 */
export function exactPodTexts(paragraph: Paragraph, plain: (paragraph: Paragraph) => string): string[] {
  const { source, node } = paragraph;
  const joined = withoutComments(joinLines(source), () => plain(paragraph));
  if (!HAS_STRIPPED_CODE.test(source)) return [joined];
  const once = stripCodes(joined);
  if (node.type === 'code') return [joined, once];
  let whole = once;
  for (let depth = 1; depth < DEEPEST_STRIPPED && HAS_STRIPPED_CODE.test(whole); depth++) whole = stripCodes(whole);
  return whole === once ? [once] : [whole, once];
}
