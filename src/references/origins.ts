import { posix } from 'node:path';
import { getOrAdd } from '../collections.ts';
import { NameIndex } from '../spec/catalog.ts';
import { copiesOf, copyPathOf } from '../spec/copies.ts';
import type { DocumentEntry } from '../spec/document.ts';
import type { Cited } from './find.ts';
import { featureNamesOf, slugOf } from './hints.ts';

/** An RFC or an Internet-Draft is the same on every host. */
const IETF_DOCUMENT = /\/(?:rfc0*(?<number>\d+)|(?<draft>draft-[a-z\d-]+))(?:\.(?:html?|txt|xml|pdf))?\/?(?:\?.*)?$/i;
/** These have proposals of their own that are numbered as RFCs. */
const CODE_HOST = /^https?:\/\/(?:[\w-]+\.)*(?:github|gitlab)\.com\//;

/** Such as `rfc9000`, for the URL of an RFC or a draft. */
export function ietfNameOf(url: string): string | undefined {
  const { number, draft } = IETF_DOCUMENT.exec(url)?.groups ?? {};
  if (CODE_HOST.test(url)) return undefined;
  return number ? `rfc${number}` : draft?.toLowerCase();
}

/** Where to get a copy of what a URL gives, and its path below the folder of specs. */
export function copyOf(url: string): { source: string; path: string } {
  const name = ietfNameOf(url);
  if (!name) return { source: url, path: copyPathOf(url) ?? url };
  const archive = name.startsWith('rfc') ? 'https://www.rfc-editor.org/rfc' : 'https://www.ietf.org/archive/id';
  return { source: `${archive}/${name}.txt`, path: `${name}.txt` };
}

function atUrl<Entry extends DocumentEntry>(url: string, entries: Entry[]): Entry[] {
  const name = ietfNameOf(url);
  const named = entries.filter(({ file }) => posix.parse(file).name.toLowerCase() === name);
  // The text and the HTML of one RFC are the same document.
  return named.length > 0 ? named.slice(0, 1) : copiesOf(url, entries);
}

/** A path starts at the test, or at the project's folder, or is only the end of one. It may also be a document's name. */
function atPath<Entry extends DocumentEntry>(path: string, test: string, entries: Entry[]): Entry[] {
  const besideTest = posix.join(posix.dirname(test), path);
  const end = `/${posix.normalize(path).replace(/^(?:\.{0,2}\/)+/, '')}`;
  const readings = [
    entries.filter(({ file }) => file === besideTest),
    entries.filter(({ file }) => `/${file}` === end),
    entries.filter(({ file }) => `/${file}`.endsWith(end)),
  ];
  const found = readings.find(({ length }) => length > 0);
  return found ?? (path.includes('/') ? [] : new NameIndex(entries).find(path).entries);
}

/** Finds the documents, or their entries, that references name. */
export class Origins<Entry extends DocumentEntry> {
  private readonly entries: Entry[];
  private readonly known = new Map<string, Entry[]>();

  constructor(entries: Entry[]) {
    this.entries = entries;
  }

  /** Undefined where any document may be meant. */
  of({ origin, link }: Cited): Entry[] | undefined {
    if (!origin || origin.by === 'prefix') return undefined;
    const { by, name } = origin;
    const { entries, known } = this;
    switch (by) {
      case 'url':
        return getOrAdd(known, `url ${name}`, () => atUrl(name, entries));
      case 'path':
        return getOrAdd(known, `path ${posix.dirname(link.file)} ${name}`, () => atPath(name, link.file, entries));
      case 'feature':
        return getOrAdd(known, `feature ${name}`, () =>
          entries.filter((entry) => featureNamesOf(entry).includes(slugOf(name))),
        );
    }
  }
}
