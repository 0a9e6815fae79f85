import type { Document, Paragraph, Section } from '../spec/document.ts';
import type { Link } from '../syntax/link.ts';

export type Status = 'ok' | 'unknown-document' | 'unknown-section' | 'no-paragraph' | 'malformed' | 'ambiguous-id';

/** A paragraph, a section, or (`whole`) a document by its first section. */
export interface Place {
  document: Document;
  section?: Section;
  paragraph?: Paragraph;
  whole?: boolean;
  /** The lines of a quote, and what it has of each paragraph. `paragraph` is the first. */
  quoted?: { from: number; to: number; parts: Map<Paragraph, string> };
}

export type Resolution =
  | { status: 'ok'; match: 'exact' | 'tolerant'; place: Place }
  | { status: Exclude<Status, 'ok'>; match?: undefined; place?: undefined };

export type Verdict = Resolution & { link: Link };

export interface Target {
  file: string;
  from: number;
  to: number;
}

/** What an id stands for: some paragraphs, or else a whole section. */
export interface Extent {
  section: Section;
  paragraphs?: Paragraph[];
}

export function wholeOf(document: Document): Place {
  return { document, section: document.sections.find(({ heading }) => heading), whole: true };
}

/** An id that stands for several paragraphs is like a quote of them all. */
export function placeOfExtent(document: Document, { section, paragraphs = [] }: Extent): Place {
  const paragraph = paragraphs.at(0);
  if (!paragraph) return { document, section };
  if (paragraphs.length === 1) return { document, section, paragraph };
  const parts = new Map(paragraphs.map((one) => [one, one.source]));
  const quoted = { from: paragraph.from, to: paragraphs[paragraphs.length - 1].to, parts };
  return { document, section, paragraph, quoted };
}

/** All the paragraphs that a link names. */
export function paragraphsAt({ paragraph, quoted }: Place): Paragraph[] {
  return quoted ? [...quoted.parts.keys()] : paragraph ? [paragraph] : [];
}

export function targetOf({ document, section, paragraph, quoted }: Place): Target {
  if (quoted) return { file: document.file, from: quoted.from, to: quoted.to };
  const line = section?.from ?? 1;
  return { file: document.file, from: paragraph?.from ?? line, to: paragraph?.to ?? line };
}

export function samePlace(a: Place, b: Place): boolean {
  const sameParagraph = a.paragraph?.node === b.paragraph?.node && a.paragraph?.from === b.paragraph?.from;
  return a.document === b.document && a.section === b.section && sameParagraph;
}
