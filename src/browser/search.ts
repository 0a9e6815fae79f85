import { folded } from './diacritics.ts';
import { Passages, type Match } from './search/passages.ts';
import { parseQuery, phraseSource } from './search/query.ts';

const SHOWN_BEFORE = 50;
const SHOWN_AFTER = 130;

const { spots, files } = window.smartlinksSearchData;
const passages = new Passages(spots);

function excerptOf(text: string, pattern: RegExp): SearchHit['excerpt'] {
  const { 0: match = '', index = 0 } = pattern.exec(text) ?? ({} as Partial<RegExpExecArray>);
  const start = text.slice(0, index);
  const rest = text.slice(index + match.length);
  const before = index > SHOWN_BEFORE ? `…${start.slice(-SHOWN_BEFORE).replace(/^\S* /, '')}` : start;
  const after = rest.length > SHOWN_AFTER ? `${rest.slice(0, SHOWN_AFTER + 1).replace(/ \S*$/, '')}…` : rest;
  return [before, match, after];
}

function passageHit({ passage, found, id }: Match): SearchHit {
  const { page, anchor, place, title, text } = passage;
  const pattern = { source: found.map(phraseSource).join('|'), flags: 'giu' };
  const shown = id === undefined ? text : `${id} ${text}`;
  const excerpt = excerptOf(shown.replace(/\s+/g, ' '), new RegExp(pattern.source, pattern.flags));
  return { href: `${page}#${encodeURI(id ?? anchor)}`, place, title, excerpt, pattern };
}

function fileHit([href, label]: SearchData['files'][number]): SearchHit {
  return { href, place: 'test file', title: label, excerpt: ['', '', ''] };
}

/** The files whose paths have all the words, and apart from them those that have just that name. */
function findFiles(text: string): { named: SearchData['files']; others: SearchData['files'] } {
  const name = folded(text);
  const words = name.split(/\s+/);
  const fitting = files.filter(([, label]) => words.every((word) => folded(label).includes(word)));
  const isNamed = ([, label]: SearchData['files'][number]): boolean => `/${folded(label)}`.endsWith(`/${name}`);
  return { named: fitting.filter(isNamed), others: fitting.filter((file) => !isNamed(file)) };
}

window.smartlinksSearch = async (typed, limit) => {
  const query = parseQuery(typed);
  const matches = await passages.find(query);
  const { named, others } = findFiles(query.text);
  // A file that is named comes first. One that only has the words follows the text that has them as they stand.
  const exactCount = matches.filter(({ isExact }) => isExact).length;
  const hits = [
    ...named.slice(0, limit).map(fileHit),
    ...matches.slice(0, Math.min(exactCount, limit)).map(passageHit),
    ...others.slice(0, limit).map(fileHit),
    ...matches.slice(exactCount, exactCount + limit).map(passageHit),
  ];
  return { hits: hits.slice(0, limit), total: named.length + matches.length + others.length };
};
