import { groupBy } from '../collections.ts';
import { nameOf } from '../lock/lock.ts';
import { causeOfVerdict } from '../match/messages.ts';
import type { Versions } from './versions.ts';

export interface BrokenLink {
  file: string;
  line: number;
  link: string;
  message: string;
}

export interface MendedLink {
  file: string;
  line: number;
  link: string;
  /** The link as it was, if it has been rewritten. */
  was?: string;
}

/** The links that are broken, and were not. One that was broken in a file that has gone may have moved to another. @internal */
export function findBroken(versions: Versions): BrokenLink[] {
  const brokenThen = versions.successions().filter(({ was }) => !was.place);
  const stayed = new Set(brokenThen.flatMap(({ was, now }) => (now?.link.text === was.link.text ? now : [])));
  const left = groupBy(
    brokenThen.filter(({ now }) => !now || !stayed.has(now)),
    ({ was }) => nameOf(was.link),
  );
  const broken = versions.after.verdicts.filter((verdict) => !verdict.place && !stayed.has(verdict));
  return broken
    .filter(({ link }) => !left.get(nameOf(link))?.pop())
    .map((verdict) => {
      const { file, line, text } = verdict.link;
      return { file, line, link: text, message: causeOfVerdict(verdict) };
    });
}

/** The links that were broken, and now resolve or have given way to one that does. @internal */
export function findMended(versions: Versions): MendedLink[] {
  return versions.successions().flatMap(({ was, now }) => {
    if (was.place || !now?.place || versions.isUnknown(now.place.document)) return [];
    const { file, line, text } = now.link;
    return { file, line, link: text, ...(was.link.text !== text && { was: was.link.text }) };
  });
}
