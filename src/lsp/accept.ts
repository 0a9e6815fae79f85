import { createHash } from 'node:crypto';
import { linkHasLine } from '../jobs/file-place.ts';
import { placeAtLine } from '../jobs/locate.ts';
import { isAcceptedWith } from '../lock/choose.ts';
import type { Unaccepted } from '../lock/compare.ts';
import type { Snapshot } from '../project/project.ts';
import { shownText } from '../rule/sameness.ts';
import type { Link } from '../syntax/link.ts';
import { plural } from '../text/strings.ts';
import { specsAt, testAt, type Editor } from './editor.ts';

/** Links whose rules a person can accept at some line. */
export interface Acceptable {
  title: string;
  snapshot: Snapshot;
  links: Link[];
  /** It stands for the rules' text, so that a command accepts no other words than were on offer. */
  digest: string;
}

function acceptable(title: string, snapshot: Snapshot, found: [Link, Unaccepted][]): Acceptable[] {
  if (found.length === 0) return [];
  const texts = found.map(([link, { rule }]) => [link.text, shownText(rule)]);
  const digest = createHash('sha256').update(JSON.stringify(texts)).digest('hex');
  return [{ title, snapshot, links: found.map(([link]) => link), digest }];
}

/** In a test, each link whose snippet has the line. In a spec, the links whose rules changed there. */
export async function acceptableAt(editor: Editor, uri: string, line: number): Promise<Acceptable[]> {
  const offers: Acceptable[] = [];
  const view = await testAt(editor, uri);
  for (const link of view?.test.links.filter((one) => linkHasLine(one, line)) ?? []) {
    const unaccepted = view?.snapshot.unaccepted.get(link);
    if (!view || !unaccepted) continue;
    const title = unaccepted.before ? `Accept the changed rule of ${link.text}` : `Record ${link.text} in the lock`;
    offers.push(...acceptable(title, view.snapshot, [[link, unaccepted]]));
  }
  for (const { snapshot, document } of await specsAt(editor, uri)) {
    const read = placeAtLine(document, line);
    const changed = [...snapshot.unaccepted].filter(
      ([, { place, before }]) => before && isAcceptedWith(read, place, before),
    );
    if (read.paragraph)
      offers.push(...acceptable(`Accept this change for ${plural(changed.length, 'link')}`, snapshot, changed));
  }
  return offers;
}
