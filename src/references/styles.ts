import type { Style } from './style.ts';
import { findEsid } from './styles/esid.ts';
import { findCriteria } from './styles/kiro.ts';
import { findScenarios } from './styles/openspec.ts';
import { styleOfPattern } from './styles/pattern.ts';
import { findSections } from './styles/sections.ts';
import { findSpecKitIds } from './styles/spec-kit.ts';
import { findTraceyIds } from './styles/tracey.ts';
import { findUrls } from './styles/url.ts';
import type { StyleName, StyleSetting } from './setting.ts';

/** Every built-in style. Where two read the same characters, the first has them. */
export const STYLES: Record<StyleName, Omit<Style, 'name'>> = {
  url: { marks: ['://'], find: findUrls, lookup: 'fragment' },
  sections: {
    marks: ['RFC', 'rfc', '.md', '.markdown', '.txt', '.html', '.pod', '.rakudoc'],
    find: findSections,
    lookup: 'fragment',
  },
  esid: { marks: ['esid:'], find: findEsid, lookup: 'anchor', coversFile: true },
  tracey: { marks: ['['], find: findTraceyIds, lookup: 'rule' },
  kiro: {
    marks: ['Req', 'requirement', 'alidates'],
    find: findCriteria,
    lookup: 'criterion',
    homes: /(?:^|\/)(?:requirements|bugfix)\.md$/,
    numbersAnew: true,
  },
  'spec-kit': {
    marks: ['FR', 'SC', 'Fr', 'fr', 'sc'],
    find: findSpecKitIds,
    lookup: 'item',
    homes: /(?:^|\/)spec\.md$/,
    numbersAnew: true,
  },
  openspec: { marks: [''], find: findScenarios, lookup: 'scenario', homes: /^(?!(?:.*\/)?changes\/)/ },
};

/** The styles that the option `references` lists, in the order of the table and then of the patterns. */
export function stylesOf(settings: StyleSetting[]): Style[] {
  const builtIn = Object.entries(STYLES).filter(([name]) => settings.includes(name as StyleName));
  const patterns = settings.flatMap((setting) => (typeof setting === 'string' ? [] : setting.pattern));
  return [...builtIn.map(([name, style]) => ({ name, ...style })), ...patterns.map(styleOfPattern)];
}
