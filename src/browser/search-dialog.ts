import { all, button, create, loadScript, SITE_ROOT } from './dom.ts';

function hitItem({ href, place, title, excerpt: [before, match, after] }: SearchHit): HTMLElement {
  const heading = create('span', {}, create('b', {}, title), ' ', create('span', { className: 'sl-muted' }, place));
  const excerpt = create('span', { className: 'sl-excerpt' }, before, match && create('mark', {}, match), after);
  return create('li', {}, create('a', { href: new URL(href, SITE_ROOT).href }, heading, excerpt));
}

function createDialog(): HTMLDialogElement {
  const input = create('input', {
    type: 'search',
    placeholder: 'Words, or an operator such as <=>',
    ariaLabel: 'Search the specs',
  });
  const status = create('p', { className: 'sl-muted', role: 'status' });
  const list = create('ul');
  const dialog = create('dialog', { className: 'sl-search', ariaLabel: 'Search' }, input, status, list);
  const loaded = loadScript('search-data.js').then(() => loadScript('search.js'));

  async function search(): Promise<void> {
    const query = input.value.trim();
    if (list.childElementCount === 0) status.textContent = query && 'Searching…';
    await loaded;
    const hits = query === '' ? [] : await window.smartlinksSearch!(query);
    if (query !== input.value.trim()) return;
    list.replaceChildren(...hits.map(hitItem));
    status.textContent =
      query && (hits.length === 0 ? 'Nothing found.' : `Results: ${hits.length}. Choose with ↑ ↓ and Enter.`);
  }

  input.addEventListener(
    'input',
    () => void search().catch(() => (status.textContent = 'The search could not be loaded.')),
  );
  dialog.addEventListener(
    'click',
    ({ target }) => (target === dialog || (target as Element).closest('a')) && dialog.close(),
  );
  dialog.addEventListener('keydown', (event) => {
    const stops = [input, ...all('a', list)];
    const at = stops.indexOf(document.activeElement as HTMLElement);
    if (event.key === 'Escape') dialog.close();
    else if (event.key === 'Enter' && at === 0) stops.at(1)?.click();
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp')
      stops[at + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
    else return;
    event.preventDefault();
  });
  return document.body.appendChild(dialog);
}

export function setUpSearch(header: HTMLElement): void {
  let dialog: HTMLDialogElement | undefined;
  const open = (): void => {
    (dialog ??= createDialog()).showModal();
    dialog.querySelector('input')!.select();
  };
  const opener = button('Search', open, 'sl-button sl-search-button');
  opener.ariaKeyShortcuts = '/';
  header.append(opener);
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || event.ctrlKey || event.metaKey || dialog?.open) return;
    event.preventDefault();
    open();
  });
}
