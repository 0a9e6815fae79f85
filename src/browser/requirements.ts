import { create } from './dom.ts';

const FILTERS = { document: 'Document', level: 'Level', standing: 'State' };

export function setUpRequirements(table: HTMLTableElement): void {
  const rows = [...table.tBodies[0].rows];
  const status = create('span', { className: 'sl-muted', role: 'status' });
  const choices = new Map<string, HTMLSelectElement>();
  const apply = (): void => {
    for (const row of rows)
      row.hidden = [...choices].some(([key, { value }]) => value !== '' && row.dataset[key] !== value);
    status.textContent = `${rows.filter(({ hidden }) => !hidden).length} of ${rows.length}`;
  };
  const labels = Object.entries(FILTERS).map(([key, label]) => {
    const values = new Set(rows.map(({ dataset }) => dataset[key]!));
    const select = create(
      'select',
      { className: 'sl-button', onchange: apply },
      new Option('all', ''),
      ...[...values].map((value) => new Option(value)),
    );
    choices.set(key, select);
    return create('label', {}, `${label} `, select);
  });
  table.parentElement!.before(create('p', { className: 'sl-legend' }, ...labels, status));
  apply();
}
