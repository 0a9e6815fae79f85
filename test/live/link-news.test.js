import { LinkNews } from '../../src/live/link-news.ts';

const summary = { links: 2, broken: 1, files: 1, filesWithoutLinks: 0 };
const broken = (line, more) => ({ file: 'a.t', line, text: 'L<a/b>', message: 'not found.', ...more });

/** What is told of the second list of links, less the summary. */
function told(before, after) {
  const news = new LinkNews();
  news.linesFor({ links: before, summary });
  const lines = news.linesFor({ links: after, summary }).slice(0, -1);
  return lines.map(({ label, text }) => `${label}: ${text}`);
}

test('a link that only moves is no news, and a copy of it is', () => {
  expect(told([broken(1)], [broken(5)])).toEqual([]);
  expect(told([broken(1)], [broken(1), broken(5)])).toEqual(['ERROR: a.t: line 5: not found.']);
  expect(told([broken(1), broken(5)], [broken(1)])).toEqual(['info: a.t: L<a/b> is mended or gone.']);
});

test('a link that is only warned of is told as a warning', () => {
  expect(told([], [broken(1, { level: 'warn' })])).toEqual(['WARNING: a.t: line 1: not found.']);
});

test.each([{ known: true }, { level: 'off' }])('a link with %j is neither broken nor mended', (excuse) => {
  expect(told([], [broken(1, excuse)])).toEqual([]);
  expect(told([broken(1)], [broken(1, excuse)])).toEqual([]);
});
