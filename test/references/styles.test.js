import fc from 'fast-check';
import { findReferences } from '../../src/references/find.ts';
import { STYLE_NAMES } from '../../src/references/setting.ts';
import { stylesOf } from '../../src/references/styles.ts';
import { FUZZ, lines, textFrom } from '../support/documents.js';

const ALL = stylesOf([...STYLE_NAMES]);
const found = (text, file = 'test/a.test.js', styles = ALL) => findReferences(file, text, styles, []);
const sure = (...args) => found(...args).filter(({ isTentative }) => !isTentative);
const shown = ({ origin, link }) =>
  [origin?.name.replace('https://www.rfc-editor.org/rfc/', ''), link.section, link.pattern].filter(Boolean).join(' ');
const inComment = (comment) => sure(`${comment.replace(/^/gm, '// ')}\ntest('a', () => {});\n`).map(shown);

test.each([
  ['See https://a.example/x.html#one.', ['https://a.example/x.html one']],
  ['[it](https://a.example/x#f(1)), too', ['https://a.example/x f(1)']],
  ['<https://a.example/x#a%20b:~:text=c>', ['https://a.example/x a b']],
  [
    '"[...] it waits [a while]\nand "ends" then"\nhttps://a.example/x#a',
    ['https://a.example/x a "it waits" "and ends then"'],
  ],
  ['"on" is its value\nhttps://a.example/x#a', ['https://a.example/x a']],
  ['RFC 9000, Section 7.3.', ['rfc9000 section-7.3']],
  ['RFC 9000,\nSection 7.3', ['rfc9000 section-7.3']],
  ['RFC6265 S5.1.1 Step 6', ['rfc6265 section-5.1.1']],
  ['[RFC0793] §3.1, §3.2 and 3.4', ['rfc793 section-3.1', 'rfc793 section-3.2', 'rfc793 section-3.4']],
  ['RFC 9000 §5, 2 times', ['rfc9000 section-5']],
  ['RFC 1, Section 2 of RFC 3', ['rfc3 section-2']],
  ['RFC 9001 Appendix A.2', ['rfc9001 section-A.2']],
  ['RFC 9000 §2: "a stream has an end"', ['rfc9000 section-2 "a stream has an end"']],
  ['see RFC 4727, 3 times; RFC 3339 section headers', []],
  ['`docs/design.md` §3.1', ['docs/design.md section-3.1']],
  ['docs/design.md#retries, but not README.md#L3', ['docs/design.md retries']],
  ['r[verify a.b] api[impl c+2], not `r[verify d]`', ['r a.b', 'api c']],
  ['**Feature: my-cart, Property 1**\n**Validates: Requirements 1.2, 1.10**', ['my-cart 1.2', 'my-cart 1.10']],
  ['Validates: Requirements 1.1-1.3, 2.1 (and 9.9),\n3', ['1.1', '1.2', '1.3', '2.1', '3']],
  ['_Requirements: 4.1_', ['4.1']],
  ['Requirements tested:\n- 1.1: waits 2.5 s\n- 1.2: ends', ['1.1', '1.2']],
  ['Requirement 1.1 - 5 items; requirement 2 of 3; requirements 3.10.2', ['1.1']],
  ['FR-001/002, NFR-3a and SC-004..SC-006', ['FR-001', 'FR-002', 'NFR-3a', 'SC-004', 'SC-005', 'SC-006']],
  ['FR-AUTH-001, FR-011-307, but not fr-FR, XFR-1 or SC2086', ['FR-AUTH-001', 'FR-011-307']],
  ['Scenario: "Empty cart" at first', ['Empty cart']],
  ['in this Scenario: nothing', []],
])('%j', (comment, expected) => {
  expect(inComment(comment)).toEqual(expected);
});

test('no built-in style reads data', () => {
  const data = 'FR-001 r[verify a] RFC 1 §2 https://a.example/x#y Scenario: z Requirements 1.1 /*--- esid: q ---*/';
  expect(sure(`test('a', () => {\n  f('${data}', \`\n// ${data}\`);\n});\n`)).toEqual([]);
  expect(sure(`@pytest.mark.parametrize("x", ["FR-001"])\ndef test_a(x):\n    pass\n`, 'test_a.py')).toEqual([]);
});

test.each([
  ['a.test.js', "it('logs in (FR-001)', () => {});", 'FR-001'],
  ['test_a.py', 'def test_fr001_logs_in():\n    pass', 'FR-001'],
  ['test_a.py', '@pytest.mark.covers("FR-002")\ndef test_a():\n    pass', 'FR-002'],
  ['a_test.go', 'func TestFR003LogsIn(t *testing.T) {\n}', 'FR-003'],
  ['a.js', '/*---\ndescription: x\nesid: sec-a.b\n---*/\nf();', 'sec-a.b'],
  ['a.html', '<link rel="help" href="https://a.example/x/#dom-a">', 'dom-a'],
])('%s: %j', (file, text, id) => {
  const styles = stylesOf(['spec-kit', 'esid', 'url']);
  expect(found(`${text}\n`, file, styles).map(({ link }) => link.section)).toEqual([id]);
});

test("a group's name of two words is no scenario", () => {
  const text = "describe('empty cart', () => {\n  it('adds up', () => {});\n});\n";
  expect(found(text).map(({ link }) => link.section)).toEqual(['adds up']);
});

test('an esid that is pending names nothing', () => {
  expect(sure('/*---\nesid: pending\n---*/\nf();\n')).toEqual([]);
});

const TEST = ["test('a', () => {", '  f();', '});'];

test.each([
  ['above a test', 'a.test.js', ['// FR-001', ...TEST, ...TEST], '1-4 test'],
  ['in a test', 'a.test.js', [TEST[0], '  // FR-001', '  f();', '});', ...TEST], '1-4 test'],
  ['at the top', 'a.test.js', ['// FR-001', "import f from 'f';", ...TEST], '1-5 test'],
  ['above a helper', 'a.test.js', ['f();', '// FR-001', 'function g() {', '}', ...TEST], '2-4 test'],
  ['above a dead test', 'a.test.js', ['// FR-001', ...TEST.map((line) => `// ${line}`), ...TEST], '1-4 dead'],
  ['in a dead test', 'a.test.js', [`// ${TEST[0]}`, '//   f(); // FR-001', '// });', ...TEST], '2-3 dead'],
  ['as a to-do', 'a.test.js', ['// TODO: FR-001', ...TEST], '1-4 todo'],
  [
    'of a class',
    'test_a.py',
    ['class TestA:', '    """FR-001"""', '    def test_a(s): f()', '    def test_b(s): f()'],
    '1-4 test',
  ],
  [
    'in the product',
    'src/a.rs',
    ['use b;', '// FR-001', 'fn f() {', '}', '#[test]', 'fn t() {}'],
    '2-4 implementation',
  ],
  ['in a script', 't/a.t', ['use Test;', '# FR-001', 'ok 1;', 'ok 2;', '# FR-002', 'ok 3;'], '2-4 test'],
])('a reference %s', (_, file, text, expected) => {
  const [{ link }] = sure(lines(...text), file);
  const kind = link.kind === 'test' && !link.live ? 'dead' : link.kind;
  expect(`${link.snippetStart}-${link.snippetEnd} ${kind}`).toBe(expected);
});

test('any text gives references that stand in their lines and their snippets', () => {
  const words = [
    'FR-001',
    '-',
    '..',
    'RFC 1',
    ' §2',
    ', ',
    '.3',
    'r[verify a]',
    'https://a.b/c#d',
    'Scenario: ',
    'a.md',
  ];
  const code = ['// ', '/*', '*/', '"', '\n', ' ', "test('", "', () => {", '});', 'Validates: 1.2', '/*---\nesid: a\n'];
  fc.assert(
    fc.property(textFrom([...words, ...code]), (text) => {
      const all = text.split('\n');
      for (const { link } of found(text)) {
        expect(link.column + link.length).toBeLessThanOrEqual(all[link.line - 1].length);
        expect(link.snippetStart).toBeLessThanOrEqual(link.line);
        expect(link.snippetEnd).toBeGreaterThanOrEqual(link.line);
      }
    }),
    FUZZ,
  );
});

test.each([
  ['A.cs', '[Fact, Trait("Requirement", "1.4")]\npublic void A() { }', ['1.4']],
  ['A.cs', '[Fact]\n[Trait("Feature", "cart")]\n[Trait("Requirement", "1.4")]\npublic void A() { }', ['cart 1.4']],
  ['test_a.py', '@pytest.mark.requirement("1.4", "2.1")\ndef test_a():\n    pass', ['1.4', '2.1']],
  ['A.cs', '[Theory, InlineData("Requirement", "1.4")]\npublic void A() { }', []],
])('the arguments of an annotation in %s: %j', (file, text, expected) => {
  expect(sure(`${text}\n`, file).map(shown)).toEqual(expected);
});
