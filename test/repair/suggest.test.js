import { inMemory, matcherFor, paragraphs, verdictOn } from '../support/documents.js';
import { repairsOf } from '../support/repairs.js';

const FILLER = paragraphs(
  '=head1 Filler',
  ...Array.from({ length: 300 }, (_, n) => `The item ${n} is a part of the text.`),
);
const SPECS = {
  'S01-a.pod': paragraphs(
    '=head1 Blocks',
    'Every block is a closure that captures its scope.',
    'Alternatively you can declare several named blocks at once.',
    '=head1 Phasers and timing',
    'The INIT phaser runs before the mainline code.',
    '=head1 Strings',
    '=over',
    '=item chomp',
    'See S32::Str.',
    '=back',
    '=head1 Left',
    'The limit is checked twice.',
    '=head1 Right',
    'The limit is checked twice, again.',
    '=head1 I/O',
    'Handles buffer their output.',
    'A file (whether opened by name, by number or in any other way) is closed at the end of its scope.',
    '=head2 slurp($path)',
    'Gives the whole file.',
  ),
  'S02-terms.pod': paragraphs('=head1 Terms', 'A substring runs from $start-end to its length.'),
  'S32-lib/Str.pod': paragraphs(
    '=head1 Methods',
    '=over',
    '=item chomp',
    'Removes one trailing newline from the string.',
    '=back',
  ),
  'S32-lib/Str-OLD.pod': paragraphs('=head1 Methods', 'Ancient graphemes were counted by hand.'),
  'S99-filler.pod': FILLER,
};
const matcher = await matcherFor(SPECS);

async function repair(link) {
  const specs = Object.entries(SPECS).map(([name, text]) => [`specs/${name}`, text]);
  const [first] = await repairsOf(inMemory({ ...Object.fromEntries(specs), 't/a.t': `# ${link}\nok 1;\n` }));
  return first;
}

test.each([
  [
    'a moved paragraph',
    'L<S01/Blocks/INIT "phaser runs before the mainline">',
    'L<S01/Phasers and timing/INIT "phaser runs before the mainline">',
  ],
  ['a renamed heading', 'L<S01/"Phasers and timings">', 'L<S01/"Phasers and timing">'],
  [
    'a misspelled word',
    'L<S01/Blocks/"Alternativly you can declare several named blocks">',
    'L<S01/Blocks/"Alternatively you can declare several named blocks at once">',
  ],
  [
    'a hyphen',
    'L<S01/Phasers and timing/"before the main-line code">',
    'L<S01/Phasers and timing/"The INIT phaser runs before the mainline code">',
  ],
  ['a list term that became a heading', 'L<S01/Files/=item slurp>', 'L<S01/slurp($path)>'],
  ['the way down to a subsection', 'L<S01/"I/O"/slurp($path)/"whole file">', 'L<S01/"slurp($path)"/"whole file">'],
  ['a typo in the id', 'L<SO1/Blocks>', 'L<S01/Blocks>'],
  [
    'a section left out',
    'L<S01/"closure that captures its scope">',
    'L<S01/"Blocks"/"closure that captures its scope">',
  ],
  ['an item whose stub stayed behind', 'L<S01/Str/=item chomp>', 'L<S32::Str/Methods/=item chomp>'],
])('with no old text, %s is suggested first and left for a person', async (_, link, mended) => {
  const { suggestions } = await repair(link);
  expect(suggestions[0]).toMatchObject({ link: mended });
  expect(suggestions.filter(({ safe }) => safe)).toEqual([]);
  for (const { link: text, target } of suggestions) {
    const { match, place } = verdictOn(matcher, text);
    expect([match, place.paragraph?.from ?? place.section.from]).toEqual(['exact', target.from]);
  }
});

test.each([
  ['two equal candidates', 'L<S01/Limits/"The limit is checked twice">'],
  ['a superseded document', 'L<S32::Str/Methods/"Ancient graphemes were counted">'],
  ['a link that is cut short', 'L<S01/Blocks/closure'],
])('%s is offered, but not as safe', async (_, link) => {
  const { suggestions } = await repair(link);
  expect(suggestions.length).toBeGreaterThan(0);
  expect(suggestions.filter(({ safe }) => safe)).toEqual([]);
});

test('text that is gone is called so', async () => {
  const { explanation, suggestions } = await repair('L<S01/Blocks/"quantum superpositions collapse lazily">');
  expect(explanation).toContain('seems to be gone');
  expect(suggestions.filter(({ safe }) => safe)).toEqual([]);
});

test.each([
  [
    'Blocks/"Every block is no closure that captures"',
    '[-no-] {+a+}',
    'Blocks/"Every block is a closure that captures its scope"',
  ],
  [
    'Blocks/"you can declare several unnamed blocks"',
    '[-unnamed-] {+named+}',
    'Blocks/"Alternatively you can declare several named blocks at once"',
  ],
  [
    '"I/O"/"in no other way) is closed at the end of its scope"',
    '[-no-] {+any+}',
    '"I/O"/"is closed at the end of its scope"',
  ],
])('%s is a changed rule, and is offered as a whole phrase', async (link, change, offer) => {
  const [first] = (await repair(`L<S01/${link}>`)).suggestions;
  expect(first).toMatchObject({ safe: false, reason: 'the rule changed', link: `L<S01/${offer}>` });
  expect(first.diff).toContain(change);
});

test('a term that is gone is offered only its section', async () => {
  const { suggestions } = await repair('L<S32::Str/Methods/=item starts-with>');
  expect(suggestions.map(({ link }) => link)).toEqual(['L<S32::Str/Methods>']);
});

test.each([
  ['Blocks/"Every stanza is a closure"', 'stanza → block'],
  ['Blocks/"Every block is not a closure"', 'is not → is'],
  ['Timing/"phaser runs before the mainline"', 'S01/Timing → S01/Phasers and timing'],
  ['Blocks/"Every stanza was a closure which captures no scope"', undefined],
])('%s is in the group %j', async (link, group) => {
  expect((await repair(`L<S01/${link}>`)).suggestions[0].group).toBe(group);
});
