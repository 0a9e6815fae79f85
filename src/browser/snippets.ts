import { all, button, loadScript, whenNear } from './dom.ts';
import { fillGroup } from './groups.ts';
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

/** What fits on a line of A4 or Letter paper, in the size that snippets are printed in. */
const PRINTED_COLUMNS = 90;

function noteLongLines(snippet: Element): void {
  const lines = snippet.querySelector('.sl-listing code')!.textContent.replaceAll('\t', '        ').split('\n');
  snippet.classList.toggle(
    'sl-wraps',
    lines.some(({ length }) => length > PRINTED_COLUMNS),
  );
}

const everOpened = new WeakSet<Element>();

function onToggle(details: HTMLDetailsElement): void {
  if (details.open && details.matches('.sl-group')) void fillGroup(details);
  if (!details.matches('.sl-snippet')) return;
  if (details.open && !everOpened.has(details)) {
    everOpened.add(details);
    highlightWhenNear(details);
    noteLongLines(details);
  }
  showKeyphrases(details);
}

/** A page that loads its snippets on demand has too many for one button. */
function addOpenAllButton(tools: HTMLElement): void {
  const snippets = all<HTMLDetailsElement>('.sl-snippet');
  if (snippets.length === 0) return;
  let allOpen = false;
  tools.append(
    button('Open all', (self) => {
      allOpen = !allOpen;
      self.textContent = allOpen ? 'Close all' : 'Open all';
      for (const snippet of snippets) snippet.open = allOpen;
    }),
  );
}

export function setUpSnippets(tools: HTMLElement): void {
  // The event does not bubble, but it can be captured.
  document.addEventListener('toggle', ({ target }) => onToggle(target as HTMLDetailsElement), { capture: true });
  addOpenAllButton(tools);
}
