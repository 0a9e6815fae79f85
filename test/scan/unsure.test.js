import { Scan } from '../../src/scan/scan.ts';

/** Each doubt's reason, and the text that it is about. */
const doubts = (file, text) =>
  new Scan(file, text).unsure.map(({ from, to, reason }) => [reason, text.slice(from, to)]);

test.each([
  ['a.js', 'a;\nb = "c\nd;', [['a literal is never closed on line 2', '"c\nd;']]],
  ['a.js', 'a;\n/* b\nc', [['a comment is never closed on line 2', '/* b\nc']]],
  ['a.js', 'a = <b>c', [['a literal is never closed on line 1', '<b>c']]],
  ['a.sh', 'a\ncat <<B\nc', [['a here-document is never closed on line 2', '<<B\nc']]],
  ['a.raku', 'a;\n=begin b\nc', [['a comment is never closed on line 2', '=begin b\nc']]],
  ['a.raku', 'a #`( b', [['a comment is never closed on line 1', '#`( b']]],
  ['a.c', 'a;\n#if 0\nb', [['a comment is never closed on line 2', '#if 0\nb']]],
  ['a.go', 'a()\nb(\nc{}', [['a bracket has no partner on line 2', '(\nc{}']]],
  ['a.go', 'a[]\n}\n)', [['a bracket has no partner on line 2', '}\n)']]],
  ['a.go', '(a{\n)b}', [['a bracket has no partner on line 2', ')b}']]],
  ['a.c', '{', [['a bracket has no partner on line 1', '{']]],
  ['a.sh', 'case a in b) c;; esac', []],
  ['a.lua', 'a(', []],
  ['a.pl', 'f /(a)/;\nb', [['a slash may divide or start a pattern on line 1', '/(a)/']]],
  ['a.pl', 'f /a/;\nb', []],
  ['a.pl', 'f /"/;\nb', [['a slash may divide or start a pattern on line 1', '/"/;\nb']]],
  // A quote that spans lines may be where the misreading began.
  ['a.pl', "# a\n'b'; 'c\nd'; 'e\nf';\n)", [['a bracket has no partner on line 5', "'c\nd'; 'e\nf';\n)"]]],
  ['a.pl', 'm/a\n/;\n)', [['a bracket has no partner on line 3', 'm/a\n/;\n)']]],
  ['a.pl', "<<A;\nb\nA\n) 'c\n'", [['a bracket has no partner on line 4', ") 'c\n'"]]],
  ['a.pl', "'a\n'; f /(b)/;", [['a slash may divide or start a pattern on line 2', '/(b)/']]],
  [
    'a.js',
    ')\n"',
    [
      ['a bracket has no partner on line 1', ')\n"'],
      ['a literal is never closed on line 2', '"'],
    ],
  ],
])('in %s, %j has the doubts %j', (file, text, expected) => expect(doubts(file, text)).toEqual(expected));

test('a doubt holds from its first character to its last', () => {
  const scan = new Scan('a.pl', 'f /(a)/;');
  expect([1, 2, 6, 7].map((offset) => scan.unsureAt(offset) !== undefined)).toEqual([false, true, true, false]);
});

test('the tests below an opener with no closer are still found, but not those in a comment with none', () => {
  const count = (file, text) => new Scan(file, text).tests.length;
  expect(count('a.js', "`a\nit('b', f);")).toBe(1);
  expect(count('a.rb', "a <<B\nit 'c' do\nend")).toBe(1);
  expect(count('a.js', "/* a\nit('b', f);")).toBe(0);
});

test.each([
  ['a.raku', '｢\n'],
  ['a.sh', 'cat <<A\n'],
  ['a.js', '`${'],
])('in %s, countless openers %j end as one literal, in doubt', (file, opener) => {
  const text = opener.repeat(20_000);
  const { literals, unsure } = new Scan(file, text);
  expect(literals).toMatchObject([{ to: text.length }]);
  expect(unsure.length).toBeLessThan(5000);
  expect(unsure[0].from).toBeLessThan(opener.length);
});

test.each([
  ['a.js', 'a;\nf(`\n\n`);\n/*\n*/ b;\n// c\nd;', ['', '', 'literal', 'literal', '', 'comment', '', '']],
  ['a.py', 'a = \\\r\n  1  # \\\nb', ['', 'line above', '']],
  ['a.pl', 'f <<A;\nb\nA\nc;\n=pod\n\n=cut\nd', ['', 'literal', 'literal', '', '', 'comment', 'comment', '']],
  ['a.php', 'a\n<?php\nb;\n?>\n<?php c', ['', 'literal', '', '', 'literal']],
  ['a.js', 'a;\nb = "\nc', ['', '', 'on line 2']],
])('in %s, what is in the way of a new line above each of %j is %j', (file, text, expected) => {
  const scan = new Scan(file, text);
  const obstacles = scan.codeLines.map((_, index) => scan.obstacleAbove(index + 1));
  expect(obstacles).toEqual(expected.map((end) => (end ? expect.stringMatching(`${end}$`) : undefined)));
});

test.each([
  ['a.js', '// X', []],
  ['a.js', 'X', []],
  ['a.js', '/* X */', ['/*', '*/']],
  ['a.js', '`a\n// X`', ['`', '\\', '$', '@', '{']],
  ['a.rs', '"a\n// X"', ['"', '\\']],
  ['a.py', 'r"""X"""', ['"""', '\\']],
  ['a.raku', '#`(( X ))', ['((', '))']],
  ['a.scm', '#| X |#', ['#|', '|#']],
  ['a.pl', 'f <<A\n# X\nA', []],
  ['a.java', '// X', ['\\u']],
  ['a.php', '<?php\n/* X */', ['?>', '/*', '*/']],
  ['a.xml', '<!-- X -->', ['--', '<!--', '-->']],
])('in %s, at the X of %j, %j cannot be written', (file, text, expected) => {
  const lines = text.split('\n');
  const index = lines.findIndex((line) => line.includes('X'));
  const hazards = new Scan(file, text).hazardsAt(index + 1, lines[index].indexOf('X'));
  expect(hazards).toEqual(['\u2028', '\u2029', ...expected]);
});
