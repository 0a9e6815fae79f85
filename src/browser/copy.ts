import { all, create } from './dom.ts';

const SHOWN_MS = 4000;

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

export function setUpCopyButtons(): void {
  const toast = document.querySelector('main')!.appendChild(create('div', { className: 'sl-toast', role: 'status' }));
  const model = create('button', { type: 'button', className: 'sl-copy', title: 'Copy a smartlink to this paragraph' });
  for (const block of all('[data-link]')) {
    // Inside a heading, the button would become part of the heading's name.
    (/^H\d$/.test(block.tagName) ? block.parentElement! : block).append(model.cloneNode());
  }

  let timer: number | undefined;
  document.addEventListener('click', ({ target }) => {
    const holder = (target as Element).closest('.sl-copy')?.parentElement;
    const link = holder?.dataset.link ?? holder?.querySelector<HTMLElement>('[data-link]')?.dataset.link;
    if (link === undefined) return;
    void copy(link).then((copied) => {
      toast.replaceChildren(copied ? 'Copied ' : 'Copy this: ', create('code', {}, link));
      clearTimeout(timer);
      if (copied) timer = setTimeout(() => toast.replaceChildren(), SHOWN_MS);
    });
  });
}
