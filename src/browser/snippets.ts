import { all, button, loadScript, whenNear } from './dom.ts';
import { showKeyphrases } from './keyphrases.ts';

async function highlight(code: HTMLElement): Promise<void> {
  const language = code.dataset.language ?? 'text';
  if (language === 'text') return;
  await Promise.all([loadScript('highlight.js'), loadScript(`language-${language}.js`)]);
  await window.smartlinksHighlight?.(code, language);
}

/** Code that is not highlighted is still whole, so a failure here needs no message. */
const highlightWhenNear = whenNear(
  (holder) => void highlight(holder.querySelector('code[data-language]')!).catch(() => undefined),
);

export function setUpCodeBlocks(): void {
  for (const code of all(':not(.sl-listing) > pre > code[data-language]')) highlightWhenNear(code.parentElement!);
}

export function linkedElement(): HTMLElement | null {
  const id = location.hash.slice(1);
  try {
    return document.getElementById(id) ?? document.getElementById(decodeURIComponent(id));
  } catch {
    return null;
  }
}

function openLinkedSnippet(): void {
  const target = linkedElement()?.closest<HTMLDetailsElement>('.sl-snippet');
  if (!target) return;
  target.open = true;
  target.scrollIntoView();
}

export function setUpSnippets(tools: HTMLElement): void {
  const snippets = all<HTMLDetailsElement>('.sl-snippet');
  if (snippets.length === 0) return;
  const opened = new WeakSet<Element>();
  for (const snippet of snippets) {
    snippet.addEventListener('toggle', () => {
      if (snippet.open && !opened.has(snippet)) highlightWhenNear(snippet);
      if (snippet.open) opened.add(snippet);
      showKeyphrases(snippet);
    });
  }

  let allOpen = false;
  tools.append(
    button('Open all', (self) => {
      allOpen = !allOpen;
      self.textContent = allOpen ? 'Close all' : 'Open all';
      for (const snippet of snippets) snippet.open = allOpen;
    }),
  );
  addEventListener('hashchange', openLinkedSnippet);
  openLinkedSnippet();
}
