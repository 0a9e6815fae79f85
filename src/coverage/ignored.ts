import { foldTitle } from '../match/tolerance.ts';
import type { Document, Section } from '../spec/document.ts';
import { plainTitle } from '../spec/plain.ts';

export type SectionFilter = (document: Document, section: Section) => boolean;

/** Tells whether `--ignore-section` names a section, by its title or as DOCUMENT/TITLE. */
export function sectionFilter(names: string[] = []): SectionFilter {
  const named = new Set(names.map(foldTitle));
  return (document, section) => {
    if (named.size === 0 || !section.heading) return false;
    const title = plainTitle(document, section);
    return [title, section.title, `${document.id}/${title}`].some((name) => named.has(foldTitle(name)));
  };
}
