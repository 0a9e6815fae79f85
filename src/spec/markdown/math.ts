import { mathFromMarkdown } from 'mdast-util-math';
import { math } from 'micromark-extension-math';
import type { Construct } from 'micromark-util-types';
import type { Processor } from 'unified';

const DOLLAR = 36;
/** As on GitHub, `$5 and $10` is no formula. */
const FORMULA = /^(?:\$\$[^]+\$\$|\$`[^`]+`\$|\$(?!\s)[^`\n]*[^\s`]\$)$/;

const isWordCode = (code: number | null): boolean => code !== null && code > 0 && /\w/.test(String.fromCharCode(code));

/** A remark plugin for formulas in dollars, inside a paragraph. */
export function remarkFormulas(this: Processor): void {
  const lenient = math().text![DOLLAR] as Construct;
  const strict: Construct = {
    ...lenient,
    tokenize(effects, ok, nok) {
      if (isWordCode(this.previous)) return nok;
      const start = this.now();
      const isFormula = (): boolean => FORMULA.test(this.sliceSerialize({ start, end: this.now() }));
      return lenient.tokenize.call(
        this,
        effects,
        (code) => (isFormula() && !isWordCode(code) ? ok(code) : nok(code)),
        nok,
      );
    },
  };
  const data = this.data();
  (data.micromarkExtensions ??= []).push({ text: { [DOLLAR]: strict } });
  (data.fromMarkdownExtensions ??= []).push(mathFromMarkdown());
}
