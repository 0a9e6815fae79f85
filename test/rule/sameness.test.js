import { changesBetween, ruleDiff } from '../../src/rule/changes.ts';
import { withoutMarks } from '../../src/rule/passages.ts';
import { ruleAt } from '../../src/rule/rule.ts';
import { isIdentical, isSameRule, shownText } from '../../src/rule/sameness.ts';
import { matcherFor, verdictOn } from '../support/documents.js';

async function sectionOf(body, extension = 'md') {
  const head = extension === 'md' ? '# Rules' : '=begin pod\n\n=head1 Rules';
  const text = `${head}\n\n${body}\n${extension === 'md' ? '' : '\n=end pod\n'}`;
  const matcher = await matcherFor({ [`Spec.${extension}`]: extension === 'pod' ? `=head1 Rules\n\n${body}\n` : text });
  return ruleAt(verdictOn(matcher, 'L<Spec/Rules>').place);
}

const isSame = async (before, after, extension) =>
  isSameRule(await sectionOf(before, extension), await sectionOf(after, extension));

test.each([
  ['A peer waits.', 'A  peer\n waits.'],
  ['A peer waits.', 'A\u00a0peer\\\nwaits.'],
  ['A peer waits.', 'A peer<br>wa\u00adi\u200bt\u2060s.'],
  ['A peer waits. It ends.', 'A peer waits.\n\nIt ends.'],
  ['待ち時間を二倍にする。', '待ち時間を\n二倍にする\n。'],
  ['等待2秒', '等待\n2\n秒'],
  ['𠮷𠮷', '𠮷\n𠮷'],
  ['⺀⺀', '⺀\n⺀'],
  ['ㇰㇰ', 'ㇰ\nㇰ'],
  ['\ufa0e\ufa0e', '\ufa0e\n\ufa0e'],
  ['（，）', '（\n，）'],
  ['"a" "b"', '«a» «b»'],
  ['a "b" c', "a 'b' c"],
  ['## 1.1.10 First\n\nOne.', '## 2.1.11 First\n\nOne.'],
  ['One.', 'One<a  id="x"></a>.'],
  ['a non-empty frame', 'a non-\nempty frame'],
  ['A peer MUST wait.', 'A _peer_ **MUST** `wait`.'],
  ['A peer MUST wait.', 'A <EM>peer</EM> <b class="x">MUST</b> <kbd>wait</kbd>.'],
  ['A peer waits.', 'A <a id="x"></a><span>peer</span> <!-- why? --> waits.'],
  ['It can\'t be "open".', 'It can’t be “open”.'],
  ['It is "open", or „shut“.', "It is 'open', or ‚shut‘."],
  ['"It\'s" open', "'It's' open"],
  ['Send "`a-b`" now', "Send '`a-b`' now"],
  ['It is "open".', 'It is « open ».'],
  ['"開"', '「開」'],
  ["`it's`", '`it’s`'],
  ['a non-empty frame of 1-2', 'a non\u2011empty frame of 1\u20132'],
  ['It waits -- and ends---now.', 'It waits — and ends—now.'],
  ['It waits --- and ends--now.', 'It waits - and ends-now.'],
  ['caf\u00e9', 'cafe\u0301'],
  ['- one\n- two', '* one\n\n* two'],
  ['1. one\n2. two', '3) one\n3) two'],
  ['One.\n\nTwo.', '## First\n\nOne.\n\n### Second\n\nTwo.'],
  ['## 1.1 First\n\nOne.', '## 12.10. First\n\nOne.'],
  ['## First\n\nOne. Two.\n\n## Next\n\nThree.', '## First\n\nOne.\n\n## New\n\nTwo.\n\n## Next\n\nThree.'],
  ['    a(1,  2)\n    b()', '```js\na(1, 2)\n\n  b()\n```'],
  ['|a|b|\n|-|-|\n|1|2|', '| a | b |\n|:--|--:|\n| 1 | 2 |'],
  ['One.[^1]\n\n# End\n\n[^1]: Mostly.', 'One.[^why]\n\n# End\n\n[^why]: Mostly.'],
  ['See <https://a.example>.', 'See https://a.example.'],
])('%j is the same as %j', async (before, after) => {
  expect(await isSame(before, after)).toBe(true);
});

test.each([
  ['A peer MUST wait.', 'A peer must wait.'],
  ['A peer waits.', 'A peer waits'],
  ['It is no table.', 'It is notable.'],
  ['기다 린다', '기다린다'],
  ['It does not retry.', 'It does ~~not~~ retry.'],
  ['It does not retry.', 'It does <del>not</del> retry.'],
  ['It does not retry.', 'It does <s>not</s> retry.'],
  ['It does not retry.', 'It does <strike>not</strike> retry.'],
  ['It does not retry.', 'It does <span hidden>not</span> retry.'],
  ['It retries.\n\n- once', '<del>\n\nIt retries.\n\n</del>\n\n- once'],
  ['<ul><li>once</li></ul>', '<s><ul><li>once</li></ul></s>'],
  ['at most 210', 'at most 2<sup>10</sup>'],
  ['x<sub>1</sub>', 'x<sup>1</sup>'],
  ['a List<T> of them', 'a List<U2> of them'],
  ['`"$x"`', "`'$x'`"],
  ['`«a»`', '`"a"`'],
  ['`a--b`', '`a-b`'],
  ['`a- b`', '`a-b`'],
  ['<p><code>a--b</code></p>', '<p><code>a-b</code></p>'],
  ['Give --all now.', 'Give -all now.'],
  ['It ends in " here.', "It ends in ' here."],
  ['Use $x^2$ here.', 'Use $x^3$ here.'],
  ['$$\nx^2\n$$', '$$\nx^3\n$$'],
  ['See [this](a.md).', 'See [this](b.md).'],
  ['![states](a.png)', '![states](b.png)'],
  ['![states](a.png)', '![frames](a.png)'],
  ['One.[^1]\n\n# End\n\n[^1]: Mostly.', 'One.[^1]\n\n# End\n\n[^1]: Never.'],
  ['- one\n- two', '- two\n- one'],
  ['- one\n- two', '- one\n  - two'],
  ['- one\n- two', '- one two'],
  ['- one\n- two', '1. one\n2. two'],
  ['- [ ] one', '- [x] one'],
  ['|a|b|\n|-|-|\n|1||', '|a|b|\n|-|-|\n||1|'],
  ['> [!NOTE]\n> Wait.', '> [!WARNING]\n> Wait.'],
  ['## Allowed\n\nOne.', '## Forbidden\n\nOne.'],
  ['## 404 Gone\n\nOne.', '## 410 Gone\n\nOne.'],
  ['## For 1.1 peers\n\nOne.', '## For 1.2 peers\n\nOne.'],
  ['## Allowed\n\nOne.', 'One.'],
  ['## Allowed\n\nOne.', 'Allowed\n\nOne.'],
  ['One.\n\n## Forbidden\n\nTwo.', '## Forbidden\n\nOne.\n\nTwo.'],
  ['## A\n\nOne.\n\n## B\n\nTwo.', '## A\n\nOne.\n\n## C\n\nTwo.'],
  ['One.', 'One.\n\nTwo.'],
])('%j is not the same as %j', async (before, after) => {
  expect(await isSame(before, after)).toBe(false);
});

test.each([
  ['pod', 'A peer MUST wait.', 'A I<peer> B<MUST> C<wait>.X<waiting>', true],
  ['pod', 'a E<gt> b', 'C<< a > b >>', true],
  ['pod', 'See L</The next part>.', 'See L</The next\npart>.', true],
  ['pod', 'See L<this|A>.', 'See L<this|B>.', false],
  ['pod', 'See L<this|A/One>.', 'See L<this|A/Two>.', false],
  ['pod6', 'It does not.', 'It does O<not>.', false],
  ['pod6', 'It does.N<Mostly>', 'It does.N<Never>', false],
  ['pod6', 'It does.N<Mostly>', 'It does.Mostly', false],
  ['pod6', 'x2', 'xH<2>', false],
  ['pod6', 'x2', 'xJ<2>', false],
  ['pod6', '=for code :allow<B>\nsay B<1>', '=for code\nsay 1', true],
  ['pod6', '=Allowed One.', '=Forbidden One.', false],
  ['pod6', '=for table :caption<Allowed>\na  b', '=for table :caption<Forbidden>\na  b', false],
])('in %s, %j and %j', async (extension, before, after, same) => {
  expect(await isSame(before, after, extension)).toBe(same);
});

test.each([
  ['It does <del>not</del> x<sup>2</sup> y<sub>i</sub>', 'It does ~~not~~ x^2^ y_i_'],
  ['See [this](a.md) ![](b.png)', 'See this <a.md> <b.png>'],
  ["Say 'no' to `'it'`", 'Say "no" to \'it\''],
  ['- [x] one\n- [ ] two', '- [x] one - [ ] two'],
  ['a ~~b~~ <s>c</s> <strike>d</strike> <u>e</u>', 'a ~~b~~ ~~c~~ ~~d~~ e'],
  ['<p>x<sup>2</sup> y<sub>i</sub> <var>a--b</var> <code>c<b>--</b>d</code></p>', 'x^2^ y_i_ a-b c--d'],
  ['a <x y="<b>"> <x y="<!--"> <x y="z"><a>', 'a <x y="<b>"> <x y="<!--"> <x y="z">'],
  ['[a b c](abc) [d](e)', 'a b c d <e>'],
  ['$$\nx^2\n$$', 'x^2'],
  ['One.[^1]\n\n# End\n\n[^1]: Mostly.\n\n    Not - always.[^1]', 'One. [Mostly. Not - always. [1]]'],
  ['- one\n\n  a - b', '- one a - b'],
  ['<ol>a<li>b</li></ol>\n\n<ul>c<li>d</li></ul>', '1. a 1. b - c - d'],
])('%j is worded %j', async (body, words) => {
  expect(shownText(await sectionOf(body))).toBe(words);
});

test.each([
  ['pod', 'See L</The next part>, L<this|Doc/Part> and L<Doc>.', 'See "The next part", this <Doc> <Part> and Doc.'],
  ['pod6', '=Allowed One.', 'Allowed One.'],
  ['pod6', '=begin Part\n=head2 Inner\n\nOne.\n=end Part', '# Inner One.'],
])('in %s, %j is worded %j', async (extension, body, words) => {
  expect(shownText(await sectionOf(body, extension))).toBe(words);
});

test('code keeps its lines, but not the blank ones, and a list has no words of its own', async () => {
  const { passages } = await sectionOf('```\n  a\n\n  b\n```\n\n- c\n  1. d');
  expect(passages.map(({ text }) => text)).toEqual(['a\nb', '- c', '- 1. d']);
  expect(passages.map(withoutMarks)).toEqual(['a\nb', 'c', 'd']);
});

test('rules are identical only if they are cut into the same passages', async () => {
  const rule = await sectionOf('## A\n\nOne. Two.');
  expect(isIdentical(rule, await sectionOf('## A\n\nOne.\nTwo.'))).toBe(true);
  expect(isIdentical(rule, await sectionOf('## A\n\nOne.\n\nTwo.'))).toBe(false);
});

describe('the diff of two rules', () => {
  const diffOf = async (before, after) => ruleDiff(await sectionOf(before), await sectionOf(after));

  test.each([
    ['It waits five times.', 'It waits nine times.', 'It waits [-five-] {+nine+} times.'],
    ['Yes.', 'No.', '[-Yes.-] {+No.+}'],
    ['It waits long.\n\nEnd.', 'New.\n\nIt waits longer.\n\nEnd.', '{+New.+} It waits [-long.-] {+longer.+} End.'],
    ['Gone.\n\nIt waits long.', 'It waits longer.', '[-Gone.-] It waits [-long.-] {+longer.+}'],
    ['One. Two.\n\nEnd.\n\nYes.', 'One.\n\nTwo.\n\nEnd.\n\nNo.', 'One. Two. End. [-Yes.-] {+No.+}'],
    ['It waits long.', '## How\n\nIt waits longer.', '# How It waits [-long.-] {+longer.+}'],
    ['待ち時間を二倍に', '待ち時間を三倍に', '待ち時間を[-二-] {+三+}倍に'],
  ])('of %j and %j', async (before, after, diff) => {
    expect(await diffOf(before, after)).toBe(diff);
  });

  test('marks only the word that is renamed throughout a long section', async () => {
    const body = (name) => Array.from({ length: 400 }, (_, index) => `The ${name} sends ${index}.`).join('\n\n');
    const diff = await diffOf(body('server'), `Brand new.\n\n${body('host')}`);
    expect(new Set(diff.match(/\[-.*?-\]|\{\+.*?\+\}/g))).toEqual(
      new Set(['{+Brand new.+}', '[-server-]', '{+host+}']),
    );
  });

  test('a passage that went is placed at the one above it', async () => {
    const changes = changesBetween(
      await sectionOf('Zero.\n\nOne.\n\nTwo.\n\nThree.'),
      await sectionOf('One.\n\nThree.'),
    );
    expect(changes.map(({ before, after, near }) => [before.text, after, near.text])).toEqual([
      ['Zero.', undefined, 'One.'],
      ['Two.', undefined, 'One.'],
    ]);
  });
});
