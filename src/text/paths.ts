import { isAbsolute, posix, relative, sep } from 'node:path';

export function tidyPath(path: string): string {
  return posix.normalize(path.replaceAll(sep, '/')).replace(/(?<=.)\/$/, '');
}

export function extensionOf(file: string): string {
  const dot = file.lastIndexOf('.');
  return dot > file.lastIndexOf('/') + 1 ? file.slice(dot + 1).toLowerCase() : '';
}

/** What the paths of a folder's files start with. */
export function prefixOf(folder: string): string {
  return folder === '.' ? '' : folder === '/' ? folder : `${folder}/`;
}

/** A file's path from a folder, unless it is outside. */
export function pathBelow(folder: string, file: string): string | undefined {
  const path = tidyPath(relative(folder, file));
  return path === '..' || path.startsWith('../') || isAbsolute(path) ? undefined : path;
}

/** Whether a pattern starts with a `!` that takes files away. `!(a|b).t` is a glob. */
export function isNegated(pattern: string): boolean {
  return pattern.startsWith('!') && !pattern.startsWith('!(');
}

export function decodeOrKeep(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
