import { addTo } from '../../collections.ts';
import type { Test } from '../../scan/parts.ts';
import { fitsTemplate } from '../../text/strings.ts';

/** A named test with its file. */
export interface Home {
  file: string;
  test: Test;
}

/** Outside a known file, a name that is nearly all holes would take any result. */
const SHORTEST_OPEN_TEMPLATE = 3;

/** Runners join titles by spaces or by `>`, and Go writes a space as `_` and takes `/` for a level. */
function keyOf(name: string, isGo: boolean): string {
  return name.replace(isGo ? /[\s_/]+/g : /\s+(?:>\s+)?/g, ' ');
}

function fullName(test: Test): string[] {
  if (!test.parent) return test.name;
  const above = fullName(test.parent);
  return [...above.slice(0, -1), `${above.at(-1)} ${test.name[0]}`, ...test.name.slice(1)];
}

/** Finds tests by the names that runs give them: the titles of their groups and then their own. */
export class TestNames {
  private readonly plain = new Map<string, Home[]>();
  /** By their first word, or by nothing where that is not whole. */
  private readonly templates = new Map<string, { parts: string[]; size: number; home: Home }[]>();
  /** Methods by their own names, for the classes that inherit them. */
  private readonly methods = new Map<string, Home[]>();
  private readonly isGo: boolean;

  constructor(homes: Home[], isFileKnown: boolean) {
    this.isGo = homes[0]?.file.endsWith('.go') ?? false;
    for (const home of homes) {
      const parts = fullName(home.test).map((part) => keyOf(part, this.isGo).trim());
      const size = parts.join('').length;
      if (isFileKnown && /\.(?:py|java|kt|rb)$/.test(home.file) && home.test.parent)
        addTo(this.methods, home.test.name.join(' '), home);
      if (parts.length === 1) addTo(this.plain, parts[0], home);
      else if (isFileKnown || size >= SHORTEST_OPEN_TEMPLATE)
        addTo(this.templates, /^\S+(?= )/.exec(parts[0])?.[0] ?? '', { parts, size, home });
    }
  }

  /** By the whole name, by the closest template, or by the longest end of the name, as for a test that a helper makes. */
  find(name: string): Home[] {
    const key = keyOf(name, this.isGo).trim();
    const whole = this.plain.get(key);
    if (whole) return whole;
    const fitting = [...(this.templates.get(key.split(' ', 1)[0]) ?? []), ...(this.templates.get('') ?? [])].filter(
      ({ parts }) => fitsTemplate(key, parts),
    );
    const closest = fitting.reduce((most, { size }) => Math.max(most, size), 0);
    for (let at = key.indexOf(' '); at >= 0 && key.length - at > closest; at = key.indexOf(' ', at + 1)) {
      const ending = this.isGo ? undefined : this.plain.get(key.slice(at + 1));
      if (ending) return ending;
    }
    if (fitting.length === 0) return this.methods.get(key.slice(key.lastIndexOf(' ') + 1)) ?? [];
    return fitting.filter(({ size }) => size === closest).map(({ home }) => home);
  }
}
