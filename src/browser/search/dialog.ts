import { all, button, create, loadScript, SITE_ROOT } from '../dom.ts';
import { handOver } from '../found.ts';

const HITS_AT_ONCE = 40;

function hitItem({ href, place, title, excerpt: [before, match, after], pattern }: SearchHit): HTMLElement {
  const heading = create('span', {}, create('b', {}, title), ' ', create('span', { className: 'sl-muted' }, place));
  const excerpt = create('span', { className: 'sl-excerpt' }, before, match && create('mark', {}, match), after);
  const link = create('a', { href: new URL(href, SITE_ROOT).href }, heading, excerpt);
  if (pattern) link.addEventListener('click', () => handOver(link.href, pattern));
  return create('li', {}, link);
}

function describe(shown: number, total: number): string {
  if (total === 0) return 'Nothing found.';
  return `Results: ${shown < total ? `the first ${shown} of ${total}` : total}. Choose with ↑ ↓ and Enter.`;
}

function createDialog(): HTMLDialogElement {
  const input = create('input', {
    type: 'search',
    placeholder: 'Words, a "phrase", an operator or a test file',
    ariaLabel: 'Search the specs',
  });
  const status = create('p', { className: 'sl-muted', role: 'status' });
  const list = create('ul');
  const more = button('Show more', () => void showMore());
  more.hidden = true;
  const dialog = create('dialog', { className: 'sl-search', ariaLabel: 'Search' }, input, status, list, more);
  const loaded = loadScript('search-data.js').then(() => loadScript('search.js'));
  let searching = Promise.resolve();

  async function showHits(limit: number): Promise<void> {
    const query = input.value.trim();
    if (list.childElementCount === 0) status.textContent = query && 'Searching…';
    await loaded;
    if (query !== input.value.trim()) return;
    const { hits, total } = query === '' ? { hits: [], total: 0 } : await window.smartlinksSearch(query, limit);
    if (query !== input.value.trim()) return;
    list.replaceChildren(...hits.map(hitItem));
    more.hidden = hits.length === total;
    status.textContent = query && describe(hits.length, total);
  }

  async function showMore(): Promise<void> {
    const shown = list.childElementCount;
    await showHits(shown + HITS_AT_ONCE);
    all('a', list).at(shown)?.focus();
  }

  input.addEventListener('input', () => {
    searching = showHits(HITS_AT_ONCE).catch(() => void (status.textContent = 'The search could not be loaded.'));
  });
  dialog.addEventListener('click', ({ target }) => {
    if (target === dialog || (target as Element).closest('a')) dialog.close();
  });
  dialog.addEventListener('keydown', (event) => {
    const stops = [input, ...all('a', list), more];
    const at = stops.indexOf(document.activeElement as HTMLElement);
    if (event.key === 'Escape') dialog.close();
    // The list may still be that of fewer letters.
    else if (event.key === 'Enter' && at === 0) void searching.then(() => list.querySelector('a')?.click());
    else if (event.key === 'ArrowDown') stops[at + 1]?.focus();
    else if (event.key === 'ArrowUp') stops[at - 1]?.focus();
    else return;
    event.preventDefault();
  });
  return document.body.appendChild(dialog);
}

export function setUpSearch(header: HTMLElement): void {
  let dialog: HTMLDialogElement | undefined;
  const open = (): void => {
    dialog ??= createDialog();
    dialog.showModal();
    dialog.querySelector('input')!.select();
  };
  const opener = button('Search', open, 'sl-button sl-search-button');
  opener.ariaKeyShortcuts = '/';
  header.append(opener);
  addEventListener('keydown', (event) => {
    const isTyping = dialog?.open || event.target instanceof HTMLInputElement;
    if (event.key !== '/' || event.ctrlKey || event.metaKey || isTyping) return;
    event.preventDefault();
    open();
  });
}
