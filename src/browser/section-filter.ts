import { all, button, create } from './dom.ts';
import { addFilter, setFilter } from './filters.ts';

const UNTESTED = ':is([data-state=untested], [data-untested])';
const COUNTED = '[data-state]:not([data-state=ignored])';

export function setUpSectionFilter(tools: HTMLElement): void {
  const status = create('span', { className: 'sl-muted', role: 'status' });
  const toggle = button('Only sections with no linked test', () =>
    setFilter('only', toggle.ariaPressed === 'true' ? '' : 'untested'),
  );
  tools.append(toggle, status);
  addFilter('only', (value) => {
    const isOn = value === 'untested';
    toggle.ariaPressed = String(isOn);
    for (const part of all('[data-state]')) part.hidden = isOn && !part.matches(UNTESTED);
    const count = (selector: string): number => all(`.sl-contents ${selector}`).length;
    status.textContent = isOn ? `${count(UNTESTED)} of ${count(COUNTED)}` : '';
  });
}
