import type { BrokenLink, Notices } from '../live/notices.ts';
import { button, create, SITE_ROOT } from './dom.ts';

// The preview's panel at the foot of a page. What it remembers outlasts the page's reloads.

const OPEN_KEY = 'smartlinks-preview-open';
const COUNT_KEY = 'smartlinks-preview-broken';
const STOPPED = 'The preview’s server has stopped, so this page is no longer updated. Run “smartlinks serve” again.';

const alarm = create('pre', { role: 'alert', hidden: true, tabIndex: 0 });
const summary = create('summary');
const body = create('div', { tabIndex: 0 });
const details = create('details', { hidden: true, open: sessionStorage.getItem(OPEN_KEY) === 'true' }, summary, body);
details.addEventListener('toggle', () => sessionStorage.setItem(OPEN_KEY, String(details.open)));
document.body.append(create('aside', { className: 'sl-preview', ariaLabel: 'Preview' }, details, alarm));

let shown = '';

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function repairItem({ link, safe, reason }: BrokenLink['repairs'][number]): HTMLElement {
  const code = create('code', {}, link);
  const copy = button('Copy', (self) => {
    getSelection()?.selectAllChildren(code);
    navigator.clipboard.writeText(link).then(
      () => (self.textContent = 'Copied'),
      () => (self.textContent = 'Selected'),
    );
  });
  return create('li', {}, code, ' ', copy, ` ${safe ? 'Safe' : 'A guess'}: ${reason}.`);
}

function brokenItem({ place, cause, repairs }: BrokenLink): HTMLElement {
  const offer = repairs.length > 0 ? create('ul', {}, ...repairs.map(repairItem)) : ' No repair was found.';
  return create('li', {}, create('b', {}, place), `: ${cause}`, offer);
}

function listItems({ broken, brokenCount, brokenList = '', warnings }: Notices): HTMLElement[] {
  const items = broken.map(brokenItem);
  const toAll = create('a', { href: new URL(brokenList, SITE_ROOT).href }, 'All broken links');
  if (brokenCount > broken.length) items.push(create('li', {}, toAll));
  return [...items, ...warnings.map((text) => create('li', {}, create('b', {}, 'Warning'), `: ${text}`))];
}

function showAlarm(text: string): void {
  if (alarm.textContent !== text) alarm.textContent = text;
  alarm.hidden = text === '';
}

export function showNotices(notices: Notices): void {
  const { errors, warnings, brokenCount } = notices;
  showAlarm(errors.join('\n'));
  // Text that the reader is selecting stays.
  if (JSON.stringify(notices) === shown) return;
  shown = JSON.stringify(notices);

  const counts = [
    brokenCount > 0 && plural(brokenCount, 'broken link'),
    warnings.length > 0 && plural(warnings.length, 'warning'),
  ].filter(Boolean);
  summary.textContent = counts.join(', ');
  body.replaceChildren(create('ul', {}, ...listItems(notices)));
  details.hidden = counts.length === 0;

  const hasNewBreak = brokenCount > Number(sessionStorage.getItem(COUNT_KEY) ?? brokenCount);
  if (hasNewBreak) {
    details.open = true;
    // The page may reload before the event that would store this.
    sessionStorage.setItem(OPEN_KEY, 'true');
  }
  sessionStorage.setItem(COUNT_KEY, String(brokenCount));
}

export function showStopped(): void {
  showAlarm(STOPPED);
}
