import { unicodeAliases, unicodeBaseName } from 'unicode-name';

// Above this come only ideographs, whose names are their numbers, and private use.
const LAST_NAMED = 0x1fbff;

let characters: Map<string, string> | undefined;

function indexNames(): Map<string, string> {
  const index = new Map<string, string>();
  for (let codePoint = 1; codePoint <= LAST_NAMED; codePoint++) {
    if (codePoint === 0x3400) codePoint = 0xa000;
    const character = String.fromCodePoint(codePoint);
    const aliases = Object.values((unicodeAliases(character) ?? {}) as Record<string, string[]>).flat();
    for (const name of [unicodeBaseName(character), ...aliases]) if (name) index.set(name, character);
  }
  return index;
}

export function characterNamed(name: string): string | undefined {
  return (characters ??= indexNames()).get(name.toUpperCase());
}
