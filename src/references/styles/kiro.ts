import type { Mention, Origin } from '../style.ts';
import { hitsIn, type Hit, type Passage, type TestText } from '../test-text.ts';
import { numbersBetween } from './ranges.ts';

const EMPHASIS = String.raw`[*_]{0,2}`;
const WORD = String.raw`(?:[Rr]equirements?|Reqs?\.?)`;
const COLON = String.raw`${EMPHASIS}[ \t]*[:：]?${EMPHASIS}\s*`;
const NUMBER = String.raw`\d{1,3}(?:\.\d{1,3}[a-z]?)?(?![A-Za-z\d%]|\.\d)`;
const CRITERION = String.raw`(?=\d+\.\d)${NUMBER}`;
const RANGE_END = String.raw`(?:(?:[-–~]|\.\.| [-–] (?=\d+\.\d)| through | to )${NUMBER})?`;
/** A remark in parentheses may follow each number. */
const BETWEEN = String.raw`(?: \([^()\n]*\))?\s*(?:, and|,|and|&|/|、)\s*`;
const listOf = (number: string): string => `(?<list>${number}${RANGE_END}(?:${BETWEEN}${number}${RANGE_END})*)`;

/** After "Validates", a whole requirement may be named. Anywhere else it takes a criterion, such as 1.2. */
const VALIDATES = String.raw`(?<![a-zA-Z])[Vv]alidates${COLON}(?:${WORD}${COLON}|(?=\d+\.\d))${listOf(NUMBER)}`;
const MENTIONED = String.raw`(?<![a-zA-Z])${WORD}${COLON}${listOf(CRITERION)}`;
/** A line such as "Requirements covered:", and a bullet for each below it. */
const BULLETS = String.raw`\bRequirements?(?: \w+)?${COLON}(?<list>(?:[-*•] +${CRITERION}.*\s*)+)`;

const ITEM = String.raw`(?<first>${NUMBER})(?<range>${RANGE_END})`;
const ITEM_OF_LIST = new RegExp(String.raw`\([^()]*\)|${ITEM}`, 'g');
const ITEM_OF_BULLETS = new RegExp(String.raw`(?<=^[ \t]*[-*•] +)${ITEM}`, 'gm');

const FORMS = [
  { pattern: new RegExp(VALIDATES, 'g'), item: ITEM_OF_LIST },
  { pattern: new RegExp(MENTIONED, 'g'), item: ITEM_OF_LIST },
  { pattern: new RegExp(BULLETS, 'g'), item: ITEM_OF_BULLETS },
];

/** A feature is the name of a folder. Words with spaces between them only describe one. */
const FOLDER = String.raw`[A-Za-z\d]+(?:[-_.][A-Za-z\d]+)+|\w+(?=[ \t]*(?:[,*\x60]|$))`;
const FEATURE = new RegExp(String.raw`\bFeature${EMPHASIS}:${EMPHASIS}[ \t]*[*\x60]*(?<name>${FOLDER})`, 'gm');

/** `1.2-1.4` and `1.2-4` are three criteria. Of `1.2-3.1` only the ends are known. */
function idsIn(first: string, range: string): string[] {
  const last = /\d[\d.]*/.exec(range)?.[0];
  if (last === undefined) return [first];
  const parent = first.slice(0, first.indexOf('.') + 1);
  if (last.includes('.') && !(parent && last.startsWith(parent))) return [first, last];
  const [from, to] = [first, last].map((number) => parseInt(number.slice(number.indexOf('.') + 1)));
  return numbersBetween(from, to).map((number) => `${parent}${number}`);
}

/** The feature that the same passage names, or else the last above it, or else the file's first. */
function featureOf({ passage, from }: Hit, features: Hit[]): Origin | undefined {
  const own = features.filter((feature) => feature.passage === passage);
  const candidates = own.length > 0 ? own : features;
  const name = (candidates.findLast((feature) => feature.from < from) ?? candidates.at(0))?.groups.name;
  return name === undefined ? undefined : { by: 'feature', name };
}

function listIn({ groups: { list = '' }, to }: Hit): Passage {
  return { text: list, from: to - list.length };
}

export function findCriteria(test: TestText): Mention[] {
  const features = hitsIn(test.passages(), FEATURE);
  return FORMS.flatMap(({ pattern, item }) =>
    hitsIn(test.passages(), pattern).flatMap((hit) => {
      const origin = featureOf(hit, features);
      return hitsIn([listIn(hit)], item).flatMap(({ from, to, groups: { first, range = '' } }) => {
        const ids = first === undefined ? [] : idsIn(first, range);
        return ids.map((id) => ({ from, to, id, origin, text: `Requirement ${id}` }));
      });
    }),
  );
}
