import { button } from './dom.ts';

const KEY = 'smartlinks-theme';

/** Storage can be switched off, and the choice then lasts for one page. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function setUpTheme(header: HTMLElement): void {
  const { dataset } = document.documentElement;
  const saved = withStorage((storage) => storage.getItem(KEY));
  if (saved) dataset.theme = saved;
  const switcher = button(
    '',
    () => {
      const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
      const theme = (dataset.theme = isDark ? 'light' : 'dark');
      withStorage((storage) => storage.setItem(KEY, theme));
    },
    'sl-button sl-theme',
  );
  switcher.title = 'Switch between light and dark';
  header.append(switcher);
}
