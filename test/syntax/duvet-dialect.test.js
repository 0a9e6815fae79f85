import { expandAsDuvet } from '../../src/project/duvet-globs.ts';
import { splitCitation } from '../../src/syntax/duvet/citation.ts';
import { slugOf } from '../../src/syntax/duvet/slug.ts';
import { scanTest } from '../../src/syntax/scan.ts';
import { inMemory } from '../support/documents.js';

const FILES = ['src/a.rs', 'src/b.rs', 'src/.gen/c.rs', 'src/{a,b}.rs', 'app/(x|y)/d.ts', 'app/x/e.ts'];

test.each([
  ['src/**/?.rs', ['src/.gen/c.rs', 'src/a.rs', 'src/b.rs']],
  ['src/[!a].rs', ['src/b.rs']],
  ['src/[^a].rs', ['src/a.rs']],
  ['*/{a,b}.rs', ['src/{a,b}.rs']],
  ['*/(x|y)/*.ts', ['app/(x|y)/d.ts']],
  ['src/a.rs', ['src/a.rs']],
  ['src', []],
])('the pattern %s', (pattern, expected) => {
  const workspace = inMemory(Object.fromEntries(FILES.map((file) => [file, ''])));
  const { files } = expandAsDuvet(workspace, '.', pattern, { wants: () => false });
  expect(files.map(({ file }) => file).sort()).toEqual(expected);
});

test.each(['specs/größe.md', 'specs/c++.md', 'specs/the rules.md'])('%s is a path', (path) => {
  const { links } = scanTest('a.rs', `//= ${path}#retry\n//# See b.md\nf();\n`, { citations: {} });
  expect(links).toMatchObject([{ document: path, section: 'retry', pattern: 'See b.md' }]);
});

test('a quote that ends in the name of a file is no part of the path', () => {
  expect(splitCitation('a.md see b.md')).toMatchObject({ location: 'a.md', quote: 'see b.md' });
});

test.each([
  ['Délai: Größe & œuvre', 'delai-grosse-oeuvre'],
  ['Łódź', 'lodz'],
  ['Новый', 'новый'],
])('the slug of %s', (title, slug) => {
  expect(slugOf(title)).toBe(slug);
});
