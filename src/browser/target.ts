import { all } from './dom.ts';
import { clearFilters } from './filters.ts';
import { markFound } from './found.ts';
import { loadSnippetWith } from './groups.ts';
import { blockAbove } from './keyphrases.ts';
import { readingLine, scrollToPut } from './scroll.ts';
import { showToastBriefly } from './toast.ts';

/** As `site/addresses.ts` makes them. */
const ADDRESS = /^(?<section>.*)(?<own>~[prt][a-z\d]+)[-.\d]*$/;
/** How far down the screen a target may stand for the sake of what leads up to it. */
const LOWEST_SHARE = 0.45;

function anchorInUrl(): string {
  const written = location.hash.slice(1);
  try {
    return document.getElementById(written) ? written : decodeURIComponent(written);
  } catch {
    return written;
  }
}

/** For an address that is out of date: the same words under another heading, or else its section. */
function standInFor(anchor: string): HTMLElement | null {
  const { section, own } = ADDRESS.exec(anchor)?.groups ?? {};
  if (own === undefined) return null;
  const moved = all(`[id$="${own}"]`);
  if (moved.length === 1) return moved[0];
  const heading = document.getElementById(section);
  showToastBriefly(`What this address names has changed or is gone.${heading ? ' This is its section.' : ''}`);
  return heading;
}

async function findTarget(): Promise<HTMLElement | null> {
  const anchor = anchorInUrl();
  if (anchor === '') return null;
  if (!document.getElementById(anchor)) await loadSnippetWith(anchor).catch(() => undefined);
  return document.getElementById(anchor) ?? standInFor(anchor);
}

function unfold(element: Element): void {
  if (element.closest('[hidden]')) clearFilters();
  for (let details = element.closest('details'); details; details = details.parentElement!.closest('details'))
    details.open = true;
}

function showFirstFailure(snippet: Element): void {
  const listing = snippet.querySelector<HTMLElement>('.sl-listing')!;
  const failure = listing.querySelector('.sl-is-failed');
  if (!failure) return;
  const { top, height } = listing.getBoundingClientRect();
  listing.scrollTop += failure.getBoundingClientRect().top - top - height / 4;
}

/** Scrolls to `context`, but no further up than leaves `subject` well in view. */
function show(subject: Element, context: Element): void {
  const below = subject.getBoundingClientRect().top - context.getBoundingClientRect().top;
  scrollToPut(subject, Math.min(readingLine() + below, innerHeight * LOWEST_SHARE));
}

/** Marks what the URL names, and gives it. `:target` would miss a stand-in, and a snippet that is loaded late. */
export async function markTarget(): Promise<HTMLElement | undefined> {
  const found = await findTarget();
  const target = found?.closest<HTMLElement>('.sl-snippet, .sl-requirement') ?? found ?? undefined;
  for (const earlier of all('.sl-target')) earlier.classList.remove('sl-target');
  if (!target?.matches('body, main')) target?.classList.add('sl-target');
  return target;
}

/** Opens what the URL names, and brings it into view: a snippet with its rule, and a search's hit by its words. */
export async function showTarget(): Promise<void> {
  const target = await markTarget();
  if (!target || target.matches('body, main')) return;
  unfold(target);
  if (target.matches('.sl-snippet')) showFirstFailure(target);
  const mark = markFound(target);
  // For code that scrolls sideways.
  mark?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  show(mark ?? target, blockAbove(target) ?? target);
}
