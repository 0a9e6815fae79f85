import { squeeze } from '../text/strings.ts';

/** Strongest first. */
export const LEVELS = ['MUST', 'SHOULD', 'MAY'] as const;
export type Level = (typeof LEVELS)[number];

const LEVEL_OF_WORD: Record<string, Level> = {
  MUST: 'MUST',
  SHALL: 'MUST',
  REQUIRED: 'MUST',
  SHOULD: 'SHOULD',
  RECOMMENDED: 'SHOULD',
  MAY: 'MAY',
  OPTIONAL: 'MAY',
};
const WORD = Object.keys(LEVEL_OF_WORD).join('|');
const EVERY_WORD = new RegExp(WORD, 'g');

/** A quick test, which lets through every text that has a keyword. */
export const MAY_HAVE_KEYWORD = new RegExp(WORD);

// `X-MAY` and `OPTIONAL_FLAG` are names, but `_MUST_` is emphasis.
const NOT_IN_A_NAME_BEFORE = '(?<![A-Za-z0-9][_-]?)';
const NOT_IN_A_NAME_AFTER = '(?!_?[A-Za-z0-9])';
const KEYWORD = `${NOT_IN_A_NAME_BEFORE}(?:NOT )?(?:${WORD})(?: NOT)?${NOT_IN_A_NAME_AFTER}`;
const BETWEEN_ITEMS = '(?:,? (?:and|or) | ?[,/、] ?)';
/** One keyword, or several with nothing but commas and conjunctions between them. */
const KEYWORD_LIST = new RegExp(`${KEYWORD}(?:${BETWEEN_ITEMS}${KEYWORD})*`, 'g');
const QUOTED_KEYWORD = new RegExp(`["'“‘„«「『] ?${KEYWORD}[,.]? ?["'”’“»」』]`, 'g');
/** A rule may join two, as in "is REQUIRED and MUST be short". */
const LONGEST_LIST_IN_A_RULE = 2;

const CITES_BCP_14 = /\b(?:RFC[ -]?(?:2119|8174)|BCP[ -]?14)\b/i;
const SPEAKS_OF_MEANING = /\b(?:interpret|mean|defin|denot|indicat|normative|requirement)/i;
const BEFORE_A_NOUN = /(?:^|\b(?:(?:key ?)?words?|terms?|phrases?|verbs?|uses?|document|specification)[:,]? )$/i;
/** What cannot follow a MUST that is a verb. */
const AFTER_A_NOUN =
  /^,? (?:is|are|has|means|denotes|indicates|this (?:word|phrase)|as (?:defined|described|in)|in this (?:document|spec|memo|standard))/i;
const BEFORE_A_VERB = /^ (?!and\b|or\b)[a-z]/;
/** Enough of the text beside a keyword for those patterns. */
const CONTEXT = 40;

const SPEAKS_OF_LIABILITY = /\b(?:LIABLE|LIABILITY|WARRANT(?:Y|IES)|DAMAGES)\b/;
const LICENCE_FORMULA =
  /\b(?:IN NO EVENT|UNDER NO CIRCUMSTANCES|LIABLE (?:TO YOU )?FOR ANY|BY APPLICABLE LAW|DISCLAIM|JURISDICTIONS)/;

/** As in a licence's "IN NO EVENT SHALL THE AUTHORS BE LIABLE", where capitals mark no keyword. Licences say no MUST. */
function isDisclaimer(sentence: string): boolean {
  const isInCapitals = !/[a-z]{4}/.test(sentence);
  return (
    isInCapitals && SPEAKS_OF_LIABILITY.test(sentence) && LICENCE_FORMULA.test(sentence) && !sentence.includes('MUST')
  );
}

/** Keywords in a row, with the text around them. */
interface KeywordList {
  words: string[];
  before: string;
  after: string;
}

function keywordListsIn(sentence: string): KeywordList[] {
  return [...sentence.matchAll(KEYWORD_LIST)].map(({ 0: list, index }) => ({
    words: list.match(EVERY_WORD) ?? [],
    before: sentence.slice(Math.max(0, index - CONTEXT), index),
    after: sentence.slice(index + list.length, index + list.length + CONTEXT),
  }));
}

/** The keywords that a sentence uses, as against those that it speaks of. In doubt, a keyword is used. */
function keywordsUsedIn(sentence: string): string[] {
  const lists = keywordListsIn(sentence.replace(QUOTED_KEYWORD, '""'));
  const citesBcp14 = CITES_BCP_14.test(sentence);
  const defines = citesBcp14 || SPEAKS_OF_MEANING.test(sentence);
  const isTranslatedNotice =
    citesBcp14 && lists.length > LONGEST_LIST_IN_A_RULE && !lists.some(({ after }) => BEFORE_A_VERB.test(after));
  if (isTranslatedNotice) return [];

  const isSpokenOf = ({ words, before, after }: KeywordList): boolean => {
    if (words.length > LONGEST_LIST_IN_A_RULE) return true;
    if (!defines || !BEFORE_A_NOUN.test(before)) return false;
    return AFTER_A_NOUN.test(after) || (citesBcp14 && words.length > 1);
  };
  return lists.filter((list) => !isSpokenOf(list)).flatMap(({ words }) => words);
}

/** The level of the strongest keyword of BCP 14 that a sentence uses. */
export function levelOf(sentence: string): Level | undefined {
  if (!MAY_HAVE_KEYWORD.test(sentence)) return undefined;
  const text = squeeze(sentence);
  if (isDisclaimer(text)) return undefined;
  const levels = keywordsUsedIn(text).map((word) => LEVEL_OF_WORD[word]);
  return LEVELS.find((level) => levels.includes(level));
}

/** Whether a keyword is the verb of a text, which "REQUIRED fields" and "MUST" alone lack. */
export function hasKeywordAsVerb(text: string): boolean {
  return /\S\s+(?:MUST|SHALL|SHOULD|MAY)\s+\S/.test(text);
}

export function isWeaker(level: Level, than: Level): boolean {
  return LEVELS.indexOf(level) > LEVELS.indexOf(than);
}

/** A level and those above it. */
export function levelsFrom(weakest: Level): Level[] {
  return LEVELS.slice(0, LEVELS.indexOf(weakest) + 1);
}
