import type { Place } from '../match/verdict.ts';
import { findQuote } from '../match/quote.ts';
import { ruleAt } from '../rule/rule.ts';
import { isIdentical, isSameRule, wordsOf, type RuleText } from '../rule/sameness.ts';
import { byCopy, placesWithRule, type Among } from '../rule/twins.ts';
import { isSuperseded } from '../search/superseded.ts';
import type { Document } from '../spec/document.ts';
import type { Address } from '../syntax/link.ts';

/** The rule that a broken link stood for, as the lock or history has it. */
export interface OldRule {
  text: RuleText;
  /** Whether its text stood in another place too, given the document that has it now. Undefined if nobody can tell. */
  hadTwin: (holder: Document) => Promise<boolean | undefined>;
}

/** Where the text of an old rule stands now. */
export interface Whereabouts {
  /** For each copy of the text, the places that stand for it, best first. */
  copies: Place[][];
  /** Why a repair that leads there is not safe, although the text is the same. */
  doubt?: string;
}

export const DOUBTS = {
  several: 'it stands in more than one place',
  twin: 'it stood in more than one place before',
  unknown: 'git cannot tell whether it stood there all along',
  superseded: 'that document seems to be superseded',
};

/** What a link can land on. An anchor alone names a section, or a paragraph by its id. */
function kindsFor({ section, pattern, byAnchor }: Address): Among[] {
  if (section === null) return ['documents'];
  if (pattern !== '') return ['paragraphs'];
  return byAnchor ? ['sections', 'paragraphs'] : ['sections'];
}

/** A quote may cross paragraphs, and its rule is then no paragraph's. */
function placesOfQuote(documents: Document[], quote: string, text: RuleText): Place[] {
  const places = documents.flatMap((document) =>
    document.sections.flatMap((section) => findQuote(document, section, quote) ?? []),
  );
  return places.filter((place) => isSameRule(text, ruleAt(place)));
}

function placesWithText(documents: Document[], link: Address, text: RuleText): Place[] {
  for (const kind of kindsFor(link)) {
    const places = placesWithRule(documents, text, kind);
    if (places.length > 0) return places;
  }
  return link.isQuote ? placesOfQuote(documents, link.pattern, text) : [];
}

/** `named` are the documents of today that the link names. */
async function doubtAbout(copies: Place[][], old: OldRule, named: Document[]): Promise<string | undefined> {
  if (copies.length > 1) return DOUBTS.several;
  const [[{ document }]] = copies;
  if (isSuperseded(document) && !(named.includes(document) && named.every(isSuperseded))) return DOUBTS.superseded;
  const hadTwin = await old.hadTwin(document);
  if (hadTwin === undefined) return DOUBTS.unknown;
  return hadTwin ? DOUBTS.twin : undefined;
}

/** A repair is safe only when exactly one place now has the old rule's text, and that text had no twin before. */
export async function findOldRule(
  link: Address,
  old: OldRule,
  documents: Document[],
  named: Document[],
): Promise<Whereabouts> {
  // A heading with nothing below it has no text to be known by.
  if (wordsOf(old.text) === '') return { copies: [] };
  const places = placesWithText(documents, link, old.text);
  if (places.length === 0) return { copies: [] };
  const differs = (place: Place): number => Number(!isIdentical(old.text, ruleAt(place)));
  const copies = byCopy(
    places.sort((a, b) => differs(a) - differs(b)),
    old.text,
  );
  return { copies, doubt: await doubtAbout(copies, old, named) };
}
