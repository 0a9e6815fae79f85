import { firstIndex, groupBy, memoize } from '../collections.ts';
import { LIMITS } from '../problems/limits.ts';
import { blankOut, lineStartFinder } from '../text/strings.ts';
import { withoutComment } from './comments.ts';
import type { Language } from './languages.ts';

/** A comment or a literal. */
export interface Token {
  from: number;
  to: number;
  kind: 'line' | 'block' | 'string' | 'heredoc';
}

const HEREDOCS: Record<string, RegExp> = {
  perl: /<<~?(?:"([^"\n]+)"|'([^'\n]+)'|([A-Za-z_]\w*))/,
  raku: /:(?:to|heredoc) ?[/<'"([«]['"]?([^/>'")\]»\n]+)/,
  ruby: /<<(?:[~-]['"]?(\w+)|['"]?([A-Z_][A-Z\d_]*))/,
  shell: /(?<!<)<<-? ?['"\\]?([A-Za-z_]\w*)/,
};

export function escapeRegExp(text: string): string {
  return text.replace(/[^\w\s]/g, '\\$&');
}

function lineCommentPattern(mark: string): string {
  // `$#list` and `${#text}` are code.
  return `${mark === '#' ? String.raw`#(?<!\$\{?#)` : escapeRegExp(mark)}.*`;
}

function blockCommentPattern([open, close]: [string, string]): string {
  // A comment that ends at the start of a line, as Ruby's does, opens at one too.
  return `${close.startsWith('\n') ? '(?<![^\\n])' : ''}${escapeRegExp(open)}[^]*?(?:${escapeRegExp(close)}|$)`;
}

const lexerOf = memoize(({ lineComments, blockComments = [], strings = [] }: Language) => {
  const kinds = {
    block: blockComments.map(blockCommentPattern),
    line: lineComments.map(lineCommentPattern),
    string: strings.map(({ source }) => source),
  };
  return Object.entries(kinds)
    .map(([kind, patterns]) => `(?<${kind}>${patterns.join('|') || '(?!)'})`)
    .join('|');
});

/** The bodies of here-documents, each with its last line. One that never ends is none. */
function heredocsIn(text: string, language: Language): Token[] {
  const opener = HEREDOCS[language.name] as RegExp | undefined;
  if (!opener?.test(text)) return [];
  const lines = text.split('\n');
  const places = groupBy(lines.keys(), (index) => lines[index].trim());
  const startOf = lineStartFinder(text);
  const tokens: Token[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index].slice(0, LIMITS.linkLength);
    if (!opener.test(line)) continue;
    for (const match of withoutComment(line, '#').matchAll(new RegExp(opener, 'g'))) {
      const candidates = places.get(match[1] ?? match[2] ?? match[3]) ?? [];
      const last = candidates.at(firstIndex(candidates, (other) => other > index));
      if (last === undefined) continue;
      tokens.push({ kind: 'heredoc', from: startOf(index + 2), to: startOf(last + 1) + lines[last].length });
      index = last;
    }
  }
  return tokens;
}

/** The comments and literals of a text without Pod, in order. */
export function tokensOf(text: string, language: Language): Token[] {
  const heredocs = heredocsIn(text, language);
  const tokens = [...blankOut(text, heredocs).matchAll(new RegExp(lexerOf(language), 'g'))].map(
    ({ index, 0: written, groups }): Token => {
      const kind = groups!.block !== undefined ? 'block' : groups!.line !== undefined ? 'line' : 'string';
      return { kind, from: index, to: index + written.length };
    },
  );
  let reached = 0;
  return [...tokens, ...heredocs]
    .sort((a, b) => a.from - b.from)
    .filter(({ from, to }) => from >= reached && (reached = to));
}
