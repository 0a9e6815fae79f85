import type { SectionPlace } from '../../search/topics.ts';

/** Where a test cites or quotes a place. */
export interface Mention {
  written: string;
  /** The whole comment, name or description that it stands in. */
  passage: string;
  isComment: boolean;
}

/** A place that a test's author has named in the test itself. */
export interface Evidence {
  /** A `label` is an id with a number, such as `REQ-12`. A `name` is plain words, which two things may share by chance. */
  kind: 'citation' | 'quote' | 'label' | 'name';
  place: SectionPlace;
  /** For a quote: the words of the spec that the link is to quote too. */
  words?: string;
  mention?: Mention;
  /** For a name: as the spec has it. */
  name?: string;
  /** A clause that says what in the test names it. */
  reason: string;
  /** A clause that says why the author may still have meant something else. Evidence without one is safe. */
  doubt?: string;
}

export function reasonOf({ reason, doubt }: Evidence): string {
  return doubt === undefined ? reason : `${reason}, but ${doubt}`;
}
