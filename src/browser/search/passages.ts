import MiniSearch from 'minisearch';
import { folded } from '../diacritics.ts';
import { escaped, phrasePattern, WORD, type Query } from './query.ts';

export interface Passage {
  id: number;
  page: string;
  anchor: string;
  place: string;
  title: string;
  text: string;
  /** What it may define: a title that has text under it, or the code that it starts with. */
  subject?: string;
  /** The ids that tests may cite it by. Each is an anchor too. */
  ids?: string[];
  isTitle: boolean;
}

export interface Match {
  passage: Passage;
  /** The words or the phrase that it was found by. */
  found: string[];
  isExact: boolean;
  /** Set if it was found by one of its ids. */
  id?: string;
}

const SHORTEST_FUZZY = 6;
const TITLE_BOOST = 4;

function passagesIn(spots: SearchData['spots']): Passage[] {
  const passages: Passage[] = [];
  for (const [page, place, title, rows] of spots) {
    rows.forEach(([anchor, text, lead, ids], index) => {
      const isTitle = index === 0 && title !== '';
      const subject = isTitle && rows.length > 1 ? title : lead;
      passages.push({ id: passages.length, page, anchor, place, title, text, subject, ids, isTitle });
    });
  }
  return passages;
}

/** Whether a name is all of the subject, or one in a list of names, or stands in brackets, as in `infix:<+>`. */
function defines({ subject = '' }: Passage, name: string): boolean {
  const isAll = name.length > 1 && folded(subject) === folded(name);
  const inBrackets = new RegExp(`(?:^|\\s|\\w:)[<«(] ?${escaped(name)} ?[>»)](?:$|[\\s,])`);
  return isAll || subject.split(/,\s+/).includes(name) || inBrackets.test(subject);
}

/** A title comes before a paragraph, and a short paragraph is more likely to be about nothing else. */
function byAptness(a: Passage, b: Passage): number {
  return Number(b.isTitle) - Number(a.isTitle) || a.text.length - b.text.length;
}

/** Where symbols stand alone, and are no part of another operator. The page that has most is likely to explain them. */
function usesOfOperator(passages: Passage[], symbols: RegExp): Passage[] {
  const alone = new RegExp(`(?<!\\S)${symbols.source}(?![^\\s,;])`, symbols.flags);
  const uses = passages.filter(({ text }) => alone.test(text));
  const counts = new Map<string, number>();
  for (const { page } of uses) counts.set(page, (counts.get(page) ?? 0) + 1);
  return uses.sort((a, b) => counts.get(b.page)! - counts.get(a.page)! || byAptness(a, b));
}

/** The paragraphs of the specs, set up for searching. */
export class Passages {
  private readonly passages: Passage[];
  private readonly index = new MiniSearch({
    fields: ['title', 'text'],
    tokenize: (text) => text.match(WORD) ?? [],
    processTerm: folded,
  });
  private readonly indexed: Promise<void>;

  constructor(spots: SearchData['spots']) {
    this.passages = passagesIn(spots);
    this.indexed = this.index.addAllAsync(this.passages, { chunkSize: 1000 });
  }

  /** The rule with that id, then the text that has the words as they stand, then ids that have them, then the rest. */
  async find(query: Query): Promise<Match[]> {
    const name = folded(query.text);
    const byId = this.findIds((id) => folded(id) === name);
    const byPartOfId = this.findIds((id) => folded(id).includes(name));
    const byText = await this.findText(query);
    const exact = byText.filter(({ isExact }) => isExact);
    const best = new Map<Passage, Match>();
    for (const match of [...byId, ...exact, ...byPartOfId, ...byText])
      if (!best.has(match.passage)) best.set(match.passage, match);
    return [...best.values()];
  }

  private findIds(fits: (id: string) => boolean): Match[] {
    return this.passages.flatMap((passage) => {
      const id = passage.ids?.find(fits);
      return id === undefined ? [] : { passage, found: [id], isExact: true, id };
    });
  }

  /** Definitions, then the exact phrase, then its words in any order. */
  private async findText(query: Query): Promise<Match[]> {
    const phrase = phrasePattern(query.text);
    const byWords = await this.findWords(query);
    // The index knows no symbols, so all the text is searched for the phrase too.
    const exact = this.passages.filter(({ text }) => phrase.test(text));
    const ranks = new Map(byWords.map(({ passage }, rank) => [passage, rank]));
    const rankOf = (passage: Passage): number => ranks.get(passage) ?? ranks.size;
    const definitions = exact.filter((passage) => defines(passage, query.text)).sort(byAptness);
    exact.sort((a, b) => rankOf(a) - rankOf(b) || byAptness(a, b));
    const standingAlone = query.text.match(WORD) ? [] : usesOfOperator(exact, phrase);
    const first = new Set([...definitions, ...standingAlone, ...exact]);
    return [
      ...[...first].map((passage) => ({ passage, found: [query.text], isExact: true })),
      ...byWords.filter(({ passage }) => !first.has(passage)),
    ];
  }

  private async findWords({ text, required, isLoose }: Query): Promise<Match[]> {
    const hasRequired = (passage: Passage): boolean => required.every((pattern) => pattern.test(passage.text));
    if (!text.match(WORD)) {
      const found = text.split(/\s+/);
      const fitting = required.length > 0 ? this.passages.filter(hasRequired).sort(byAptness) : [];
      return fitting.map((passage) => ({ passage, found, isExact: false }));
    }
    await this.indexed;
    const results = this.index.search(text, {
      prefix: isLoose,
      fuzzy: (term) => isLoose && term.length >= SHORTEST_FUZZY && 1,
      combineWith: 'AND',
      boost: { title: TITLE_BOOST },
    });
    return results.flatMap(({ id, match }) => {
      const passage = this.passages[id as number];
      // A section's title helps to find a paragraph, but does not make a hit of each.
      const found = Object.keys(match).filter((term) => match[term].includes('text'));
      return found.length > 0 && hasRequired(passage) ? { passage, found, isExact: false } : [];
    });
  }
}
