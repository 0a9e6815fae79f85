import { ruleDiff } from '../../src/rule/changes.ts';
import { ruleAt } from '../../src/rule/rule.ts';
import { isSameRule } from '../../src/rule/sameness.ts';
import { matcherFor, verdictOn } from '../support/documents.js';

/** The rule of the paragraph with the word "alpha", in a text below the heading S. */
async function ruleIn(body, link = 'S/alpha') {
  const isHtml = body.startsWith('<table');
  const files = isHtml ? { 'Spec.html': `<h1>S</h1>\n${body}` } : { 'Spec.md': `# Top\n\n## S\n\n${body}\n` };
  return ruleAt(verdictOn(await matcherFor(files), `L<Spec/${link}>`).place);
}

async function isChanged(body, from, to, link) {
  expect(body).toContain(from);
  return !isSameRule(await ruleIn(body, link), await ruleIn(body.replace(from, to), link));
}

const row = (...cells) => `<tr>${cells.map((cell) => (cell.startsWith('<t') ? cell : `<td>${cell}`)).join('')}</tr>`;
const table = (...parts) => `<table>${parts.join('')}</table>`;

test.each([
  ['a later paragraph of the bullet', '- alpha.\n\n  Unless idle.', 'Unless', 'Only if'],
  ['a new paragraph of the bullet', '- alpha.\n- Other.', 'alpha.', 'alpha.\n\n  Not POST.'],
  ['a paragraph after a later one', '- One.\n\n  alpha.\n\n  Not POST.', 'POST', 'GET'],
  ['a paragraph that leaves the bullet', '- alpha.\n\n  Not POST.', '  Not', 'Not'],
  ['a new paragraph of the quote', '> alpha.', 'alpha.', 'alpha.\n>\n> Not POST.'],
  ["a bullet's title", '- **POST**\n\n  One.\n\n  alpha.', 'POST', 'GET'],
  ["an admonition's title", '!!! note "It holds."\n\n    alpha.', 'holds', 'held'],
  ["an admonition's kind", '!!! note\n\n    One.\n\n    alpha.', 'note', 'danger'],
  ['a summary', '<details><summary>Required.</summary>\n\nalpha.\n\n</details>', 'Required', 'Withdrawn'],
  ['what follows a colon and a footnote', 'alpha must:[^1]\n\nclose it.\n\n[^1]: Note.', 'close', 'keep'],
  ["a paragraph's lead-in", 'Clients MUST do this:\n\nalpha.', 'MUST', 'MUST NOT'],
  ["a lead-in's lead-in", 'Clients MUST do this:\n\nOn error:\n\n- alpha', 'MUST', 'MUST NOT'],
  ['a second definition', 'alpha\n: is five\n\n: or six', 'six', 'nine'],
  ["a footnote's footnote", 'alpha.[^1]\n\n# Z\n\n[^1]: One.[^2]\n\n[^2]: Not Sunday.', 'Sunday', 'Monday'],
  ['a number that counts no items', 'The alpha code is:\n\n404. Not found', '404', '410'],
  ['a caption', table('<caption>Allowed</caption>', row('<th>a'), row('alpha')), 'Allowed', 'Forbidden'],
  ['a header below a caption', table('<caption>A</caption>', row('<th>max'), row('alpha')), 'max', 'min'],
  ['a second header row', table(row('<th>a'), row('<th>max'), row('alpha')), 'max', 'min'],
  ['a second row of a head', table('<thead>', row('a'), row('max'), '</thead>', row('alpha')), 'max', 'min'],
  ['the same, with blocks', table('<thead>', row('a'), row('max'), '</thead>', row('<p>alpha')), 'max', 'min'],
  ['a cell that reaches down', table(row('a'), row('<td rowspan=2>MUST', 'b'), row('alpha')), 'MUST', 'MAY'],
  ['the same, with blocks', table(row('a'), row('<td rowspan=2>MUST', 'b'), row('<p>alpha')), 'MUST', 'MAY'],
])('%s is a change', async (_, body, from, to) => {
  expect(await isChanged(body, from, to)).toBe(true);
});

test.each([
  ['another bullet', '- alpha.\n- Other.\n\n  More.', 'More', 'Less'],
  ['an earlier sentence of the bullet', '- One.\n\n  alpha.', 'One', 'Two'],
  ['the next paragraph', 'alpha.\n\nOther.', 'Other', 'Another'],
  ['a cell that ends above', table(row('a'), row('<td rowspan=2>MUST', 'b'), row('c'), row('alpha')), 'MUST', 'MAY'],
])('%s is no change', async (_, body, from, to) => {
  expect(await isChanged(body, from, to)).toBe(false);
});

describe('a heading', () => {
  const under = async (headings, link) => {
    const matcher = await matcherFor({ 'Spec.md': `${headings}\n\nalpha.\n` });
    return ruleAt(verdictOn(matcher, `L<Spec/${link}>`).place);
  };

  test.each([
    ['# ~~S~~', 'S/alpha', true],
    ['# ~~S~~', 'S', true],
    ['# No longer required\n\n## S', 'S/alpha', true],
    ['# S\n\n## Deprecated', 'S', true],
    ['# Deprecated\n\n# S', 'S/alpha', false],
    ['# Basics\n\n## S', 'S/alpha', false],
  ])('as in %j, for a link to %s, is a change: %s', async (headings, link, changed) => {
    expect(isSameRule(await under('# S', link), await under(headings, link))).toBe(!changed);
  });

  test('keeps a number that is a word of its title', async () => {
    expect(await isChanged('### 1.2 and later\n\nOne.', '1.2', '1.3', 'S')).toBe(true);
  });
});

describe('a list that is dissolved', () => {
  const BULLETS = '- alpha.\n\n  Not POST.\n\n  Nor PUT.\n- Other.';

  test.each([
    ['alpha.\n\nNot POST.\n\nNor PUT.\n\nOther.', true],
    ['alpha.\n\nNot POST.\n\nNor GET.', false],
    ['alpha.\n\nNot POST.', false],
    ['alpha.\n\nNew.\n\nNot POST.\n\nNor PUT.', false],
    ['alpha.\n\nNor PUT.\n\nNot POST.', false],
    ['alpha.\n\n# Other\n\nNot POST.\n\nNor PUT.', false],
  ])('into %j keeps its rule: %s', async (after, same) => {
    expect(isSameRule(await ruleIn(BULLETS), await ruleIn(after))).toBe(same);
  });

  test('shows only what else has changed', async () => {
    const diff = ruleDiff(await ruleIn(BULLETS), await ruleIn('alpha.\n\nNot POST.\n\nNor GET.\n\nOther.'));
    expect(diff).toBe('alpha. Not POST. Nor [-PUT.-] {+GET.+}');
  });
});
