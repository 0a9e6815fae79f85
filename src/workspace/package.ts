import { readFileSync } from 'node:fs';

/** A file of this package. The source, the library and the bundled command all stand two folders deep in it. */
export function packageFile(path: string): URL {
  return new URL(`../../${path}`, import.meta.url);
}

export function ownVersion(): string {
  return (JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string }).version;
}
