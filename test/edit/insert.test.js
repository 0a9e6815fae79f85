import { inserted } from '../support/planner.js';

/** A picture is a file as a diff: `+` starts a new line, and `-` one that goes. `«A»` asks for a link at its line. */
function readPicture(picture) {
  const rows = picture.split('\n').slice(1);
  const old = rows.filter((row) => !row.startsWith('+'));
  const textOf = (some) => some.map((row) => row.replace(/^[+-]| «.*/g, '')).join('\n');
  const requests = old.flatMap((row, index) =>
    [...row.matchAll(/«(\w)(\d*)»/g)].map(([, name, end]) => [index + 1, name, end ? Number(end) : undefined]),
  );
  return { before: textOf(old), after: textOf(rows.filter((row) => !row.startsWith('-'))), requests };
}

function pictured(title, file, picture, options) {
  test(title, async () => {
    const { before, after, requests } = readPicture(picture);
    const { text, answers } = await inserted(file, before, requests, options);
    expect(text).toBe(after);
    expect(answers).toEqual(requests.map(() => 'planned'));
  });
}

const BY_TEST = { snippets: 'test' };

describe('a link stands directly above its test', () => {
  pictured(
    'and its decorators, below the shebang and the encoding',
    'a.py',
    `
#!/usr/bin/python
# coding: utf-8
+# L<S/A>
# Why it is slow.
@slow
def test_a():
    assert a «A»
`,
  );
  pictured(
    'and its doc comment, with its indentation, below the docblock',
    'a.js',
    `
/** @jest-environment jsdom */
describe('g', () => {
+\t// L<S/A>
\t/** Why. */ «A»
\tit('a', () => {});
});
`,
  );
  pictured(
    'and its attributes, below the licence',
    'a.rs',
    `
// Copyright 2020 Someone
+// L<S/A>
#[test]
fn a() {
} «A»
`,
  );
  pictured(
    'and its fudge mark',
    'a.t',
    `
use Test;
+# L<S/A>
#?rakudo todo 'later'
is 1, «A»
   2;
`,
  );
  pictured(
    'that is the innermost',
    'a.js',
    `
describe('g', () => {
  it('a', () => {});
+  // L<S/A>
  it('b', () => {
    expect(1).toBe(1); «A»
  });
});
`,
  );
  pictured(
    'or above the first of the tests on one line',
    'a.t',
    `
+# L<S/A>
ok 1; is 2,
  2; «A»
`,
  );
  pictured(
    'or above an assertion, in a file that has no named test',
    'a.js',
    `
+// L<S/A>
assert.equal(1, 1); «A»
`,
  );
  pictured(
    'or above any assertion, in a language that has no named tests',
    'a.f90',
    `
program a
+  ! L<S/A>
  call assert(b) «A»
end
`,
  );
  pictured(
    'or above a group, when asked at its own lines',
    'a.js',
    `
+// L<S/A>
+// L<S/B>
+// L<S/C>
// Why. «A»
describe('g', () => { «B»
  it('a', () => {});
  it('b', () => {});
}); «C»
`,
  );
  pictured(
    'or above a group, when asked at an assertion of its own',
    'a.js',
    `
+// L<S/A>
+// L<S/B>
describe('g', () => {
  assert.equal(1, «A»
    1); «B»
});
`,
  );
});

describe('no other test gains or loses a link', () => {
  pictured(
    'an end mark goes above the next test alone',
    'a.t',
    `
ok 1;
+# L<S/A>
ok 2; «A»

+# L<>
ok 3;
ok 4;
`,
  );
  pictured(
    'a link that is cut short is written again',
    'a.t',
    `
# L<S/B>
ok 1;
+# L<S/B>
+# L<S/A>
ok 2; «A»
+# L<S/B>
ok 3;
ok 4;
# L<S/C>
ok 5;
`,
  );
  pictured(
    'a link of the file needs no end mark before it',
    'a.t',
    `
+# L<S/A>
ok 1; «A»
# L<S/B>
ok 2;
ok 3;
`,
  );
  pictured(
    'nor does an end mark',
    'a.t',
    `
+# L<S/A>
ok 1; «A»
  # L<>
ok 2;
`,
  );
  pictured(
    'nor does a link at the end of the next test',
    'a.t',
    `
+# L<S/A>
ok 1; «A»
ok 2; # L<S/B>
`,
  );
  pictured(
    'a link takes the place of an end mark',
    'a.t',
    `
# L<S/B>
ok 1;
-  # L<>
+# L<S/A>
+# L<S/C>

ok 2; «A» «C»
`,
  );
  pictured(
    'but not of one that a link follows',
    'a.t',
    `
# L<>
# L<S/B>
+# L<S/A>
ok 2; «A»
`,
  );
  pictured(
    'nor of one above an earlier test',
    'a.t',
    `
# L<>
ok 1;
+# L<S/A>
ok 2; «A»
`,
  );
  pictured(
    'the links of one test stay neighbours',
    'a.t',
    `
ok 0;
# L<S/B>
# L<S/C/"Rule
#   of C">

+# L<S/A>
# A remark.

ok 1; «A»
+# L<S/B>
+# L<S/C/"Rule of C">
ok 2;
`,
  );
  pictured(
    'neighbours with other links get theirs',
    'a.t',
    `
+# L<S/A>
+# L<S/B>
ok 1; «A» «B»
+# L<S/A>
+# L<S/C>
ok 2; «A» «C»
+# L<S/A>
+# L<S/C>
ok 3; «A» «C»
`,
  );
  pictured(
    'a broken link is not written again',
    'a.t',
    `
# L<S/Gone>
ok 1;
+# L<S/A>
ok 2; «A»
`,
  );
  pictured(
    'nor is one that this comment cannot hold',
    'a_test.go',
    `
package a

// L<S/B/"it''s">
func TestA(t *testing.T) {}

+// L<S/A>
func TestB(t *testing.T) {} «A»
`,
  );
  pictured(
    'an exception is no link of the test below it',
    'a.t',
    `
# L<S/A> [exception: no]
+# L<S/A>
ok 1; «A»
`,
  );
  pictured(
    'one link serves a run of tests',
    'a.t',
    `
ok 0;
my $a; «A4»
+# L<S/A>
ok 1;
ok 2;
+# L<>
ok 3;
`,
  );
  pictured(
    "a group's link goes on below a link of one of its tests",
    'a.js',
    `
+// L<S/A>
describe('g', () => { «A»
+  // L<S/A>
+  // L<S/B>
  it('a', () => {}); «B»
+  // L<S/A>
  it('b', () => {}); });
+// L<>
it('c', () => {});
`,
  );
  pictured(
    "a link in a group's last test is none of the group",
    'a.js',
    `
+// L<S/A>
describe('g', () => { «A»
  // L<S/A>
  it('a', () => {});
});
`,
  );
  pictured(
    'a test that can take no comment goes with the one above',
    'a.t',
    `
+# L<S/A>
is 1, «A»
  1; is 2,
  2;
+# L<>
ok 3;
`,
  );
});

describe('where snippets end with their tests', () => {
  pictured(
    'no end mark is needed, and no link is written again',
    'a.js',
    `
// L<S/B>
describe('g', () => {
  // L<S/C>

+  // L<S/A>
  it('a', () => {}); «A»
  it('b', () => {});
});
`,
    BY_TEST,
  );
  pictured(
    'each test of a run gets the link, but none inside another',
    'a.js',
    `
+// L<S/A>
describe('g', () => { «A4»
  it('a', () => {});
  it('b', () => {}); });
+// L<S/A>
it('c', () => {});
it('d', () => {});
`,
    BY_TEST,
  );
  pictured(
    'a bare assertion still needs its end mark',
    'a.t',
    `
# L<S/B>
ok 0;
+# L<S/B>
+# L<S/A>
ok 1; «A»
+# L<S/B>
ok 2;
`,
    BY_TEST,
  );
});

describe("beside duvet's annotations", () => {
  pictured(
    'a link goes below the quote, and none is written again',
    'a.rs',
    `
//= specs/S.md#b
//= type=test
//# Rule of B
+// L<S/A>
#[test] «A»
fn a() {}
+// L<>
#[test]
fn b() {}
`,
    { duvet: true },
  );
});

describe('gofmt has nothing to change', () => {
  pictured(
    'a blank line parts a comment from the function above',
    'a_test.go',
    `
package a

+// L<S/A>
func TestA(t *testing.T) { a() } «A»
+
+// L<S/B>
func TestB(t *testing.T) { b() } «B»
+
+// L<>
func TestC(t *testing.T) {
+\t// L<S/C>
\tt.Run("c", func(t *testing.T) {}) «C»
}
`,
  );
  pictured(
    'an empty comment parts a link from a directive',
    'a_test.go',
    `
package a

+// L<S/A>
+//
//go:noinline
func TestA(t *testing.T) {} «A»
`,
  );
  pictured(
    'lines that are lined up stay together',
    'a_test.go',
    `
package a

func helper() {
}
+
+// L<S/A>
func TestA(t *testing.T)    { a() } «A»
func TestLong(t *testing.T) { b() }
func TestB(t *testing.T)    { c() }
+
+// L<S/B>
func TestC(t *testing.T) { «B»
}
`,
  );
});

describe('asking twice changes nothing', () => {
  test.each([
    ['at the link', 'a.t', 'ok 0;\n# L<S/A>\nok 1;\n', 2],
    ['at the test', 'a.t', '# L<S/A>\nok 1;\n', 2],
    ['between the two', 'a.t', '# L<S/A>\n\n# Why.\n\nok 1;\n', 3],
    ['at the blank line above the link', 'a.t', 'ok 0;\n\n# L<S/A>\nok 1;\n', 2],
    ['with the link in the test', 'a.js', "it('a', () => {\n  // L<S/A>\n  a();\n});\n", 1],
    ['with the link at the end of the test', 'a.t', 'ok 1; # L<S/A>\n', 1],
    ['with the link in other brackets', 'a.t', '# L<<S/A>>\nok 1;\n', 2],
  ])('%s', async (_, file, text, line) => {
    const { answers, edits } = await inserted(file, text, [[line, 'A']]);
    expect([answers, edits]).toEqual([['present'], []]);
  });

  test('in one run', async () => {
    const { text, answers } = await inserted('a.t', 'is 1,\n  1;\n', [
      [1, 'A'],
      [2, 'A'],
    ]);
    expect([text, answers]).toEqual(['# L<S/A>\nis 1,\n  1;\n', ['planned', 'present']]);
  });

  test.each(['L<S/A/Rule>', 'L<S#A>', 'L<T/A>'])('but %s is another link', async (other) => {
    const { answers } = await inserted('a.t', `# ${other}\nok 1;\n`, [[2, 'A']]);
    expect(answers).toEqual(['planned']);
  });

  test.each([
    ['a later test', 'ok 1;\n# L<S/A>\nok 2;\n', 1],
    ['an earlier test', '# L<S/A>\nok 1;\n# L<>\nok 2;\n', 4],
    ['no test, since an end mark follows it', '# L<S/A>\n# L<>\nok 1;\n', 3],
  ])('and so is that of %s', async (_, text, line) => {
    const { answers } = await inserted('a.t', text, [[line, 'A']]);
    expect(answers).toEqual(['planned']);
  });
});

test('each outcome has its link as it is read from the edited file', async () => {
  const requests = [
    [4, 'A'],
    [3, 'C'],
    [1, 'B'],
    [1, 'A'],
  ];
  const { outcomes } = await inserted('a.t', 'ok 1;\n# L<S/C>\nok 2;\nok 3;\n', requests);
  expect(outcomes.map(({ link }) => [link.text, link.line, link.snippetEnd])).toEqual([
    ['L<S/A>', 7, 8],
    ['L<S/C>', 4, 5],
    ['L<S/B>', 1, 3],
    ['L<S/A>', 2, 3],
  ]);
});

describe('beside what is no link of a test', () => {
  pictured(
    'an exception that is cut short is not written again',
    'a.t',
    `
# L<S/B> [exception: no]
ok 1;
+# L<S/A>
ok 2; «A»
`,
  );
  pictured(
    'nor is an annotation',
    'a.rs',
    `
//= specs/S.md#b
//= type=test
mod tests {
    use a;
+    // L<S/A>
    #[test] «A»
    fn a() {}
}
`,
    { duvet: true },
  );
  pictured(
    'an exception inside a test does not stand for its link',
    'a.js',
    `
+// L<S/A>
it('a', () => { «A»
  a();
  // L<S/A> [exception: no]
});
`,
  );
  pictured('a line of spaces is blank', 'a.t', '\n# L<S/B>\n  \n+# L<S/A>\nok 1; «A»\n');
});

describe('a formatter is left nothing to change', () => {
  pictured(
    'below a remark in Rust',
    'a.rs',
    `
use a::*; // All.
+
+// L<S/A>
#[test]
fn a() {} «A»
+// L<S/B>
#[test]
fn b() {} «B»
`,
    BY_TEST,
  );
  pictured(
    'above indented text in Go',
    'a_test.go',
    `
package a

+// L<S/A>
+//
//\tindented
func TestA(t *T) {} «A»
`,
    BY_TEST,
  );
});
