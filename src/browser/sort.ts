import { button } from './dom.ts';

export function makeSortable(table: HTMLTableElement): void {
  const headers = [...table.tHead!.rows[0].cells];
  const [body] = table.tBodies;

  function sortBy(column: number): void {
    const { ariaSort } = headers[column];
    // Names start from A, and figures from the largest.
    const ascending = ariaSort ? ariaSort === 'descending' : column === 0;
    const compare = (a: HTMLElement, b: HTMLElement): number =>
      column === 0
        ? a.textContent.localeCompare(b.textContent, 'en', { numeric: true })
        : Number(a.dataset.order) - Number(b.dataset.order);
    body.append(...[...body.rows].sort((a, b) => compare(a.cells[column], b.cells[column]) * (ascending ? 1 : -1)));
    headers.forEach(
      (header, index) => (header.ariaSort = index === column ? (ascending ? 'ascending' : 'descending') : null),
    );
  }

  headers.forEach((header, column) =>
    header.replaceChildren(button(header.textContent, () => sortBy(column), 'sl-sort')),
  );
}
