import { all, button } from './dom.ts';

function followReading(contents: HTMLElement): void {
  const links = new Map(
    all<HTMLAnchorElement>('a', contents).map((link) => [decodeURIComponent(link.hash.slice(1)), link]),
  );
  let current: HTMLElement | undefined;
  const observer = new IntersectionObserver(
    (entries) => {
      const heading = entries
        .findLast(({ isIntersecting }) => isIntersecting)
        ?.target.querySelector('.sl-heading > [id]');
      const link = heading && links.get(heading.id);
      if (!link) return;
      current?.removeAttribute('aria-current');
      (current = link).ariaCurrent = 'location';
      const top = link.offsetTop - contents.scrollTop;
      if (top < 0 || top > contents.clientHeight - 40) contents.scrollTop = link.offsetTop - contents.clientHeight / 3;
    },
    { rootMargin: '-12% 0px -87% 0px' },
  );
  for (const section of all('.sl-section')) observer.observe(section);
}

/** Marks the section being read, and on a narrow screen folds the contents behind a button. */
export function setUpContents(header: HTMLElement): void {
  const contents = document.querySelector<HTMLElement>('.sl-contents');
  if (!contents) return;
  const opener = button('Contents', () => show(opener.ariaExpanded !== 'true'), 'sl-button sl-contents-button');
  const show = (shown: boolean): void => {
    opener.ariaExpanded = String(shown);
    contents.classList.toggle('sl-shown', shown);
  };
  show(false);
  contents.addEventListener('click', () => show(false));
  header.append(opener);
  followReading(contents);
}
