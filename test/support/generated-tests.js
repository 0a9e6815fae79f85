import fc from 'fast-check';

const one = (...choices) => fc.constantFrom(...choices);
const some = (piece, separator = '', minLength = 0) =>
  fc.array(piece, { minLength, maxLength: 4 }).map((pieces) => pieces.join(separator));
const row = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));

/** What misleads a scanner when it stands in a literal or a comment. */
const BAIT = ['a', ' ', '(', ')', '[', '}', ';', '# ', '// ', '/* ', ' */', '"', "'", '`', 'é😀', '<<E', ' it('];
const DECOYS = ["\nit('no', () => {\n", '\ndef test_no():\n', '\nfunc TestNo() {\n', '\n#[test]\n', '\nend\n', '\n\n'];

/** Text with none of some characters, and with some more pieces. */
const text = (without, ...more) =>
  some(
    fc.oneof(
      one(...[...BAIT, ...DECOYS].filter((piece) => ![...without].some((character) => piece.includes(character)))),
      ...more.map((piece) => row(piece)),
    ),
  );
const quote = (open, close, without, ...more) => row(open, text(without, ...more), close);
const escaped = (mark, ...more) => quote(mark, mark, `${mark}\n`, `\\${mark}`, '\\\\', ...more);

/** A value: a plain one, or one that has a value in it. */
const values = (plain, nested = () => []) =>
  fc.letrec((tie) => ({ value: fc.oneof({ maxDepth: 3 }, fc.oneof(...plain), ...nested(tie('value'))) })).value;

const SLASH_LINE = quote('// ', '', '\n');
const SLASH_BLOCK = quote('/* ', ' */', '*');
const HASH_LINE = quote('# ', '', '\n');
const SLASH_COMMENT = fc.oneof(SLASH_LINE, SLASH_BLOCK);
const CHARACTER = one("'\"'", "'\\''", "'}'", "'\\\\'", "'/'");

/** Tests whose bodies have statements and comments, with comments between them. */
function suite({ top = '', bottom = '', starts, end, comment, statements, indent = '  ' }) {
  const line = row(indent, fc.oneof(comment, ...statements, row(statements[0], ' ', comment)), '\n');
  const test = row(fc.oneof(...starts.map((start) => row(start))), '\n', some(line), row(indent, statements[0]), end);
  return row(top, some(row(fc.oneof(test, test, comment), one('\n', '\n\n')), '', 1), bottom);
}

const REGEX = row('/x', text('/[()\n', '\\/', '[/"]', '[\\]/]'), '/', one('', 'g', 'is'));

function javascript(extra, statements) {
  const plain = [escaped('"', '\\\n'), escaped("'"), REGEX, one('a / b / c', 'f(a) / 2 / b', 'a++ / 2', 'a[0] / b')];
  const value = values(plain, (inner) => [
    quote('`', '`', '`', '\\`', '\\${', row('${', inner, '}'), row('${{ a: ', inner, ' /* } */ }.a}')),
    row('f(', inner, ',\n', inner, ')'),
    ...extra(inner),
  ]);
  return suite({
    starts: [
      row('it(', escaped("'"), ', () => {'),
      row('test.each([', value, "])('a %s', async function () {"),
      'describe.skip(`a`, () => {',
    ],
    end: '\n});',
    comment: SLASH_COMMENT,
    statements: [
      row('f(', value, ');'),
      row('if (f(a)) ', REGEX, '.test(b);'),
      row('return ', value, ';'),
      ...statements,
    ],
  });
}

const element = (inner) => [
  row('(<a b="\'" c={', inner, '}>', text('<}', row('{', inner, '}'), '<b />', "<b>it's</b>"), '</a>)'),
];

const python = values(
  [escaped('"', '\\\n'), escaped("'"), row('rb', quote("'", "'", "'\né", '\\d')), quote('"""', '"""', '"', '"a')],
  (inner) => [quote("f'''", "'''", "'}", '{{', '{a:#x}', '{a["}"]!r}'), row('f(', inner, ',\n', inner, '\n)')],
);

const rust = values([
  quote('"', '"', '"', '\\"', '\\\n'),
  quote('r#"', '"#', '#', '\\'),
  quote('br"', '"', '"é', '\\'),
  CHARACTER,
  one("b'\"'", "g::<'a, 'b>()"),
]);

const csharp = values(
  [escaped('"'), quote('@"', '"', '"', '""', '\\'), quote('"""a', 'a"""', '"\n', 'a"a'), CHARACTER],
  (inner) => [quote('$@"', '"', '"}', '{{', row('{f(', inner, ')}')), quote('$"', '"', '"}\n', '{a:#,0}', '{f("}")}')],
);

const php = values([
  quote("'", "'", "'", "\\'"),
  quote('"', '"', '"[', '\\"', '{$a["b"]}'),
  quote('<<<EOT\n', '\nEOT', '[', '\nEOTX'),
  quote("<<<'EOT'\n  a", '\n  EOT', '\n'),
]);

const ruby = values(
  [quote("'", "'", "'", "\\'"), quote('%q{', '}', '}', '{a}'), quote('%w[', ']', '['), REGEX, one('@a / 2 / 3', '?"')],
  (inner) => [quote('"', '"', '"', '\\"', row('#{f(', inner, ')}'))],
);

const shell = values([quote("'", "'", "'", '\\'), quote("$'", "'", "'", "\\'"), one('$#', '${#a}', 'a#b')], (inner) => [
  quote('"', '"', '"`', '\\"', row('$(echo ', inner, ')')),
]);

/** Whole test files by extension. */
export const GENERATORS = {
  js: javascript(element, []),
  ts: javascript(() => [], [one('const c = <T>a! / 2;', 'let d: Array<"a" | `b${string}`> = [];')]),
  py: suite({
    starts: ['def test_a():', row('@mark(', python, ')\nasync def test_b(\n    a,\n):')],
    end: '',
    indent: '    ',
    comment: HASH_LINE,
    statements: [row('f(', python, ')'), row('a = 1 + \\\n', python), quote('"""', '"""', '"')],
  }),
  go: suite({
    top: 'package a\n\n',
    starts: ['func TestA(t *testing.T) {', 'func (s *S) TestB() {'],
    end: '\n}',
    comment: SLASH_COMMENT,
    statements: [
      row('f(', fc.oneof(escaped('"'), quote('`', '`', '`', '\\'), CHARACTER), ')'),
      row('t.Run(', escaped('"'), ', func(t *testing.T) {\n  })'),
    ],
  }),
  rs: suite({
    starts: ['#[test]\nfn a() {', row('#[tokio::test]\n', SLASH_LINE, "\n#[ignore]\nasync fn b<'a>() -> R<[u8; 2]> {")],
    end: '\n}',
    comment: fc.oneof(SLASH_COMMENT, row('/* ', SLASH_BLOCK, text('*'), ' */')),
    statements: [row('f(', rust, ');')],
  }),
  java: suite({
    top: 'class ATest {\n',
    bottom: '}\n',
    starts: ['@Test void a() {', row('@ParameterizedTest\n@Source({', escaped('"'), '})\nvoid b(String c) throws E {')],
    end: '\n}',
    comment: SLASH_COMMENT,
    statements: [row('f(', fc.oneof(escaped('"'), quote('"""\n', '"""', '"', '"a', '\\"""a'), CHARACTER), ');')],
  }),
  cs: suite({
    top: 'class ATest {\n',
    bottom: '}\n',
    starts: [
      '[Fact] public void A() {',
      row('[Theory]\n[InlineData(', escaped('"'), ')]\npublic async Task B(int c)\n{'),
    ],
    end: '\n}',
    comment: SLASH_COMMENT,
    statements: [row('F(', csharp, ');')],
  }),
  cpp: suite({
    starts: ['TEST(A, B) {', 'TEST_F(A, C)\n{'],
    end: '\n}',
    comment: SLASH_COMMENT,
    statements: [
      row('f(', fc.oneof(escaped('"'), quote('R"x(', ')x"', '', ')"', '\\'), CHARACTER, one("1'000", 'u8"a"')), ');'),
    ],
  }),
  php: suite({
    top: '<?php\nclass ATest {\n',
    bottom: '}\n',
    starts: ['public function testA(): void\n{', '#[Test]\npublic function b() {'],
    end: '\n}',
    comment: fc.oneof(SLASH_COMMENT, HASH_LINE),
    statements: [row('f(', php, ');')],
  }),
  rb: suite({
    starts: ['def test_a', "it 'a' do"],
    end: '\nend',
    comment: HASH_LINE,
    statements: [row('f(', ruby, ')'), row('f(<<~A, <<-B)\n', text(''), '\n  A\n', text(''), '\n  B')],
  }),
  sh: suite({
    starts: ['a() {'],
    end: '\n}',
    comment: HASH_LINE,
    statements: [row('echo ', shell), row("cat <<'END'\na", text(''), '\nEND'), row('echo \\\n', shell)],
  }),
};
