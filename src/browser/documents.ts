import { create, loadScript, SITE_ROOT } from './dom.ts';

function itemFor({ href, title, name, depth }: ListedDocument): HTMLLIElement {
  const link = create('a', { href: new URL(href, SITE_ROOT).href }, title);
  if (name !== undefined) link.append(create('span', { className: 'sl-muted' }, ` ${name}`));
  if (link.pathname === location.pathname) link.ariaCurrent = 'page';
  return create('li', { className: `sl-depth-${depth}` }, link);
}

/** Until its script has loaded, the menu has only a link to the overview's table. */
async function fill(menu: HTMLElement): Promise<void> {
  await loadScript('documents.js');
  menu.querySelector('ul')!.replaceChildren(...window.smartlinksDocuments.map(itemFor));
  menu.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' });
}

export function setUpDocumentList(header: HTMLElement): void {
  const menu = header.querySelector<HTMLDetailsElement>('.sl-documents')!;
  menu.addEventListener('toggle', () => {
    if (menu.open) void fill(menu);
  });
  addEventListener('click', ({ target }) => {
    if (!menu.contains(target as Node)) menu.open = false;
  });
  addEventListener('keydown', ({ key }) => {
    if (key === 'Escape') menu.open = false;
  });
}
