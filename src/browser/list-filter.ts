import { folded } from './diacritics.ts';
import { all, create } from './dom.ts';
import { addFilter, setFilter } from './filters.ts';

const TYPING_PAUSE_MS = 150;

/** Leaves only the items that have all the words that are typed. `contents` lists the page's lists. */
export function setUpListFilter(contents: HTMLElement): void {
  const input = create('input', {
    type: 'search',
    autocomplete: 'off',
    placeholder: 'A file, a document or a section',
  });
  const status = create('span', { className: 'sl-muted', role: 'status' });
  contents.after(create('p', { className: 'sl-filter' }, create('label', {}, 'Filter ', input), status));
  let timer: number | undefined;
  input.addEventListener('input', () => {
    clearTimeout(timer);
    timer = setTimeout(() => setFilter('filter', input.value), TYPING_PAUSE_MS);
  });

  addFilter('filter', (value) => {
    input.value = value;
    const words = folded(value).split(/\s+/).filter(Boolean);
    const fits = (item: Element): boolean => words.every((word) => folded(item.textContent).includes(word));
    let total = 0;
    let shown = 0;
    for (const part of all('.sl-section')) {
      const items = all(':scope > ul > li', part);
      const fitting = items.filter((item) => !item.toggleAttribute('hidden', !fits(item)));
      part.hidden = fitting.length === 0;
      total += items.length;
      shown += fitting.length;
    }
    status.textContent = words.length > 0 ? `${shown} of ${total} entries` : '';
  });
}
