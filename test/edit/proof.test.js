import { looseLink } from '../../src/edit/link-text.ts';
import { faultInLinks, faultInMeaning } from '../../src/edit/proof.ts';
import { Scan } from '../../src/scan/scan.ts';

const fault = (file, before, after) => faultInMeaning(new Scan(file, before), new Scan(file, after));

test.each([
  ['a.js', "it('a', () => {});\nb(`c`);\n", "// L<S/A>\n\nit('a', () => {});\n\t// L<>\nb(`c`);\n"],
  ['a.js', 'a(/* L<S/A> */ 1);\n', 'a(/* L<S/Longer> */ 1);\n'],
  ['a.t', "#?rakudo todo 'a'\nok 1;\n", "# L<S/A>\n#?rakudo todo 'a'\nok 1;\n"],
])('in %s, comments change nothing of %j', (file, before, after) => {
  expect(fault(file, before, after)).toBeUndefined();
});

test.each([
  ['language', 'a.t', 'ok 1;\n', '# use strict;\nok 1;\n'],
  ['literals', 'a.js', 'a(`\n`);\n', 'a(`\n// L<S/A>\n`);\n'],
  ['literals', 'a.js', 'a(`b`);\n', 'a(`c`);\n'],
  ['code', 'a.js', '/* a */\nb();\n', '/* */ a */\nb();\n'],
  ['code', 'a.c', 'a();\nb();\n', 'a();\n// L<S/A> \\\nb();\n'],
  [
    'tests',
    'a.php',
    '<?php class ATest {\n/** @test */\nfunction a() {}\n}',
    '<?php class ATest {\n/** a */\nfunction a() {}\n}',
  ],
  [
    'tests',
    'a.py',
    'class TestA:\n  def test_a(): 1\n  def test_b(): 1\n',
    'class TestA:\n  def test_a(): 1\ndef test_b(): 1\n',
  ],
  ['skip marks', 'a.t', "#?rakudo todo 'a'\nok 1;\n", "#?rakudo skip 'a'\nok 1;\n"],
  ['skip marks', 'a.t', "#?rakudo 1 todo 'a'\nok 1;\n", "#?rakudo 2 todo 'a'\nok 1;\n"],
  ['unsure parts', 'a.js', 'a();\n/* b */\n', 'a();\n/* b\n'],
])('a change of the %s is seen in %s with %j', (part, file, before, after) => {
  expect(fault(file, before, after)).toBe(`the edit would change the file's ${part}`);
});

describe('the links that are read back', () => {
  const [a, b] = ['L<S/A>', 'L<S/B>'].map(looseLink);

  test.each([
    ['one is missing', [a]],
    ['one more is read', [a, b, b]],
    ['they are in another order', [b, a]],
    ['one names something else', [a, a]],
    ['one is of another kind', [a, { ...b, kind: 'todo' }]],
    ['one cannot be read', [a, { ...b, malformed: 'no end' }]],
  ])('are wrong if %s', (_, read) => {
    expect(faultInLinks([a, b], read)).toBe('the link would not be read back as it was written');
  });

  test('keep the live code that they had', () => {
    const dead = { ...b, live: false };
    expect(faultInLinks([a, b], [a, dead])).toBe('L<S/B> would have no code that runs below it');
    expect(faultInLinks([a, dead], [a, dead])).toBeUndefined();
  });
});
