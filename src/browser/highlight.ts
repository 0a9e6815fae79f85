import { createCssVariablesTheme, createHighlighterCoreSync, type GrammarState, type ThemedToken } from 'shiki/core';
import { createJavaScriptRegexEngine } from 'shiki/engine/javascript';

const LINES_AT_ONCE = 100;
const MOST_LINES = 5000;

const theme = createCssVariablesTheme({ name: 'page', variablePrefix: '--sl-' });
const highlighter = createHighlighterCoreSync({
  themes: [theme],
  langs: [],
  engine: createJavaScriptRegexEngine({ forgiving: true }),
});

function toNode({ content, color }: ThemedToken): Node | string {
  if (color === 'var(--sl-foreground)') return content;
  const span = Object.assign(document.createElement('span'), { textContent: content });
  span.style.color = color ?? '';
  return span;
}

/** Works down a snippet in steps, so that a long one never holds up the page. */
window.smartlinksHighlight = async (code, lang) => {
  if (!highlighter.getLoadedLanguages().includes(lang)) highlighter.loadLanguageSync(window.smartlinksGrammars![lang]);
  const lines = code.textContent.split('\n');
  const rest = new Text(code.textContent);
  code.replaceChildren(rest);
  let grammarState: GrammarState | undefined;
  for (let from = 0; from < Math.min(lines.length - 1, MOST_LINES); from += LINES_AT_ONCE) {
    const text = lines.slice(from, Math.min(from + LINES_AT_ONCE, lines.length - 1)).join('\n');
    const result = highlighter.codeToTokens(text, { lang, theme: 'page', grammarState, tokenizeMaxLineLength: 2000 });
    grammarState = result.grammarState;
    rest.before(...result.tokens.flatMap((tokens) => [...tokens.map(toNode), '\n']));
    rest.deleteData(0, text.length + 1);
    await new Promise((resolve) => setTimeout(resolve));
  }
};
