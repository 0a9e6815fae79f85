import { Scan } from '../../src/scan/scan.ts';

/** A group is in brackets, `*` is a hole in a name, and `>` shows depth. */
function described({ kind, name, line, end, parent }) {
  let depth = '';
  for (let above = parent; above; above = above.parent) depth += '>';
  return `${depth}${kind === 'group' ? `[${name.join('*')}]` : name.join('*')} ${line}-${end}`;
}

test.each([
  [
    'a.ts',
    "test.each`\n a | b\n`('adds $a', () => {\n  /[)]/.test('x');\n});\n// it('no')\nit(name + ' too', f);",
    ['adds * 1-5', '* too 7-7'],
  ],
  [
    'a.js',
    "describe.skipIf(x)(Foo.name, () => {\n  it('it\\'s 100%d', () => `\n}`);\n});",
    ['[*] 1-4', ">it's 100%d 2-3"],
  ],
  ['a.js', "it.each([\n[1]]).only (\n'%s: %#, $a.b %-5.2f', f\n)", ['*: *, * * 1-4']],
  [
    'a.js',
    "it('a' + 'b'+\"c\" + f(1, 'd') + e[0] + `f${g}`, h); it('', f); it(/a/, f)",
    ['abc*f* 1-1', '* 1-1', '* 1-1'],
  ],
  ['a.js', "describe('a', () => { it('b', f); it('c', f); });\nit('d', f)\n", ['[a] 1-1', '>b 1-1', '>c 1-1', 'd 2-2']],
  [
    'a.js',
    "function it(a) {}\ntest.beforeEach(f); a.test('b'); split('c'); t.test('d', f); Deno.test('e', f)",
    ['d 2-2', 'e 2-2'],
  ],
  [
    'a.js',
    "test('a', () => {\n  test.skip(isSlow, 'b');\n  test.fixme();\n});\ntest.skip(name, f)",
    ['a 1-4', '* 5-5'],
  ],
  ['a.js', "it('a', () => {\n  f(\nit('b', f);", ['a 1-2', 'b 3-3']],
  ['a.js', "it('a', f)\n(b)", ['* 1-2']],
  [
    'a.py',
    'class Helper:\n  pass\n@a(\n1)\n\n@b\nasync def test_a(\n):\n  x = [\n1]\n\n# end\nend = 1',
    ['test_a 3-10'],
  ],
  [
    'a.py',
    'class A:\n  class B:\n    def test_a(self):\n      """b\nc"""\n      d = \\\n1\n  e = 1\nclass TestC(D): pass',
    ['[A] 1-8', '>[B] 2-7', '>>test_a 3-7', '[TestC] 9-9'],
  ],
  [
    'a.py',
    '@pytest.fixture\ndef test_a(): pass\ndef b():\n  def test_c(): pass\ndef test_d():\n  @fixture\n  def test_e(): pass',
    ['test_d 5-7'],
  ],
  [
    'a.go',
    'func TestA(t *testing.T) {\n\tt.Run(fmt.Sprintf("n=%d", n), func() {\n\t})\n}\nfunc Testify() {}\nfunc TestMain(m M) {}',
    ['TestA 1-4', '>n=* 2-3'],
  ],
  [
    'a.go',
    'var _ = Describe("a", func() {\n\tIt("b%d", f)\n})\nfunc (s *S) TestC() {\n}',
    ['[a] 1-3', '>b%d 2-2', 'TestC 4-5'],
  ],
  [
    'a.rs',
    'mod a {\n  fn helper() {}\n  #[tokio::test]\n  async fn b() {\n    r#"}"#;\n  }\n}\nmod c {}',
    ['[a] 1-7', '>b 3-6'],
  ],
  [
    'a.rs',
    '#[cfg(a)] use b;\n#[test]\nfn c() -> R<[u8; 2]>\nwhere\n  D: E\n{\n}\n#[test] fn f() {} fn g() {}',
    ['c 2-7', 'f 8-8'],
  ],
  ['a.rs', '#[test]\nfn a() {\n  b\nfn c()', ['a 1-3']],
  [
    'A.java',
    'class A {\n  @Mock B b;\n  @ParameterizedTest\n  @ValueSource(ints = {1})\n  void b(int n)\n  throws E {\n  }\n  @BeforeTest void c() {}\n}',
    ['[A] 1-9', '>b 3-7'],
  ],
  [
    'A.java',
    'public void testA() {}\nvoid testB(int c) {}\n@Test abstract void d();\n@TestFactory\nStream<T> e() {}',
    ['testA 1-1', 'd 3-3', 'e 4-5'],
  ],
  [
    'a.kt',
    'class A {\n  @Mock val a = 1\n  @Test\n  fun `b c`() =\n    d()\n  @Test fun e() = f() }\nfun g() {}',
    ['[A] 1-6', '>b c 3-5', '>e 6-6'],
  ],
  [
    'a.rb',
    'class ATest < Minitest::Test\n  def test_a\n    x = <<~T\nend\n    T\n  ensure\n    b\n  end\nend',
    ['[ATest] 1-9', '>test_a 2-8'],
  ],
  [
    'a.rb',
    'RSpec.describe A::B do\n  it "a #{b}" do\n  end\n  it { c }\n  context = 1\nend',
    ['[A::B] 1-6', '>a * 2-3', '>* 4-4'],
  ],
  [
    'a.t',
    'use strict;\nsubtest "a $b" . $c => sub {\nis <<E, 1;\n}\nE\n};\n\n=pod\n\nsubtest c => sub {};',
    ['a * 2-6'],
  ],
  ['a.t', 'use strict;\nsubtest(a => sub {\n}, 1\n);\nsub subtest {}\n$b->subtest;', ['a 2-4']],
  ['a.rakutest', "subtest 'a' ~ 'b' => {\n  subtest {\n  }, 'b';\n}", ['ab 1-4', '>* 2-3']],
  ['a.bats', '@test "a $b" {\n  case c in d) e;; esac\n}', ['a * 1-3']],
  ['a.cpp', '#define A(b) \\\n  TEST(C, b)\nTEST_F(D, E)\n{\n}\nTYPED_TEST(F, G) {}', ['D.E 3-5', 'F.G 6-6']],
  [
    'a.cpp',
    'TEST_CASE_METHOD(F<int>, "a" "b", "[c]") {\n  SECTION("d") {\n  }\n  DYNAMIC_SECTION("e" << f) {}\n}\nSCENARIO("g") { GIVEN("h") {} }',
    ['ab 1-5', '>d 2-3', '>e* 4-4', 'g 6-6', '>h 6-6'],
  ],
  ['a.cpp', 'TEST_SUITE("a") {\n  TEST_CASE("b") { SUBCASE("c") {} }\n}', ['[a] 1-3', '>b 2-2', '>>c 2-2']],
  [
    'a.cs',
    '[TestClass]\npublic class A\n{\n  [Theory]\n  [InlineData(1)]\n  public async Task B<T>(T c)\n  {\n  }\n  [Category("d"), Test] public void E() =>\n    F();\n  [SetUp] public void G() {}\n  [TestMethod] public void H() {}\n}',
    ['[A] 1-13', '>B 4-8', '>E 9-10', '>H 12-12'],
  ],
  [
    'a.php',
    '<?php\nfinal class A {\n  #[Test]\n  #[Data([1])]\n  public function b(): void {\n  }\n  /** @test */\n  public function c() {}\n  function testD() {}\n  /** @testdox e */\n  function e() {}\n  private function testF() {}\n  #[G]\n  /** @test */\n  function h() {}\n}',
    ['[A] 2-16', '>b 3-6', '>c 8-8', '>testD 9-9', '>h 13-15'],
  ],
  [
    'a.php',
    "<?php\ndescribe('a', function () {\n  it('b', fn () => 1)\n    ->with([1])\n    ->group('c');\n});\n$d->test('e');",
    ['[a] 2-6', '>b 3-5'],
  ],
  ['a.cpp', 'TEST(A,B){}\nTEST_CASE ("c") {\n  SECTION ("d") {}\n}', ['A.B 1-1', 'c 2-4', '>d 3-3']],
  ['a.js', "it.each(a).skipIf(b)('c', f);\ntest.skip(name, () => g('h', i()));", ['c 1-1', '* 2-2']],
  ['a.rs', 'mod a\n\n{ #[test] fn b() {} }', ['[a] 1-3', '>b 3-3']],
  ['a.rb', "it('a') do\nend", ['a 1-2']],
  ['a.py', 'def  a():\n  def test_b(): pass', []],
  ['a.cs', '#region A\n[Fact]\n#if B\n[Trait(1)]\n#endif\npublic void C() {}', ['C 2-6']],
  ['a.go', 'var _ = DescribeTable("a", f,\n\tEntry("b", 1),\n)', ['[a] 1-3', '>b 2-2']],
  ['a.lua', "it('a', f)", []],
])('%s: %j', (file, text, expected) => {
  expect(new Scan(file, text).tests.map(described)).toEqual(expected);
});

test('tests that are nested without end are refused', () => {
  const nested = (depth) => new Scan('a.js', `${'it("a", () => {\n'.repeat(depth)}${'})'.repeat(depth)}`).tests;
  expect(nested(100)).toHaveLength(100);
  expect(() => nested(101)).toThrow('tests are nested deeper');
});

test('a line is in the innermost test that has it, and a comment is at the test below it', () => {
  const text =
    "// 1\n\ndescribe('a', () => {\n  // 4\n  it('b', () => {\n    // 6\n  });\n  // 8\n  f();\n  it('c', f); // 10\n});\n// 12";
  const scan = new Scan('a.js', text);
  const names = (find) => scan.codeLines.map((_, index) => find(index + 1)?.name[0] ?? '-').join('');
  expect(names((line) => scan.testAround(line))).toBe('--aabbbaaca-');
  expect(names((line) => scan.testAtComment(line))).toBe('aaabbbbaaca-');
});
