import type { LinkSyntax } from './link.ts';
import { respell } from './smartlink/print.ts';
import { sightLinks } from './smartlink/sight.ts';

export const LINK_SYNTAXES = {
  smartlink: { marks: ['L<'], find: sightLinks, respell },
} satisfies Record<string, LinkSyntax>;

export const LINK_MARKS = Object.values(LINK_SYNTAXES).flatMap(({ marks }) => marks);
