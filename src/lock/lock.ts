import { relative } from 'node:path';
import type { RuleText } from '../rule/sameness.ts';
import type { Address, Link } from '../syntax/link.ts';
import { tidyPath } from '../text/paths.ts';
import { normalized, squeeze } from '../text/strings.ts';

/** A rule as it was when a person accepted it. */
export interface Accepted extends RuleText {
  /** Whether another place had the same text then, so that finding the text elsewhere proves no move. */
  hadTwin: boolean;
}

export type Entry = [key: string, accepted: Accepted];

/** What the lock calls a link: its address in one spelling, whatever its syntax, file or line. */
export function nameOf({ document, section, byAnchor, pattern, isQuote, reference }: Address): string {
  const separator = byAnchor || isQuote || reference ? '#' : '/';
  const place = section === null ? document : document + separator + section;
  const name = isQuote ? `L<${place}> ${pattern}` : `L<${[place, pattern].filter(Boolean).join('/')}>`;
  return normalized(squeeze(name));
}

const FILE_OF_KEY = /^in "(?:[^"\\]|\\.)*" /;

/** Whether a key is that of a link into a document of this name, or into its section of this title. */
export function leadsInto(key: string, document: string, section: string | null = null): boolean {
  const start = nameOf({ document, section, pattern: '' }).slice(0, -1);
  const name = key.replace(FILE_OF_KEY, '');
  return name.startsWith(start) && '/#>'.includes(name[start.length]);
}

/** For the key of a reference to the same id as `link`, the document that declared it. */
export function declarerIn(key: string, link: Link): string | undefined {
  const ending = nameOf({ ...link, document: '' }).slice('L<'.length);
  const isNamesake = link.reference !== undefined && key.startsWith('L<') && key.endsWith(ending);
  return isNamesake ? key.slice('L<'.length, -ending.length) : undefined;
}

/** The rules that were accepted for a project's links. */
export class Lock {
  /**
   * By the name of a link. Where only one of the files that have a link has accepted a change, that file has a key of
   * its own, and the others stay with the name.
   */
  readonly entries: ReadonlyMap<string, Accepted>;
  /** Makes a test's path absolute. */
  private readonly absolute: (file: string) => string;
  /** The absolute folder of the lock's file. */
  private readonly folder: string;
  private readonly hasKeysOfFiles: boolean;

  constructor(entries: ReadonlyMap<string, Accepted>, folder: string, absolute: (file: string) => string) {
    this.entries = entries;
    this.folder = folder;
    this.absolute = absolute;
    this.hasKeysOfFiles = [...entries.keys()].some((key) => key.startsWith('in '));
  }

  with(entries: ReadonlyMap<string, Accepted>): Lock {
    return new Lock(entries, this.folder, this.absolute);
  }

  /** The path of a link's test, from the lock's folder. */
  pathOf({ file }: Link): string {
    return normalized(tidyPath(relative(this.folder, this.absolute(file))));
  }

  keyInFile(link: Link): string {
    return `in ${JSON.stringify(this.pathOf(link))} ${nameOf(link)}`;
  }

  /** The key of the entry that holds for a link, or would. */
  keyOf(link: Link): string {
    const own = this.hasKeysOfFiles ? this.keyInFile(link) : undefined;
    return own !== undefined && this.entries.has(own) ? own : nameOf(link);
  }

  /** The entries that hold for none of some links. */
  unusedBy(links: Link[]): Entry[] {
    const used = new Set(links.map((link) => this.keyOf(link)));
    return [...this.entries].filter(([key]) => !used.has(key));
  }

  /** What a link stood for when it was last accepted, even if it is broken now. */
  acceptedFor(link: Link): Accepted | undefined {
    return this.entries.get(this.keyOf(link));
  }
}
