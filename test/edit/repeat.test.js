import { scanTest } from '../../src/syntax/scan.ts';
import { inserted } from '../support/planner.js';

const STALE = 'the lines were counted before an earlier run added links to the file';
const FIVE = 'ok 1;\nok 2;\nok 3;\nok 4;\nok 5;\n';

test('a list that is sent again finds its links, in any order', async () => {
  const requests = [
    [5, 'C'],
    [1, 'A'],
    [3, 'B'],
    [1, 'C'],
  ];
  const first = await inserted('a.t', FIVE, requests);
  const second = await inserted('a.t', first.text, requests);
  expect(second.edits).toEqual([]);
  expect(second.outcomes).toEqual(first.outcomes.map(({ link }) => ({ status: 'present', link })));
});

test('a request that was added to the old list is refused, since its line is stale', async () => {
  const { text } = await inserted('a.t', FIVE, [
    [2, 'A'],
    [3, 'B'],
    [5, 'C'],
  ]);
  const { answers } = await inserted('a.t', text, [
    [1, 'B'],
    [2, 'A'],
    [3, 'B'],
    [4, 'A'],
    [5, 'C'],
  ]);
  expect(answers).toEqual([STALE, 'present', 'present', STALE, 'present']);
});

test.each([
  [
    'only its first link stands',
    '# L<S/A>\nis 1,\n1;\n# L<>\nok 2;\n',
    [
      [2, 'A'],
      [5, 'B'],
    ],
    ['present', 'planned'],
  ],
  [
    'a link stands further down than any run can have pushed it',
    '# L<S/A>\nok 1;\nok 2;\nok 3;\nok 4;\n# L<S/B>\nok 5;\n',
    [
      [1, 'A'],
      [3, 'B'],
    ],
    ['present', 'planned'],
  ],
  [
    'the links above its first pushed nothing',
    '# L<S/C>\n# L<S/C/Rule>\nok 0;\n# L<S/A>\nok 1;\nok 2;\nok 3;\nok 4;\n# L<S/B>\nok 5;\n',
    [
      [4, 'A'],
      [6, 'B'],
    ],
    ['present', 'planned'],
  ],
  [
    'half of its links are new',
    '# L<S/A>\nok 1;\nok 2;\n# L<S/B>\nok 3;\n',
    [
      [1, 'A'],
      [3, 'B'],
      [5, 'C'],
      [5, 'É'],
    ],
    ['present', 'planned', 'planned', 'planned'],
  ],
  [
    'its links stand at its lines',
    '# L<S/A>\nis 1,\n1;\n# L<S/B>\nis 2,\n2;\nok 3;\n',
    [
      [2, 'A'],
      [5, 'B'],
      [7, 'C'],
    ],
    ['present', 'present', 'planned'],
  ],
  [
    'each of its lines starts a test',
    '# L<S/A>\nok 1;\n# L<>\nok 2;\n# L<S/A>\nok 3;\n',
    [
      [2, 'A'],
      [4, 'A'],
    ],
    ['present', 'planned'],
  ],
  [
    'smartlinks has counted the lines',
    '# L<S/A>\nok 1;\nok 2;\n# L<S/B>\nok 3;\n',
    [
      [1, 'A', 2],
      [3, 'B', 5],
    ],
    ['present', 'planned'],
  ],
])('a list is new if %s', async (_, text, requests, expected) => {
  expect((await inserted('a.t', text, requests)).answers).toEqual(expected);
});

describe('on generated files', () => {
  const FILES_EACH = 15;
  const TESTS_EACH = 8;
  const SHAPES = {
    'a.t': {
      head: 'use Test;',
      mark: '#',
      tests: (n) => [`ok t${n};`, `is t${n},\n  1;`, `subtest 't${n}' => {\n  ok 1;\n}`],
    },
    'a.js': {
      head: 'a();',
      mark: '//',
      tests: (n) => [`it('t${n}', () => {});`, `it('t${n}', () => {\n  a(\`\n\`);\n});`],
    },
    'a_test.go': {
      head: 'package a',
      mark: '//',
      tests: (n) => [`func Test_t${n}(t *T) {}`, `func Test_t${n}(t *T) {\n\ta()\n}`],
    },
  };

  function randomFrom(seed) {
    let state = seed;
    return (choices) => {
      state = (state * 48271) % 2147483647;
      return choices[state % choices.length];
    };
  }

  const lineOf = (text, number) => text.split('\n').findIndex((line) => line.includes(`t${number}`)) + 1;

  function sectionsOver(file, text, number, options) {
    const line = lineOf(text, number);
    const over = scanTest(file, text, options).links.filter(
      (link) => link.snippetStart <= line && line <= link.snippetEnd,
    );
    return over.map(({ section }) => section);
  }

  const cases = Object.keys(SHAPES).flatMap((file) => ['link', 'test'].map((snippets) => [file, snippets]));

  test.each(cases)('%s, by %s: only the asked tests get links, and only once', async (file, snippets) => {
    const pick = randomFrom(file.length * 1000 + snippets.charCodeAt(0));
    const { head, mark, tests } = SHAPES[file];
    const numbers = Array.from({ length: TESTS_EACH }, (_, number) => number);
    for (let round = 0; round < FILES_EACH; round++) {
      const leads = ['', '', '\n', `${mark} Why.\n`, `${mark} L<S/C>\n`];
      const before = `${[head, ...numbers.map((number) => pick(leads) + pick(tests(number)))].join('\n')}\n`;
      const asked = numbers.map(() => pick([[], ['A'], ['B'], ['A', 'B']]));
      const requests = numbers.flatMap((number) => asked[number].map((name) => [lineOf(before, number), name]));

      const { text } = await inserted(file, before, requests, { snippets });
      for (const number of numbers) {
        const expected = new Set([...sectionsOver(file, before, number, { snippets }), ...asked[number]]);
        expect([text, number, new Set(sectionsOver(file, text, number, { snippets }))]).toEqual([
          text,
          number,
          expected,
        ]);
      }
      const again = await inserted(file, text, requests, { snippets });
      expect([before, again.text, again.answers]).toEqual([before, text, requests.map(() => 'present')]);
    }
  });
});

test('of two tests with one link, each request finds its own', async () => {
  const before = 'is 1,\n1,\n1;\nis 2,\n2,\n2;\nok 3;\nok 4;\n';
  const requests = [
    [1, 'A'],
    [4, 'A'],
    [7, 'A'],
    [8, 'A'],
  ];
  const first = await inserted('a.t', before, requests);
  const { outcomes } = await inserted('a.t', first.text, requests);
  expect(outcomes.map(({ link }) => link.line)).toEqual([1, 5, 9, 11]);
});

test('a list whose links stand at its lines, in the middle of their tests, is new', async () => {
  const text = '# L<S/A>\nis 1,\n1;\n# L<S/B>\nis 2,\n2;\nis 3,\n3;\n';
  const { answers } = await inserted('a.t', text, [
    [3, 'A'],
    [6, 'B'],
    [8, 'C'],
  ]);
  expect(answers).toEqual(['present', 'present', 'planned']);
});

test('a list is known again though most of it was refused', async () => {
  const before = `ok 1;\nok 2;\nok 3;\n${'f(1);\n'.repeat(9)}`;
  const requests = [1, 3, 8, 9, 10, 11].map((line) => [line, line === 1 ? 'A' : 'B']);
  const { text } = await inserted('a.t', before, requests);
  expect((await inserted('a.t', text, requests)).edits).toEqual([]);
});

test('a request that was refused is not taken for the one above it when the list is sent again', async () => {
  const before = 'package a\n\nfunc TestC(t *T)     { a() }\nfunc TestDlong(t *T) { a() }\n';
  const requests = [
    [3, 'A'],
    [4, 'A'],
  ];
  const first = await inserted('a_test.go', before, requests, { snippets: 'test' });
  const second = await inserted('a_test.go', first.text, requests, { snippets: 'test' });
  expect([second.answers, second.edits]).toEqual([['present', STALE], []]);
});
