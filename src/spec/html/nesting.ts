import { checkDepth, LIMITS } from '../../problems/limits.ts';
import { InputError } from '../../problems/problem.ts';
import { countOf } from '../../text/strings.ts';

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
/** Such a tag ends the last one of its name, unless a list or the like has opened since. */
const CLOSES_ITS_LIKE = /^(a|d[dt]|li|option|t[dhr])$/;
const OPENS_SCOPE = /^([dou]l|table|section|blockquote)$/;

const COMMENT = String.raw`<!--[^]*?(?:-->|$)`;
const RAW_TEXT = String.raw`<(script|style|xmp|textarea)\b[^]*?(?:</\1|$)`;
const TAG = String.raw`<(/?)([a-z][\w-]*)([^<>]*/>)?`;
const MARKUP = new RegExp([COMMENT, RAW_TEXT, TAG].join('|'), 'gi');

/** The HTML parser recurses, so depth is told from the tags before it runs. */
export function checkNesting(pieces: { value: string; line: number }[]): void {
  const open: string[] = [];
  for (const { value, line } of pieces) {
    for (const { 2: slash, 3: written, 4: closesItself, index } of value.matchAll(MARKUP)) {
      const name = written?.toLowerCase();
      // A paragraph holds no other, and only in a drawing or formula does `/>` close an element.
      if (!name || name === 'p' || VOID.test(name)) continue;
      if (closesItself && (open.includes('svg') || open.includes('math'))) continue;
      const last = open.lastIndexOf(name);
      const closes =
        slash || (CLOSES_ITS_LIKE.test(name) && !open.slice(last + 1).some((one) => OPENS_SCOPE.test(one)));
      if (last >= 0 && closes) open.length = last;
      if (!slash) open.push(name);
      if (open.length > LIMITS.nestingDepth)
        checkDepth(open.length, 'HTML elements', line + countOf('\n', value, 0, index));
    }
  }
}

/** Misnested HTML can make a deeper tree than its tags tell, and so overflow the stack. */
export function withinDepth<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof RangeError
      ? new InputError(`its HTML is nested deeper than the limit of ${LIMITS.nestingDepth}`)
      : error;
  }
}
