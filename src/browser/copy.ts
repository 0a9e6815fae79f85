import { all, create } from './dom.ts';
import { showToast, showToastBriefly } from './toast.ts';

/** The clipboard API is missing from pages served over plain HTTP. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const focused = document.activeElement as HTMLElement | null;
    const field = document.body.appendChild(create('textarea', { value: text, className: 'sl-spoken' }));
    field.select();
    const copied = document.execCommand('copy');
    field.remove();
    focused?.focus();
    return copied;
  }
}

async function copyAndTell(text: string): Promise<void> {
  const code = create('code', {}, text);
  if (await copy(text)) showToastBriefly('Copied ', code);
  else showToast('Copy this: ', code);
}

const BLOCKS = ':is(p, div, dt, summary)[id*="~p"], dt[id], .sl-heading > [id]';

function addButtons(): void {
  const copyButton = (what: string): HTMLElement =>
    create('button', { type: 'button', className: 'sl-copy', title: `Copy a smartlink to this ${what}` });
  const permalink = (what: string, { id }: Element): HTMLElement =>
    create('a', { className: 'sl-permalink', title: `The address of this ${what}`, href: `#${encodeURI(id)}` });

  for (const block of all(BLOCKS)) {
    // Inside a heading, a button would become part of the heading's name.
    const isHeading = /^H\d$/.test(block.tagName);
    const holder = isHeading ? block.parentElement! : block;
    const what = isHeading ? 'section' : 'paragraph';
    if (block.dataset.link) holder.append(copyButton(what));
    holder.append(permalink(what, block));
  }
  for (const requirement of all('.sl-requirement[data-link]'))
    requirement.append(copyButton('requirement'), permalink('requirement', requirement));
}

/** Gives each block and requirement a button that copies a smartlink, and a link to its own address. */
export function setUpCopyButtons(): void {
  addButtons();
  document.addEventListener('click', ({ target }) => {
    const holder = (target as Element).closest('.sl-copy')?.parentElement;
    const link = holder?.dataset.link ?? holder?.querySelector<HTMLElement>('[data-link]')?.dataset.link;
    if (link !== undefined) void copyAndTell(link);
  });
}
