import { firstIndex } from '../collections.ts';
import type { Declaration } from './declarations.ts';
import type { Token } from './lexer.ts';
import type { FoundMark } from './mark-index.ts';
import type { Source } from './source.ts';

const FUNCTION_START = /=>|(?:function|func|fn)\b[^{}]*/;
const NOTHING = /\{\s*\}?|pass|\.\.\.|end/;
const EMPTY_BODY = new RegExp(String.raw`^(?:${FUNCTION_START.source})?\s*(?:${NOTHING.source})[\s,]*$`);

/** A test whose body has no code, but an assertion that is commented out, is a to-do. */
export function marksOfEmptiedTests({ code, text, lexer, language }: Source, declarations: Declaration[]): FoundMark[] {
  const tokens = lexer.all();
  const indexAt = (offset: number): number => firstIndex(tokens, ({ from }) => from >= offset);
  const hasAssertion = ({ kind, from, to }: Token): boolean => {
    const written = text.slice(from, to);
    return kind !== 'docstring' && !written.includes('L<') && language.assertion?.test(written) === true;
  };
  return declarations.flatMap(({ test, body }) => {
    if (test.kind !== 'test' || !EMPTY_BODY.test(code.text.slice(body.from, body.to))) return [];
    const remark = tokens.slice(indexAt(body.from), indexAt(body.to)).find(hasAssertion);
    if (!remark) return [];
    const line = code.lineAt(remark.from);
    return { mark: { line, kind: 'todo', count: 1 }, end: line, owner: test };
  });
}
