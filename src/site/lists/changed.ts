import { groupBy } from '../../collections.ts';
import type { Difference } from '../../lock/messages.ts';
import type { Place } from '../../match/verdict.ts';
import type { Link } from '../../syntax/link.ts';
import { plural } from '../../text/strings.ts';
import { placeHref, snippetHref } from '../addresses.ts';
import { diffText } from '../changed-rules.ts';
import { h, type Child } from '../hast.ts';
import type { Site } from '../site.ts';
import { byDocument, inPieces, type Entry, type List } from './list.ts';
import { command, placeName, withCommas } from './parts.ts';

interface Changed {
  link: Link;
  place: Place;
  difference: Difference;
}

function entry(site: Site, alike: Changed[]): Entry {
  const [{ place, difference }] = alike;
  const toSnippet = (page: string, one: Changed): Child =>
    h('a', { href: snippetHref(page, site, one) }, `${site.labelOf(one.link.file)}:${one.link.line}`);
  const content = (page: string): Child => [
    h('p', { class: 'sl-lead' }, h('a', { href: placeHref(page, place) }, placeName(site, place))),
    h('p', { class: 'sl-changed', dir: 'auto' }, diffText(difference.diff)),
    h('p', null, 'Read again: ', withCommas(alike.map((one) => toSnippet(page, one)))),
  ];
  return { count: alike.length, content };
}

function entries(site: Site, changed: Changed[]): Entry[] {
  const byDifference = groupBy(changed, ({ difference }) => difference);
  return [...byDifference.values()].flatMap((alike) => inPieces(alike)).map((piece) => entry(site, piece));
}

export function changedList(site: Site): List {
  const { lock } = site;
  const accept = command('smartlinks accept');
  const changed = site.verdicts.flatMap(({ link, place }) => {
    const difference = site.changes.get(link);
    return place && difference ? { link, place, difference } : [];
  });
  const groups = byDocument(
    site.matcher.documents,
    changed,
    ({ place }) => place.document,
    (own) => entries(site, own),
  );
  const list = { id: 'changed', title: 'Changed', groups } as const;
  if (!lock) {
    const introduction = ['There is no lock, so a change to a rule is not noticed. ', accept, ' makes one.'];
    return { ...list, isUnknown: true, detail: 'there is no lock', introduction };
  }
  const ofAll = `of ${plural(site.verdicts.length, 'link')}`;
  const lacks = lock.missingLinks > 0 && `The lock lacks ${plural(lock.missingLinks, 'link')}`;
  return {
    ...list,
    detail: lacks ? `${ofAll}; the lock lacks ${lock.missingLinks}` : ofAll,
    introduction: [
      'Each rule that has changed since it was accepted. Make its tests agree with it, and then run ',
      accept,
      '.',
      lacks && ` ${lacks}, for which a change is not noticed.`,
    ],
  };
}
