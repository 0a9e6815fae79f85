import { sum } from '../collections.ts';
import { plural } from '../text/strings.ts';
import { isNamedAsSpec, isReadme } from './document-signs.ts';
import { KINDS, type Kind, type Shelf } from './shelves.ts';
import { shapeOf } from './survey.ts';

/** A shelf, with why it was taken or passed over. */
export interface Judged {
  shelf: Shelf;
  reason: string;
}

export interface SpecChoice {
  taken: Judged[];
  /** The likeliest first. */
  passedOver: Judged[];
  /** Whether nothing but a folder's name and size spoke for it. */
  isGuess: boolean;
}

/** A manual has the odd MUST too. A spec has at least so many, and one in so many characters. */
const FEWEST_KEYWORDS = 3;
const CHARACTERS_PER_KEYWORD = 3000;
/** To be taken before a manual, a README needs more. */
const FEWEST_KEYWORDS_OF_README = 10;
/** A spec by name alone does not take the place of a manual that is this many times as long. */
const TIMES_AS_LONG = 10;
/** A stray mention of a file makes it no spec, beside one that is cited twenty times as often. */
const LEAST_SHARE_OF_CITATIONS = 0.05;
/** A folder `docs` may hold only a landing page, while the manual is elsewhere. */
const WEIGHT_OF_SIZE: Partial<Record<Kind, number>> = { book: 20, manual: 10, notes: 0.2, readme: 0.1 };

const PASSED_OVER: Record<Kind, string> = {
  spec: 'no test cites it',
  book: 'a manual that no test cites',
  manual: 'a manual that no test cites',
  copy: 'a standard that no test cites',
  readme: 'a README',
  notes: 'loose notes',
  draft: 'drafts, plans, logs or an archive',
  translation: 'a translation',
  'old version': 'an earlier version',
};

export function mayBeChosen({ kind }: Shelf): boolean {
  return kind !== 'draft' && kind !== 'translation' && kind !== 'old version';
}

function isManual({ kind }: Shelf): boolean {
  return kind === 'book' || kind === 'manual';
}

function isNormative({ kind, keywords, characters }: Shelf, hasManual: boolean): boolean {
  const fewest = kind === 'readme' && hasManual ? FEWEST_KEYWORDS_OF_README : FEWEST_KEYWORDS;
  return kind !== 'copy' && keywords >= fewest && keywords * CHARACTERS_PER_KEYWORD >= characters;
}

function weightOf({ kind, characters, files }: Shelf): number {
  const weight = files.some(isNamedAsSpec) ? WEIGHT_OF_SIZE.book : WEIGHT_OF_SIZE[kind];
  // Where half are READMEs, the rest are remarks on packages too.
  const isOfParts = kind === 'notes' && files.filter(isReadme).length * 2 >= files.length;
  return kind === 'copy' || isOfParts ? 0 : characters * (weight ?? 0);
}

export function likeliestFirst(shelves: Shelf[]): Shelf[] {
  return shelves.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || b.characters - a.characters);
}

function largest(shelves: Shelf[], sizeOf: (shelf: Shelf) => number): Shelf[] {
  return shelves.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, 1);
}

/** With the manual of one package go those of the others, as in `packages/a/docs` and `packages/b/docs`. */
function largestText(shelves: Shelf[]): Shelf[] {
  const [first] = largest(shelves, weightOf);
  const isAlike = (shelf: Shelf): boolean =>
    isManual(first) && isManual(shelf) && shapeOf(shelf.paths[0]) === shapeOf(first.paths[0]);
  return shelves.filter((shelf) => shelf === first || isAlike(shelf));
}

function withKeywords(reason: string, { keywords }: Shelf): string {
  return keywords > 0 ? `${reason}; ${plural(keywords, 'requirement word')}` : reason;
}

/** What a project's own names and words say, where its tests say nothing. */
function withoutCitations(shelves: Shelf[]): { shelves: Shelf[]; reason: string; isGuess?: true } {
  const named = shelves.filter(({ kind }) => kind === 'spec');
  const withRules = named.filter(({ keywords }) => keywords > 0);
  if (withRules.length > 0) return { shelves: withRules, reason: 'named as a spec' };

  const manuals = shelves.filter(isManual);
  const hasManual = manuals.length > 0;
  const withManyRules = shelves.filter((shelf) => isNormative(shelf, hasManual));
  const normative = largest(withManyRules, ({ keywords }) => keywords);
  if (normative.length > 0) return { shelves: normative, reason: 'it states requirements' };

  const lengthOf = (some: Shelf[]): number => sum(some, ({ characters }) => characters);
  const manual = largestText(manuals);
  if (named.length > 0 && lengthOf(named) * TIMES_AS_LONG < lengthOf(manual))
    return { shelves: [...named, ...manual], reason: 'a short spec, or the manual beside it' };
  if (named.length > 0) return { shelves: named, reason: 'named as a spec' };

  const copies = shelves.filter(({ kind }) => kind === 'copy');
  if (copies.length > 0 && !hasManual) return { shelves: copies, reason: 'a copy of a standard' };
  const texts = largestText(shelves);
  const reason = texts.every(isManual) ? "the project's manual" : 'the likeliest text, for want of a spec or a manual';
  return { shelves: texts, reason, isGuess: true };
}

/** `citations` has, for each file, how often the tests cite it. */
export function chooseSpecs(all: Shelf[], citations: Map<string, number>): SpecChoice {
  const shelves = likeliestFirst(all).filter(mayBeChosen);
  const citationsOf = ({ files }: Shelf): number => sum(files, (file) => citations.get(file) ?? 0);
  const total = sum(shelves, citationsOf);
  const cited = shelves.filter((shelf) => citationsOf(shelf) > total * LEAST_SHARE_OF_CITATIONS);
  const byName = withoutCitations(shelves);

  // Rules of the project's own count even if its tests cite only something else.
  const citesOwnSpec = cited.some((shelf) => shelf.kind === 'spec' || byName.shelves.includes(shelf));
  const isOnlyNotes = byName.shelves.every(({ kind }) => ['readme', 'notes', 'copy'].includes(kind));
  const beside = citesOwnSpec || (cited.length > 0 && isOnlyNotes) ? [] : byName.shelves;
  const taken = [
    ...beside.map((shelf) => ({ shelf, reason: withKeywords(byName.reason, shelf) })),
    ...cited.map((shelf) => ({ shelf, reason: withKeywords('the tests cite it', shelf) })),
  ];
  const passedOver = likeliestFirst(all)
    .filter((shelf) => !beside.includes(shelf) && !cited.includes(shelf))
    .map((shelf) => {
      const reason = citationsOf(shelf) > 0 ? 'few tests cite it' : PASSED_OVER[shelf.kind];
      return { shelf, reason: withKeywords(reason, shelf) };
    });
  return { taken, passedOver, isGuess: cited.length === 0 && byName.isGuess === true };
}
