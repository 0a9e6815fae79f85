const ASSETS = new URL('.', (document.currentScript as HTMLScriptElement).src);
const loading = new Map<string, Promise<void>>();

export const SITE_ROOT = new URL('..', ASSETS);

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(
  label: string,
  onClick: (self: HTMLButtonElement) => void,
  className = 'sl-button',
): HTMLButtonElement {
  const self = create('button', { type: 'button', className }, label);
  self.addEventListener('click', () => onClick(self));
  return self;
}

export function all<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

/** Loads one of the site's scripts, once. Classic scripts work from `file://`, where modules and fetch do not. */
export function loadScript(name: string): Promise<void> {
  if (!loading.has(name)) {
    const script = create('script', { src: new URL(name, ASSETS).href });
    loading.set(
      name,
      new Promise((resolve, reject) => {
        script.addEventListener('load', () => resolve());
        script.addEventListener('error', () => reject(new Error(`${name} did not load`)));
      }),
    );
    document.head.append(script);
  }
  return loading.get(name)!;
}

/** Calls `onNear` for each watched element, once, when it comes near the screen. */
export function whenNear(onNear: (element: HTMLElement) => void): (element: Element) => void {
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) {
        observer.unobserve(target);
        onNear(target as HTMLElement);
      }
    },
    { rootMargin: '600px' },
  );
  return (element) => observer.observe(element);
}
