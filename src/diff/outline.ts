import type { Target } from '../match/verdict.ts';
import type { Drift } from './drift.ts';
import type { CoverageAt, DiffReport } from './report.ts';
import type { UntestedRule } from './rules.ts';

/** One thing that a diff tells of, before it is put into a format. All of it is the user's text but `note` and `label`. */
export interface Item {
  place: string;
  /** What follows the place. */
  note?: string;
  title?: string;
  /** Words of the spec, or a word diff of them. */
  text?: string;
  isDiff?: boolean;
  /** Places and links, after the word that says what they are. */
  details: { label: string; entries: string[] }[];
}

export interface Part {
  title: string;
  items: Item[];
}

const placeOf = ({ file, from }: Target): string => `${file}:${from}`;

function changedItem({ kind, target, was, diff, tests }: Drift): Item {
  return {
    place: placeOf(target),
    note: kind === 'moved' ? `links now land here, and landed on line ${was.from}` : undefined,
    text: diff,
    isDiff: true,
    details: [
      { label: 're-read', entries: tests.map(({ file, line, snippetEnd }) => `${file}:${line}-${snippetEnd}`) },
    ],
  };
}

function ruleItem({ target, section, text }: UntestedRule, details: Item['details'] = []): Item {
  return { place: placeOf(target), title: section, text, details };
}

/** The parts of a report that have anything to tell, the most pressing first. */
export function partsOf({ changed, orphaned, untested, broken, mended, problems }: DiffReport): Part[] {
  const parts: Part[] = [
    {
      title: 'Not compared',
      items: problems.map(({ file = '.', message }) => ({ place: file, text: message, details: [] })),
    },
    { title: 'Rules changed', items: changed.map(changedItem) },
    {
      title: 'Links broken',
      items: broken.map(({ file, line, message }) => ({ place: `${file}:${line}`, text: message, details: [] })),
    },
    {
      title: 'Rules that lost their last test',
      items: orphaned.map((rule) =>
        ruleItem(rule, [{ label: 'had', entries: rule.tests.map(({ file, line }) => `${file}:${line}`) }]),
      ),
    },
    { title: 'New rules with no test', items: untested.map((rule) => ruleItem(rule)) },
    {
      title: 'Links mended',
      items: mended.map(({ file, line, link, was }) => ({
        place: `${file}:${line}`,
        title: link,
        details: was === undefined ? [] : [{ label: 'was', entries: [was] }],
      })),
    },
  ];
  return parts.filter(({ items }) => items.length > 0);
}

export function rangeOf({ from, to }: DiffReport): string {
  return `${from} to ${to ?? 'the working tree'}`;
}

export const NOTHING_CHANGED = 'No linked rule changed, no rule is newly untested, and no link broke or was mended.';

/** A row for sections and one for paragraphs: what is counted, and how much of it was and is tested. */
export function coverageRows({ coverage: { before, after } }: DiffReport): string[][] {
  const figure = ({ tested, total, percent }: CoverageAt['sections']): string => `${tested} of ${total} (${percent}%)`;
  return [
    ['Sections tested', figure(before.sections), figure(after.sections)],
    ['Paragraphs tested', figure(before.paragraphs), figure(after.paragraphs)],
  ];
}
