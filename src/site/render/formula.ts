import temml from 'temml';
import { h, type Child } from '../hast.ts';

/** MathML, which browsers show with no script. A formula that cannot be read stays as it is written. */
export function renderFormula(latex: string, isDisplay: boolean): Child {
  try {
    const value = temml.renderToString(latex, {
      displayMode: isDisplay,
      annotate: true,
      throwOnError: true,
      trust: false,
      maxExpand: 200,
    });
    // Labels would give the page ids that it does not know of.
    return /\\(?:label|(?:eq)?ref)\b/.test(latex) ? h('code', null, latex) : { type: 'raw', value };
  } catch {
    return h('code', null, latex);
  }
}
