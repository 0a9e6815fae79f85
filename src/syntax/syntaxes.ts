import { readCitation, respellCitation } from './duvet/citation.ts';
import { citationLookalikes } from './duvet/lookalikes.ts';
import { citationMarks, sightCitations } from './duvet/sight.ts';
import type { LinkSyntax, ScanOptions } from './link.ts';
import { respell } from './smartlink/print.ts';
import { readLink } from './smartlink/read-link.ts';
import { linkLookalikes, sightLinks } from './smartlink/sight.ts';

export const LINK_SYNTAXES = {
  smartlink: {
    marks: () => ['L<'],
    find: sightLinks,
    lookalikes: linkLookalikes,
    read: (text) => readLink(text),
    respell,
  },
  duvet: {
    marks: citationMarks,
    find: sightCitations,
    lookalikes: citationLookalikes,
    read: readCitation,
    respell: respellCitation,
  },
} satisfies Record<string, LinkSyntax>;

export function linkMarks(options: ScanOptions): string[] {
  return Object.values(LINK_SYNTAXES).flatMap(({ marks }) => marks(options));
}

/** The syntax that a link's `text` is in. */
export function syntaxOf(text: string): LinkSyntax {
  return text.startsWith('L<') ? LINK_SYNTAXES.smartlink : LINK_SYNTAXES.duvet;
}
