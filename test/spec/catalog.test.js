import { catalog } from '../../src/spec/catalog.ts';

function names(...files) {
  const { entries, problems } = catalog(files.map((file) => ({ file, relative: file })));
  return [...entries.map(({ file, id, page }) => `${file} ${id} ${page}`), ...problems.map(({ rule }) => rule)];
}

test.each([
  [['S04-control.pod'], ['S04-control.pod S04 S04.html']],
  [['S32-library/IO-OLD.POD'], ['S32-library/IO-OLD.POD S32::IO-OLD S32/IO-OLD.html']],
  [['Foo/Bar.pm', 'Foo/Bar.pod'], ['Foo/Bar.pod Foo::Bar Foo/Bar.html']],
  [
    ['S16-io-OLD.pod', 'S16-io.pod'],
    ['S16-io.pod S16 S16.html', 'S16-io-OLD.pod S16-io-OLD S16-io-OLD.html', 'duplicate-id'],
  ],
  [
    ['A.md', 'A.pod'],
    ['A.md A A.html', 'A.pod A.pod A.pod.html', 'duplicate-id'],
  ],
  [
    ['Index.md', 'stats.pod'],
    ['Index.md Index Index.md.html', 'stats.pod stats stats.pod.html'],
  ],
  [
    ['..::x.pod', '__proto__.pod'],
    ['..::x.pod ..::x dot-.::x.html', '__proto__.pod __proto__ __proto__.html'],
  ],
])('%j', (files, expected) => {
  expect(names(...files)).toEqual(expected);
});
