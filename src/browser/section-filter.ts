import { all, button, create } from './dom.ts';
import { addFilter, setFilter } from './filters.ts';

export function setUpSectionFilter(tools: HTMLElement): void {
  const status = create('span', { className: 'sl-muted', role: 'status' });
  const toggle = button('Only sections with no linked test', () =>
    setFilter('only', toggle.ariaPressed === 'true' ? '' : 'untested'),
  );
  tools.append(toggle, status);
  addFilter('only', (value) => {
    const isOn = value === 'untested';
    toggle.ariaPressed = String(isOn);
    for (const part of all('[data-state]')) part.hidden = isOn && part.dataset.state !== 'untested';
    const count = (selector: string): number => all(`.sl-contents ${selector}`).length;
    status.textContent = isOn ? `${count('[data-state=untested]')} of ${count('[data-state]')}` : '';
  });
}
