import { create } from './dom.ts';
import { addFilter, setFilter } from './filters.ts';

const FILTERS = { document: 'Document', level: 'Level', standing: 'State' };

export function setUpRequirements(table: HTMLTableElement): void {
  const rows = [...table.tBodies[0].rows];
  const status = create('span', { className: 'sl-muted', role: 'status' });
  const choices = new Map<string, string>();
  const showRows = (): void => {
    for (const row of rows)
      row.hidden = [...choices].some(([key, value]) => value !== '' && row.dataset[key] !== value);
    status.textContent = `${rows.filter(({ hidden }) => !hidden).length} of ${rows.length}`;
  };
  const labels = Object.entries(FILTERS).map(([key, label]) => {
    const values = new Set(rows.map(({ dataset }) => dataset[key]!));
    const options = [...values].map((value) => new Option(value));
    const select = create('select', { className: 'sl-button', autocomplete: 'off' }, new Option('all', ''), ...options);
    select.addEventListener('change', () => setFilter(key, select.value));
    addFilter(key, (value) => {
      select.value = value;
      // An address may ask for a state that no requirement has any more.
      if (select.selectedIndex < 0) select.append(new Option(value, value, false, true));
      choices.set(key, value);
      showRows();
    });
    return create('label', {}, `${label} `, select);
  });
  table.parentElement!.before(create('p', { className: 'sl-legend' }, ...labels, status));
}
