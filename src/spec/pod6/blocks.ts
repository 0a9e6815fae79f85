import type { Root, RootContent } from 'mdast';
import { LIMITS } from '../../problems/limits.ts';
import { InputError } from '../../problems/problem.ts';
import { bracketed } from '../../text/brackets.ts';
import { countOf, splitLines, withoutTrailingBlanks } from '../../text/strings.ts';
import type { Warn } from '../tree.ts';
import { Converter } from './convert.ts';
import { Declarations } from './declarations.ts';
import { Declarators } from './declarators.ts';
import { SyntaxReader } from './syntax.ts';

const LONGEST_ALIASED_CODE = 200;

/** An `=alias` with no text stands for the code below it: a block in brackets, or else one line. */
function aliasedCode(lines: string[], from: number): string {
  const code = lines
    .slice(from, from + LONGEST_ALIASED_CODE)
    .join('\n')
    .trimStart();
  const span = bracketed(code, 0);
  return span ? code.slice(span.from, span.to).trim() : code.split('\n', 1)[0];
}

function checkAliasGrowth(text: string, declarations: Declarations): void {
  const uses = countOf('A<', text) + countOf('A«', text);
  const large = [...declarations.aliases.values()].flat().find((alias) => alias.text.length * uses > LIMITS.fileBytes);
  if (large)
    throw new InputError(
      `this =alias could grow the text past the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`,
      large.line,
    );
}

export function parseBlocks(text: string, warn: Warn, folder?: string): Root {
  const lines = splitLines(text).map(withoutTrailingBlanks);
  const reader = new SyntaxReader(lines, warn);
  const declarations = new Declarations(warn, folder);
  const converter = new Converter(lines, declarations);
  const declarators = new Declarators(lines);
  const children: RootContent[] = [];
  while (reader.next < lines.length) {
    const block = reader.directiveBlock();
    if (block?.name === 'alias' && block.text[1] === '') block.text[1] = aliasedCode(lines, reader.next);
    if (block) converter.add(block, children);
    else reader.next = declarators.read(reader.next + 1, children);
  }
  checkAliasGrowth(text + converter.aliasedText, declarations);
  return { type: 'root', children };
}
