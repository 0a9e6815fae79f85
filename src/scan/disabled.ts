import { firstIndex } from '../collections.ts';
import { endOf } from '../language/shared/form.ts';
import { extentByBlock, leadStart } from './extents.ts';
import { isComment } from './lexer.ts';
import type { Lines } from './parts.ts';
import { matchesOfAll } from './patterns.ts';
import type { Source } from './source.ts';

/**
 * The functions that would be tests, but that their attribute is commented out, as in `// @Test`.
 * Each starts with the first line below the code above it.
 */
export function findDisabledTests(source: Source): Lines[] {
  const { code, text, lexer, language } = source;
  const { starts = [], decorator } = language.tests ?? {};
  const signed = starts.filter(({ sign }) => sign);
  if (!decorator || signed.length === 0) return [];
  const attributes = lexer
    .all()
    .filter(isComment)
    .map(({ from, to, opener }) => ({ from, written: text.slice(from + opener.length, to).trimStart() }))
    .filter(({ written }) => decorator.test(written));
  if (attributes.length === 0) return [];

  const indexAt = (offset: number): number => firstIndex(attributes, ({ from }) => from >= offset);
  return matchesOfAll(signed, () => code.text).flatMap(({ rule: { sign }, match }) => {
    const leadFrom = code.text.slice(0, leadStart(code, match.index, language.tests)).trimEnd().length;
    const inLead = attributes.slice(indexAt(leadFrom), indexAt(match.index));
    const isTest = sign?.test(code.text.slice(leadFrom, endOf(match)));
    if (isTest || !inLead.some(({ written }) => sign?.test(written))) return [];
    const line = leadFrom === 0 ? 1 : code.lineAt(leadFrom) + 1;
    return { line, end: code.lineAt(extentByBlock(source, match.index, endOf(match)).to - 1) };
  });
}
