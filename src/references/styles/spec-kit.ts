import type { Mention } from '../style.ts';
import { hitsIn, type Hit, type TestText } from '../test-text.ts';
import { numbersBetween } from './ranges.ts';

/** Functional and other requirements, and success criteria. */
const SERIES = '(?:FR|NFR|SC)';
const NUMBER = String.raw`\d{1,4}[a-z]?(?![A-Za-z\d]|[-.]\d)`;
/** Some projects put the feature into the id, as in `FR-AUTH-001` and `FR-011-307`. */
const PREFIX = String.raw`${SERIES}(?:-[A-Z][A-Z\d]*|-\d+(?=[-.]\d))*[-.](?<![A-Z]\.)`;
const RANGE_END = String.raw`(?:(?:\.{2,3}|[-–…~]| (?:\.\.|–|to|through) )${PREFIX}|\.{2,3}|[–…])(?<last>\d{1,4})\b`;
/** As in `FR-001/002`. */
const OTHERS = String.raw`(?<others>(?:/(?=\d\d)${NUMBER})+)`;
const IN_PROSE = new RegExp(
  String.raw`(?<![A-Za-z\d])(?<prefix>${PREFIX})(?<number>${NUMBER})(?:${RANGE_END}|${OTHERS})?`,
  'g',
);
/** A function's name has no dash: `test_fr001_logs_in`, `TestFR001LogsIn`. */
const IN_IDENTIFIER =
  /(?<series>(?<![A-Za-z])(?:n?fr|sc)|(?<![A-Z])(?:N?FR|SC|Fr))_?(?<number>\d{2,4}(?:[a-z](?![a-z]))?)(?!\d)/g;

function numbersOf({ groups: { number = '', last, others = '' } }: Hit): string[] {
  if (last === undefined) return [number, ...others.split('/').filter(Boolean)];
  return numbersBetween(parseInt(number), Number(last)).map((one) => String(one).padStart(last.length, '0'));
}

function mentionsOf(hit: Hit): Mention[] {
  const { series = '', prefix = `${series.toUpperCase()}-` } = hit.groups;
  return numbersOf(hit).map((number) => {
    const id = `${prefix}${number}`;
    return { from: hit.from, to: hit.to, id, text: id };
  });
}

export function findSpecKitIds(test: TestText): Mention[] {
  const identifiers = test.names().filter(({ text }) => /^[\w.]+$/.test(text));
  // `fr33` in a name may be anything.
  const inNames = hitsIn(identifiers, IN_IDENTIFIER).flatMap(mentionsOf);
  return [
    ...hitsIn(test.passages(), IN_PROSE).flatMap(mentionsOf),
    ...inNames.map((mention) => ({ ...mention, isTentative: true })),
  ];
}
