import fc from 'fast-check';
import { LANGUAGES } from '../../src/language/languages.ts';
import { Scan } from '../../src/scan/scan.ts';
import { FUZZ, textFrom } from '../support/documents.js';

const found = (file, text) =>
  new Scan(file, text).tests.map(({ name, line, end }) => `${name.join('*')} ${line}-${end}`);

test.each([
  [
    'a.ts',
    "test.each`\n a | b\n`('adds $a', () => {\n  /[)]/.test('x');\n});\n// it('no')\nit(name + ' too', f);",
    ['adds * 1-5', '* too 7-7'],
  ],
  ['a.js', "describe.skipIf(x)(Foo.name, () => {\n  it('it\\'s 100%', () => `\n}`);\n});", ['* 1-4', "it's 100% 2-3"]],
  ['a.py', 'class Helper:\n  pass\n@a(\n1)\n@b\nasync def test_a(\n):\n  x = [\n1]\n\n# end\ny = 1', ['test_a 3-9']],
  [
    'a.go',
    'func TestA(t *testing.T) {\n\tt.Run(fmt.Sprintf("n=%d", n), func() {\n\t})\n}\nfunc helper() {}',
    ['TestA 1-4', 'n=* 2-3'],
  ],
  [
    'a.rs',
    'mod a {\n  fn helper() {}\n  #[tokio::test]\n  async fn b() {\n    r#"}"#;\n  }\n}\nmod c {}',
    ['a 1-7', 'b 3-6'],
  ],
  [
    'A.java',
    'class A {\n  @ParameterizedTest\n  @ValueSource(ints = {1})\n  void b(int n) {\n  }\n  void c() {}\n}',
    ['A 1-7', 'b 2-5'],
  ],
  [
    'a.rb',
    'class ATest < Minitest::Test\n  def test_a\n    x = <<~T\nend\n    T\n  end\nend',
    ['ATest 1-7', 'test_a 2-6'],
  ],
  ['a.t', 'use strict;\nsubtest "a $b" => sub {\nis <<E, 1;\n}\nE\n};\n\n=pod\n\nsubtest c => sub {};', ['a * 2-6']],
  ['a.rakutest', "subtest 'a' => {\n  subtest {\n  }, 'b';\n}", ['a 1-4', '* 2-3']],
])('%s: %j', (file, text, expected) => {
  expect(found(file, text)).toEqual(expected);
});

test('in any text, tests lie inside the file and inside their groups, and masking moves nothing', () => {
  const pieces = [
    'it(',
    'subtest ',
    'def test_a',
    'class Test',
    'fn a',
    '#[test]',
    't.Run(',
    '@test ',
    '"',
    "'",
    '`',
    '/',
    '#',
    '/*',
    '(',
    ')',
    '{',
    '}',
    '\n',
    '\n  ',
    ',',
    '\\',
    '<<E',
    '\nE\n',
  ];
  fc.assert(
    fc.property(textFrom(pieces), fc.constantFrom(...LANGUAGES), (text, language) => {
      const lengths = (some) => some.split('\n').map(({ length }) => length);
      expect(lengths(new Scan('', text, language).code)).toEqual(lengths(text));
      for (const { line, end, parent } of new Scan('', text, language).tests) {
        expect(line).toBeLessThanOrEqual(end);
        expect(end).toBeLessThanOrEqual(parent?.end ?? lengths(text).length);
      }
    }),
    FUZZ,
  );
});
