import MiniSearch from 'minisearch';

const MOST_HITS = 40;
const WORD = /[\p{L}\p{N}_]+/gu;

const spots = (window.smartlinksSearchData ?? []).map(([href, place, title, text], id) => ({
  id,
  href,
  place,
  title,
  text,
}));
const index = new MiniSearch({ fields: ['title', 'text'], tokenize: (text) => text.match(WORD) ?? [] });
const indexed = index.addAllAsync(spots, { chunkSize: 200 });

function toHit(id: number, needles: string[]): SearchHit {
  const { href, place, title } = spots[id];
  const text = spots[id].text.replace(/\s+/g, ' ');
  const lowerCase = text.toLowerCase();
  const needle = needles.find((candidate) => lowerCase.includes(candidate)) ?? '';
  const at = lowerCase.indexOf(needle);
  const before = at > 50 ? `…${text.slice(at - 50, at).replace(/^\S* /, '')}` : text.slice(0, at);
  const rest = text.slice(at + needle.length);
  const after = rest.length > 130 ? `${rest.slice(0, 131).replace(/ \S*$/, '')}…` : rest;
  return {
    href,
    place,
    title,
    excerpt: [before, text.slice(at, at + needle.length), after],
  };
}

/** An index of words cannot find an operator, so a query with symbols is also looked for as it stands. */
function findLiterally(needle: string): number[] {
  const uses = (text: string): number => text.toLowerCase().split(needle).length - 1;
  const scored = spots.map(({ id, title, text }) => ({
    id,
    score: (uses(title) > 0 ? 20 + 100 / title.length : 0) + Math.min(10, uses(text)),
  }));
  return scored
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ id }) => id);
}

window.smartlinksSearch = async (query) => {
  const needle = query.toLowerCase();
  const literal = /[^\p{L}\p{N}\s]/u.test(needle) ? findLiterally(needle) : [];
  if (literal.length > 0) return literal.slice(0, MOST_HITS).map((id) => toHit(id, [needle]));
  await indexed;
  const found = index.search(query, {
    prefix: true,
    fuzzy: (term) => (term.length > 5 ? 1 : 0),
    combineWith: 'AND',
    boost: { title: 4 },
  });
  return found.slice(0, MOST_HITS).map(({ id, terms }) => toHit(id as number, [needle, ...terms]));
};
