import type { Element } from 'hast';
import { groupBy } from '../collections.ts';
import type { LikelyTest } from '../propose/likely.ts';
import { plural } from '../text/strings.ts';
import { h, linkOrText, type Child } from './hast.ts';
import type { Site } from './site.ts';

const FILES_SHOWN = 5;

/** A file by its likeliest test. */
function fileItem(site: Site, [{ file, line, end }, ...others]: LikelyTest[]): Child {
  const lines = line === end ? `${line}` : `${line}–${end}`;
  const name = linkOrText(site.sourceUrlOf(file, line, end), `${site.labelOf(file)}:${lines}`);
  return h('li', null, name, others.length > 0 && ` and ${others.length} more in it`);
}

/** Guesses, which look nothing like a snippet and count for nothing. */
export function likelyList(tests: LikelyTest[], site: Site): Element {
  const byFile = [...groupBy(tests, ({ file }) => file).values()];
  const items = byFile.slice(0, FILES_SHOWN).map((own) => fileItem(site, own));
  const more = byFile.length > FILES_SHOWN && h('li', null, `and ${plural(byFile.length - FILES_SHOWN, 'more file')}`);
  return h(
    'div',
    { class: 'sl-likely' },
    h('p', null, h('b', null, 'Likely tests'), ' (guessed from their words; not linked, and not counted)'),
    h('ul', null, items, more),
  );
}
