import fc from 'fast-check';
import { readCitation } from '../../src/syntax/duvet/citation.ts';
import { scanTest } from '../../src/syntax/scan.ts';
import { FUZZ, lines, matcherFor, textFrom } from '../support/documents.js';
import { project } from '../support/project.js';
import { RFC } from '../support/rfc.js';

const URL = 'https://www.rfc-editor.org/rfc/rfc9999';
const CONFIG =
  '[[source]]\npattern = "src/*.rs"\n\n[[source]]\npattern = "src/*.py"\ntype = "test"\ncomment-style = { meta = "#@", content = "#>" }\n';
const made = (files) =>
  project({ '.duvet/config.toml': CONFIG, '.duvet/specifications/www.rfc-editor.org/rfc/rfc9999.txt': RFC, ...files });
const cite = (section, ...quote) => lines(`//= ${URL}#${section}`, ...quote.map((line) => `//# ${line}`), 'go();');
const TODO = `target = "${URL}#section-1"\n\n[[TODO]]\nquote = '''\nPadding is OPTIONAL.\n'''\ntracking-issue = "7"\n`;

test('annotations of every kind and style are links, and only tests make text tested', () => {
  const scratch = made({
    'src/a.rs': lines(
      '//=====',
      `//= ${URL}#1`,
      '//# arrives while it is',
      '//# idle .',
      'fn a(',
      '  x: u8,',
      ') {',
      '}',
      '#[test]',
      'fn b() {',
      `  //= ${URL}.txt#section-1`,
      '  //= type=test',
      '  //# A sender MUST number',
      '  check();',
      '}',
    ),
    'src/b.py': lines(
      '#@ https://datatracker.ietf.org/doc/html/rfc9999#A',
      '#> Padding is OPTIONAL',
      'def test_a():',
      '    assert 1',
    ),
    '.duvet/exceptions/a.toml': `target = "${URL}#section-1.1"\n\n[[exception]]\nquote = "Numbers MUST NOT repeat"\nreason = "<b>why</b>"\n`,
  });
  const { links, requirements } = scratch.report('--requirements');
  expect(links).toMatchObject([
    { kind: 'exception', line: 3, reason: '<b>why</b>', match: 'exact' },
    { kind: 'implementation', line: 2, snippetEnd: 8, match: 'exact', target: { from: 15, to: 24 } },
    { kind: 'test', line: 11, snippetEnd: 15, match: 'exact' },
    { kind: 'test', line: 1, snippetEnd: 4, match: 'exact' },
  ]);
  expect(requirements.map(({ level, state }) => `${level} ${state}`)).toEqual([
    'MUST tested',
    'SHOULD untested',
    'MUST excused',
    'MAY tested',
  ]);
  scratch.run();
  expect(scratch.read('html/www.rfc-editor.org/rfc/rfc9999.html')).toMatch(
    /Show the implementation from src\/a.rs.*exception<\/span> &lt;b>why/s,
  );
});

test('block comments of C are read, and only with --duvet', () => {
  const scratch = project({
    'specs/a.md': '# A, b\n\nIt **MUST** hold.\n',
    't/a.c': 'x\n  *= 2;\n/**\n *= specs/a.md#a-b\n *# It **MUST** hold.\n */\nf();\n',
  });
  expect(
    [[], ['--duvet']].map((flags) => scratch.report('--ext', 'c', ...flags).links.map(({ match }) => match)),
  ).toEqual([[], ['exact']]);
});

test('a quote that is one edit off gets a warning, and is mended only if its words are the same', () => {
  const scratch = made({
    'src/a.rs':
      cite('section-1.1', 'Numbers MUST NOT repeat within 1025 frames.') +
      cite('section-1', 'A sender   MUST, number', 'each frame'),
  });
  expect(scratch.run('--check')).toMatchObject({ status: 0, stderr: expect.stringContaining('[-1025-] {+1024+}') });
  expect(scratch.run('--fix', '--strict').status).toBe(1);
  expect(scratch.read('src/a.rs')).toBe(
    cite('section-1.1', 'Numbers MUST NOT repeat within 1025 frames.') +
      cite('section-1', 'A sender   MUST number', 'each frame'),
  );
});

test('text that moves is followed, in comments and in TOML, and --since sees text that changes', () => {
  const scratch = made({
    'src/a.rs': cite('1', 'Padding is OPTIONAL.') + cite('1.1', 'within 1024 frames'),
    '.duvet/todos/a.toml': TODO,
  });
  const file = '.duvet/specifications/www.rfc-editor.org/rfc/rfc9999.txt';
  scratch.commit('Start', {
    [file]: RFC.replace('   Padding is OPTIONAL.\n', '').replace('   idle.\n', '   idle.\n\n   Padding is OPTIONAL.\n'),
  });
  scratch.commit('Move', { [file]: RFC.replace('1024', '4096') });
  expect(scratch.report('--since', 'HEAD~1').drift).toMatchObject([
    { diff: expect.stringContaining('[-1024-] {+4096+}') },
  ]);
  expect(scratch.run('--fix').stderr).toMatch(/the rule changed[^]*mended 2 links/);
  expect(scratch.read('src/a.rs')).toBe(cite('A', 'Padding is OPTIONAL.') + cite('1.1', 'within 1024 frames'));
  expect(scratch.read('.duvet/todos/a.toml')).toBe(TODO.replace(']]\n', `]]\ntarget = "${URL}#appendix-A"\n`));
});

test.each([
  [{ 'src/a.rs': `//= ${URL}#1\n//= type=tset\nf();\n` }, 1, 'its type must be'],
  [{ 'src/a.rs': '//= type=test\n//# Words.\nf();\n' }, 1, 'names no document'],
  [{ 'src/a.rs': cite('1').replace('9999', '1234') }, 1, 'as .duvet/specifications/www.rfc-editor.org/rfc/rfc1234.txt'],
  [{ '.duvet/todos/a.toml': '[[TODO]]\nquote = \n' }, 2, 'a.toml: line 2: cannot be read: not valid TOML'],
  [{ '.duvet/config.toml': '[[' }, 2, 'config.toml: line 1'],
])('bad input %# gets a message', (files, status, message) => {
  expect(made(files).run('--check')).toMatchObject({ status, stderr: expect.stringContaining(message) });
});

test('any text gives links whose spans are where they say', () => {
  const pieces = [
    '\n',
    '\n',
    '//= ',
    '//# ',
    ' *= ',
    ' *# ',
    '/*',
    '*/',
    'a.md#b',
    `${URL}#1`,
    'type=test',
    'reason=',
    'word ',
    ' ',
    '{',
    '}',
    '😀',
    '#= ',
  ];
  fc.assert(
    fc.property(textFrom(pieces), (text) => {
      const all = text.split('\n');
      for (const { spans, line, snippetEnd } of scanTest('a.rs', text, { citations: {} }).links) {
        expect(snippetEnd).toBeGreaterThanOrEqual(line);
        for (const span of spans) expect(all[span.line - 1].slice(span.start, span.end)).toBe(span.text);
      }
    }),
    FUZZ,
  );
});

test('any stretch of a section is found exactly, and with one letter changed tolerantly', async () => {
  const matcher = await matcherFor({ 'rfc9999.txt': RFC });
  const words = RFC.split('\n').slice(27, 32).join(' ').trim().split(/ +/);
  const match = (quote) => matcher.resolve(readCitation(`${URL}#1.1 ${quote}`)).match;
  fc.assert(
    fc.property(fc.nat(words.length - 4), fc.integer({ min: 4, max: 20 }), fc.nat(), (from, length, at) => {
      const quote = words.slice(from, from + length).join(' ');
      const letters = [...quote.matchAll(/\w/g)];
      const { index } = letters[at % letters.length];
      expect([match(quote), match(`${quote.slice(0, index)}Q${quote.slice(index + 1)}`)]).toEqual([
        'exact',
        'tolerant',
      ]);
    }),
    FUZZ,
  );
});

test.each([
  [[`//= ${URL}#1 and more`, '//# A sender'], 'unread-link 1'],
  [[`go(); //= ${URL}#1`, '//# A sender'], 'unread-link 1'],
  [[`// = ${URL}#1`, '// # A sender'], 'unread-link 1'],
  [[`///= ${URL}#1`, '///# A sender'], 'unread-link 1'],
  [[`//= ${URL}#1`, '', '//# Words that it lacks'], 'unread-link 3'],
  [[`//= ${URL}#1`, '//# A sender', '// why', '//# and words that it lacks'], 'unread-link 4'],
  [[`//= ${URL}#1`, '//= typ=test', '//# A sender'], 'text-after-link 1'],
  [[`//= ${URL}#1`, '//# A sender', '', `//= ${URL}#1`, '//# A sender', '#[test]', '//# no quote'], ''],
  [['// = https://example.org/unknown'], ''],
])('no part of %j is silently ignored', (written, expected) => {
  const { problems } = made({ 'src/a.rs': lines(...written, 'go();') }).report();
  expect(problems.map(({ rule, line }) => `${rule} ${line}`).join()).toBe(expected);
});
