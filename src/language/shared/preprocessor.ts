import { endOf, matchAt, textEndAt, type Form } from './form.ts';

const CONDITIONAL = /^[ \t]*#[ \t]*(if|el|endif)/gm;

/** Code under `#if 0` or `#if false`, up to its `#else` or `#endif`. */
export const SWITCHED_OFF: Form = {
  kind: 'prose',
  start: /#(?<=^[ \t]*#)[ \t]*if[ \t]+(?:0|false)[ \t]*(?=$|\/[/*])/,
  read(opening, { text }) {
    let depth = 1;
    let found = matchAt(CONDITIONAL, text, endOf(opening));
    while (found) {
      const directive = found[1];
      if (directive === 'if') depth++;
      else if (depth === 1) return { to: textEndAt(text, found.index) };
      else if (directive === 'endif') depth--;
      found = matchAt(CONDITIONAL, text, endOf(found));
    }
    return { to: text.length, isUnclosed: true };
  },
};
