import { button } from './dom.ts';
import { withStorage } from './storage.ts';

const KEY = 'smartlinks-theme';

export function setUpTheme(header: HTMLElement): void {
  const { dataset } = document.documentElement;
  const saved = withStorage(() => localStorage.getItem(KEY));
  if (saved) dataset.theme = saved;
  const switcher = button(
    '',
    () => {
      const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
      const theme = (dataset.theme = isDark ? 'light' : 'dark');
      withStorage(() => localStorage.setItem(KEY, theme));
    },
    'sl-button sl-theme',
  );
  switcher.title = 'Switch between light and dark';
  header.append(switcher);
}
