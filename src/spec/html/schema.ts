import { defaultSchema, type Schema } from 'hast-util-sanitize';
import { checkDepth, LIMITS } from '../../problems/limits.ts';
import { InputError } from '../../problems/problem.ts';

export const SCHEMA: Schema = {
  ...defaultSchema,
  tagNames: [
    ...defaultSchema.tagNames!.filter((name) => !/^(input|picture|source|section)$/.test(name)),
    ...['u', 'small', 'mark', 'abbr', 'caption', 'figure', 'figcaption'],
  ],
  // Ids are only read, and the page gives them out itself. Its classes stay its own.
  attributes: {
    a: ['href', 'name'],
    img: ['src', 'alt', 'width'],
    ol: ['start'],
    details: ['open'],
    '*': ['title', 'colSpan', 'rowSpan', 'lang', 'dir', 'id', 'dataOwn'],
  },
  clobber: [],
  strip: ['script', 'style', 'title', 'template'],
};

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const CLOSES_ITS_LIKE = /^(d[dt]|li|option|p|t[dhr])$/;

/** The HTML parser recurses, so depth is told from the tags before it runs. */
export function checkNesting(pieces: { value: string; line: number }[]): void {
  const open: string[] = [];
  for (const { value, line } of pieces) {
    for (const [, slash, name] of value.toLowerCase().matchAll(/<(\/?)([a-z][\w-]*)/g)) {
      const last = open.lastIndexOf(name);
      // Such a tag ends the one before it, unless a list or table has opened since.
      const endsLast =
        slash ||
        (CLOSES_ITS_LIKE.test(name) && !open.slice(last + 1).some((inner) => /^([dou]l|table|section)$/.test(inner)));
      if (last >= 0 && endsLast) open.length = last;
      if (!slash && !VOID.test(name)) checkDepth(open.push(name), 'HTML elements', line);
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
