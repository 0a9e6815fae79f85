import { create } from './dom.ts';

const SHOWN_MS = 5000;

const toast = document.querySelector('main')!.appendChild(create('div', { className: 'sl-toast', role: 'status' }));
let timer: number | undefined;

/** It stays until the next one. */
export function showToast(...content: (Node | string)[]): void {
  clearTimeout(timer);
  toast.replaceChildren(...content);
}

export function showToastBriefly(...content: (Node | string)[]): void {
  showToast(...content);
  timer = setTimeout(showToast, SHOWN_MS);
}
