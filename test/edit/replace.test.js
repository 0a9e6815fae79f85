import { planned } from '../support/planner.js';

const DUVET = { duvet: true };

function replaced(file, text, links, options, more) {
  return planned(file, text, (olds) => links.map((link, index) => ({ old: olds[index], link, ...more })), options);
}

test.each([
  ['a.t', '# L<S/Old>\nok 1;\n'],
  ['a.t', 'ok 1; #L<S/Old> # a remark\n'],
  ['a.js', "/* L<S/Old> */\nit('a', () => {});\n"],
  ['a.py', 'def test_a():\n    """\n    L<S/Old>\n    """\n    assert a\n'],
  ['a.t', '=begin pod\n\n# L<S/Old>\n\n=end pod\nok 1;\n'],
  ['a.t', '# L<S/Old>\n'],
])('in %s, only the link of %j changes', async (file, before) => {
  const { text, answers } = await replaced(file, before, ['L<S/A>']);
  expect([text, answers]).toEqual([before.replace('Old', 'A'), ['planned']]);
});

test('a link of two lines may become one of one', async () => {
  const { text } = await replaced('a.t', '# L<S/Old/"a b\n# c">\nok 1;\n', ['L<S/A>']);
  expect(text).toBe('# L<S/A>\n#\nok 1;\n');
});

test('a todo stays a todo', async () => {
  const { text } = await replaced('a.t', '# L<S/Old> [todo: 1]\nok 1;\n', ['L<S/A>']);
  expect(text).toBe('# L<S/A> [todo: 1]\nok 1;\n');
});

test.each([
  ['a.t', 'my $a = q:to/E/;\n# L<S/Old>\nE\nok 1;\n', 'L<S/A>', 'it stands in a string or here-document'],
  [
    'a.js',
    'a());\n// L<S/Old>\nb();\nit(1);\n',
    'L<S/A>',
    'the file may be misread there: a bracket has no partner on line 1',
  ],
  ['a.js', '# L<S/Old>\nb();\n', 'L<S/A>', 'it stands in no comment'],
  ['a.js', '/* L<S/Old> */\nb();\n', 'L<S/A/"*/">', '*/ cannot stand in this comment'],
  ['a.t', '# L<S/Old>\nok 1;\n', 'L<S/Gone>', "section ``Gone'' not found in S"],
  ['a.t', '# L<S/Old>\nok 1;\n', 'specs/S.md#a', 'the new link is written in another syntax'],
  ['a.py', '# coding: ascii\n# L<S/Old>\na\n', 'L<S/É>', 'the link is not ASCII, and the file says that it is ascii'],
  ['a.t', '# L<S/A>\nok 1;\n', 'L<S/A>', 'present'],
])('in %s, %j does not get %s', async (file, text, link, answer) => {
  const { answers, edits } = await replaced(file, text, [link]);
  expect([answers, edits]).toEqual([[answer], []]);
});

test('a link that follows its heading may stay broken', async () => {
  const { text } = await replaced('a.t', '# L<S/Old/gone>\nok 1;\n', ['L<S/A/gone>'], {}, { mayStayBroken: true });
  expect(text).toBe('# L<S/A/gone>\nok 1;\n');
});

test.each([{ line: 2 }, { text: 'L<S/Other>' }])('a link that is no longer there is refused: %j', async (other) => {
  const wanted = ([old]) => [{ old: { ...old, ...other }, link: 'L<S/A>' }];
  const { answers } = await planned('a.t', '# L<S/Old>\nok 1;\n', wanted);
  expect(answers).toEqual(['the file changed while smartlinks was running']);
});

test('a change that fails its proof stops no other', async () => {
  const wanted = ([first, second, third]) => [
    { old: first, link: 'L<S/A>' },
    { old: first, link: 'L<S/B>' },
    { old: second, link: 'L<S/B/"a> b>', mayStayBroken: true },
    { file: 'a.t', line: 1, link: 'L<S/B>' },
    { old: third, link: 'L<S/C>' },
  ];
  const { text, answers, outcomes } = await planned(
    'a.t',
    'ok 0;\n# L<S/X>\nok 1;\n# L<<S/Y>>\nok 2;\n# L<S/Z>\nok 3;\n',
    wanted,
  );
  expect(answers.toSpliced(2, 1)).toEqual(['planned', 'the link is replaced already', 'planned', 'planned']);
  expect(text).toMatch(/^# L<S\/B>\nok 0;\n# L<S\/A>\nok 1;\n.*\nok 2;\n# L<S\/C>\nok 3;\n$/);
  expect(outcomes[4].link).toMatchObject({ text: 'L<S/C>', line: 7 });
});

test('a link that would be read back as another is refused', async () => {
  const { answers, edits } = await replaced('a.t', '# L<S/Old>\nok 1;\n', ['L<<S/A>>']);
  expect([answers, edits.map(({ after }) => after.toString())]).toEqual([['planned'], ['# L<<S/A>>\nok 1;\n']]);
  const broken = await replaced('a.t', '# L<S/Old>\nok 1;\n', ['L<S/A'], {}, { mayStayBroken: true });
  expect([broken.answers, broken.edits]).toEqual([['the link would not be read back as it was written'], []]);
});

test('a link that would change the code around it is refused', async () => {
  const text = '# L<S/Old>\nok 1;\n';
  const { answers } = await replaced('a.t', text, ['L<S/A/"use strict;">'], {}, { mayStayBroken: true });
  expect(answers).toEqual(["the edit would change the file's language"]);
});

describe("duvet's annotations", () => {
  test('keep the lines that do not change, and their empty ones', async () => {
    const before = '//= specs/S.md#old\n//# Rule\n//#\n//# of A\nfn a() {}\n';
    const wanted = ([old]) => [{ old, link: old.text.replace('#old', '#a') }];
    expect((await planned('a.rs', before, wanted, DUVET)).text).toBe(before.replace('#old', '#a'));
  });

  test('are mended in its TOML files, where they are strings', async () => {
    const before = '[[exception]]\ntarget = "specs/S.md#old"\nquote = """\nRule of A\n"""\nreason = "No."\n';
    const wanted = ([old]) => [{ old, link: old.text.replace('#old', '#a') }];
    expect((await planned('a.toml', before, wanted, DUVET)).text).toBe(before.replace('#old', '#a'));
  });
});

test('a reference is never rewritten', async () => {
  const wanted = ([old]) => [{ old: { ...old, reference: { style: 'url' } }, link: 'L<S/A>' }];
  const { answers } = await planned('a.t', '# L<S/Old>\nok 1;\n', wanted);
  expect(answers).toEqual(['it is a reference, which only a person rewrites']);
});
