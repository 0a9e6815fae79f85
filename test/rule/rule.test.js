import { hasParagraph, ownTextOf, ruleAt, rulePlacesIn } from '../../src/rule/rule.ts';
import { shownText } from '../../src/rule/sameness.ts';
import { lines, matcherFor, paragraphs, verdictOn } from '../support/documents.js';

async function rulesIn(file, text) {
  const matcher = await matcherFor({ [file]: text });
  return (link) => shownText(ruleAt(verdictOn(matcher, `L<Spec${link}>`).place));
}

describe('the text that a link stands for', () => {
  const markdown = paragraphs(
    'Preface.',
    '# Rules',
    'Alone.',
    'On a timeout a client MUST:',
    lines('- close', '  1. gently', '  2. soon', '- wait', '', '  and listen'),
    'The codes are these.',
    lines('| code | sense |', '|---|---|', '| 1 | red |', '| 2 | blue |'),
    'For example',
    lines('```', 'open()', '', '  shut()', '```'),
    '    more()',
    'Afterwards.',
    '> A remark.',
    'It sends:',
    '> hello',
    '## 2.1 Details',
    'Small print.[^1]',
    '# Other',
    'Ends in a colon:',
    '# Notes',
    '[^1]: Unless asked.[^1]',
  );

  test.each([
    ['Alone', 'Alone.'],
    ['timeout', 'On a timeout a client MUST: - close - 1. gently - 1. soon - wait and listen'],
    ['close', 'On a timeout a client MUST: close 1. gently 1. soon'],
    ['soon', 'On a timeout a client MUST: close soon'],
    ['wait', 'On a timeout a client MUST: wait and listen'],
    ['listen', 'On a timeout a client MUST: wait and listen'],
    ['codes', 'The codes are these. code | sense 1 | red 2 | blue'],
    ['blue', 'The codes are these. code | sense 2 | blue'],
    ['sense', 'The codes are these. code | sense'],
    ['example', 'For example open() shut() more()'],
    ['shut', 'For example open() shut()'],
    ['more', 'For example more()'],
    ['Afterwards', 'Afterwards.'],
    ['remark', 'A remark.'],
    ['sends', 'It sends: hello'],
    ['hello', 'It sends: hello'],
  ])('in Markdown, at %s', async (keyphrase, text) => {
    expect((await rulesIn('Spec.md', markdown))(`/Rules/${keyphrase}`)).toBe(text);
  });

  test('a section has its subsections, and a document everything', async () => {
    const ruleFor = await rulesIn('Spec.md', markdown);
    expect(ruleFor('/Rules')).toMatch(
      /^Alone\. On a timeout .* hello # Details Small print\. \[Unless asked\. \[1\]\]$/,
    );
    expect(ruleFor('/Other')).toBe('Ends in a colon:');
    expect(ruleFor('/Other/colon')).toBe('Ends in a colon:');
    expect(ruleFor('')).toMatch(/^Preface\. # Rules Alone\. .* # Other Ends in a colon: # Notes/);
  });

  const pod = paragraphs(
    ...['=head1 Rules', 'These exist.', '=over', '=item chop', '=item chomp', 'Removes one.', 'Never two.'],
    ...['=item trim', 'Removes all.', '=back', 'Steps:', '=over', '=item *', 'First.', 'Slowly.', '=item *', 'Second.'],
    ...['=back', 'Indented.', '=over', '    code()', '=back'],
  );

  test.each([
    ['=item chop', 'These exist. chop Removes one. Never two.'],
    ['=item chomp', 'These exist. chomp Removes one. Never two.'],
    ['Never', 'These exist. chop chomp Never two.'],
    ['"Removes all"', 'These exist. trim Removes all.'],
    ['First', 'Steps: First. Slowly.'],
    ['"=item *"', 'Steps: First. Slowly.'],
    ['Steps', 'Steps: - First. Slowly. - Second.'],
    ['Indented', 'Indented. code()'],
    ['code', 'Indented. code()'],
  ])('in Pod, at %s', async (keyphrase, text) => {
    expect((await rulesIn('Spec.pod', pod))(`/Rules/${keyphrase}`)).toBe(text);
  });

  const html = paragraphs(
    '# Rules',
    'A peer MUST',
    '<div><ol><li>greet</li><li>listen</li></ol></div>',
    'Terms',
    '<dl><dt>ping</dt><dt>echo</dt><dd>asks</dd><dd>twice</dd><dt>pong</dt><dd>answers</dd></dl>',
    'Cells',
    '<table><tr><th>name</th></tr><tr><td><p>one</p></td><td><p>uno</p></td></tr><tr><td>two</td></tr></table>',
  );

  test.each([
    ['peer', 'A peer MUST 1. greet 1. listen'],
    ['listen', 'A peer MUST listen'],
    ['ping', 'Terms ping asks twice'],
    ['twice', 'Terms ping echo twice'],
    ['answers', 'Terms pong answers'],
    ['uno', 'Cells name one uno'],
  ])('in HTML, at %s', async (keyphrase, text) => {
    expect((await rulesIn('Spec.md', html))(`/Rules/${keyphrase}`)).toBe(text);
  });

  test.each([
    ['Spec.md', 'Intro.\n\n>\n\nMore.', 'Intro', 'Intro.'],
    ['Spec.md', 'Note: this.\n\nMore.', 'Note', 'Note: this.'],
    ['Spec.md', 'Intro.\n\n$$\nx\n$$', 'Intro', 'Intro. x'],
    ['Spec.md', 'Intro.\n\n<ul>a<li>b</li></ul>\n\n<ol>c<li>d</li></ol>', 'Intro', 'Intro. - a - b 1. c 1. d'],
    ['Spec.md', '<ul>a<li><p>b</p><p>c</p></li></ul>', 'b', 'b c'],
    ['Spec.md', '- [x] one\n- [ ] two', 'one', '[x] one'],
    ['Spec.md', '<dl><dt>a</dt><dd><p>b</p><p>c</p></dd></dl>', 'b', 'a b c'],
    ['Spec.md', 'Says:\n\n<blockquote><p>a</p><p>b</p></blockquote>', 'Says', 'Says: a b'],
    ['Spec.md', 'Intro.\n\n<table><tr><td>a</td></tr><tr><td>b</td></tr></table>', 'b', 'Intro. b'],
    ['Spec.md', 'r[a.b]\nOne.\n\n- two\n\n# Next\n\nThree.', 'a.b', 'One. - two'],
    ['Spec.pod', '=over\n\n=item first\n\nBody.\n\n=item last\n\n=back', '"=item last"', 'last'],
    ['Spec.pod', 'Intro.\n\n=over 4\n\n=item a\n\n=back\n\nMore.\n\nEnd.', '"=over 4"', 'Intro. - a'],
    ['Spec.pod', 'One.\n\nTwo.\n\n=over\n\n=item a\n\n=back', '=back', 'Two. - a'],
    ['Spec.pod', 'Intro.\n\n=over\n\n=item *\n\n=back', '"=item *"', 'Intro.'],
  ])('in %s with %j, at %s', async (file, body, keyphrase, text) => {
    const ruleFor = await rulesIn(file, `${file === 'Spec.md' ? '#' : '=head1'} Rules\n\n${body}\n`);
    expect(ruleFor(`/Rules/${keyphrase}`)).toBe(text);
  });

  test.each([
    ['One.\n\nTwo.\n\n# Rules\n\nThree.\n', 'One. Two.'],
    ['One.\n\nTwo.\n', 'One. Two.'],
  ])('the text before the first heading of %j is a section', async (text, words) => {
    const [document] = (await matcherFor({ 'Spec.md': text })).documents;
    expect(shownText(ruleAt({ document, section: document.sections[0] }))).toBe(words);
  });

  test('a rule has the paragraphs of its lead-in and its body, and each has words of its own', async () => {
    const [document] = (await matcherFor({ 'Spec.md': 'Do:\n\n- one\n- two\n' })).documents;
    const places = rulePlacesIn(document);
    expect(places.map(({ paragraph }) => hasParagraph(ruleAt(places[1]), document, paragraph))).toEqual([
      true,
      true,
      false,
    ]);
    expect(places.map(({ paragraph }) => shownText(ownTextOf(document, paragraph)))).toEqual(['Do:', 'one', 'two']);
  });

  test('a rule with an id runs to the next id', async () => {
    const ruleFor = await rulesIn('Spec.md', paragraphs('# Rules', 'r[a.b]\nOne.', 'Two.', 'r[a.c]\nThree.'));
    expect(ruleFor('/Rules/a.b')).toBe('One. Two.');
  });

  test('a quote across paragraphs has the words of each once', async () => {
    const matcher = await matcherFor({
      'Spec.md': paragraphs('# Rules', 'Do:', '- one\n- two', 'Then rest.', 'Not this.'),
    });
    const quoted = (pattern) => matcher.resolve({ document: 'Spec', section: 'rules', pattern, isQuote: true }).place;
    expect(shownText(ruleAt(quoted('Do: - one')))).toBe('Do: - one - two');
    expect(shownText(ruleAt(quoted('two Then')))).toBe('Do: two Then rest.');
  });

  test('the lines of a piece of code are one rule, and a command of Pod is none', async () => {
    const text = paragraphs('=head1 A', 'One.', '=over', '  a()\n  b()', '=back');
    const [document] = (await matcherFor({ 'Spec.pod': text })).documents;
    expect(rulePlacesIn(document).map(({ paragraph }) => paragraph.from)).toEqual([3, 7]);
  });
});
