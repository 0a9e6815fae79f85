import { create } from './dom.ts';
import { wrapRanges } from './ranges.ts';
import { withStorage } from './storage.ts';

// A search hands what it found to the page that the hit leads to, so that the hit's address stays plain.

const KEY = 'smartlinks-found';

let marks: HTMLElement[] = [];

export function handOver(href: string, { source, flags }: Pattern): void {
  withStorage(() => sessionStorage.setItem(KEY, JSON.stringify({ hash: new URL(href).hash, source, flags })));
}

function takeOver(): RegExp | undefined {
  const found = JSON.parse(sessionStorage.getItem(KEY) ?? 'null') as (Pattern & { hash: string }) | null;
  sessionStorage.removeItem(KEY);
  return found?.hash === location.hash ? new RegExp(found.source, found.flags) : undefined;
}

/** Marks the words that a search found in an element, and gives the first mark. */
export function markFound(element: Element): HTMLElement | undefined {
  for (const mark of marks) mark.replaceWith(...mark.childNodes);
  const pattern = withStorage(takeOver);
  const ranges = [...(pattern ? element.textContent.matchAll(pattern) : [])].map(({ 0: text, index }) => ({
    from: index,
    to: index + text.length,
    make: () => create('mark', { className: 'sl-found' }),
  }));
  marks = wrapRanges(element, ranges);
  return marks[0];
}
