import { all, button, create } from './dom.ts';
import { linkedElement } from './snippets.ts';

export function setUpFilter(tools: HTMLElement): void {
  const status = create('span', { className: 'sl-muted', role: 'status' });
  const filter = button('Only untested sections', () => apply(filter.ariaPressed !== 'true'));

  function apply(on: boolean): void {
    filter.ariaPressed = String(on);
    document.documentElement.classList.toggle('sl-only-untested', on);
    status.textContent = on ? `${all('.sl-contents [data-state=untested]').length} untested` : '';
  }

  filter.ariaPressed = 'false';
  tools.append(filter, status);
  // A link may lead into a section that the filter hides.
  addEventListener('hashchange', () => {
    const target = linkedElement();
    if (filter.ariaPressed !== 'true' || !target?.closest('.sl-section:not([data-state=untested])')) return;
    apply(false);
    target.scrollIntoView();
  });
}
