import { characterEntities } from 'character-entities';

/** Pod's own names, which spare loading the large table. */
const POD_NAMES = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['sol', '/'],
  ['verbar', '|'],
  ['lchevron', '«'],
  ['rchevron', '»'],
]);

export function namedEntity(name: string): string | undefined {
  return POD_NAMES.get(name) ?? (Object.hasOwn(characterEntities, name) ? characterEntities[name] : undefined);
}

export function characterAt(codePoint: number): string | undefined {
  const isCharacter = codePoint > 0 && codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff);
  return isCharacter ? String.fromCodePoint(codePoint) : undefined;
}
