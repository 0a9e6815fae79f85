import { createCssVariablesTheme, createHighlighterCoreSync, type GrammarState, type ThemedToken } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';
import { wrapRanges, type TextRange } from './ranges.ts';

const LINES_AT_ONCE = 100;
const MOST_LINES = 5000;

const theme = createCssVariablesTheme({ name: 'page', variablePrefix: '--sl-' });
const highlighter = createHighlighterCoreSync({
  themes: [theme],
  langs: [],
  engine: createJavaScriptRegexEngine({ forgiving: true }),
});

function rangeOf({ content, color, offset }: ThemedToken, start: number): TextRange {
  const make = (): HTMLElement => {
    const span = document.createElement('span');
    span.style.color = color ?? '';
    return span;
  };
  return { from: start + offset, to: start + offset + content.length, make };
}

/** Works down the code in steps, so that a long snippet never holds up the page. */
window.smartlinksHighlight = async (code, lang) => {
  if (!highlighter.getLoadedLanguages().includes(lang)) highlighter.loadLanguageSync(window.smartlinksGrammars![lang]);
  const lines = code.textContent.split('\n');
  let grammarState: GrammarState | undefined;
  for (let from = 0, start = 0; from < Math.min(lines.length, MOST_LINES); from += LINES_AT_ONCE) {
    const text = lines.slice(from, from + LINES_AT_ONCE).join('\n');
    const result = highlighter.codeToTokens(text, { lang, theme: 'page', grammarState, tokenizeMaxLineLength: 2000 });
    grammarState = result.grammarState;
    const coloured = result.tokens.flat().filter(({ color }) => color !== 'var(--sl-foreground)');
    wrapRanges(
      code,
      coloured.map((token) => rangeOf(token, start)),
    );
    start += text.length + 1;
    await new Promise((resolve) => setTimeout(resolve));
  }
};
