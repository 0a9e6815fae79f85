import { declaredIds } from '../../src/spec/ids.ts';
import { parse } from '../support/documents.js';

/** Each id of some kinds, with the first lines of its paragraphs, or else its section's title. */
async function declared(file, text, ...kinds) {
  const { document } = await parse(file, text);
  return declaredIds(document)
    .filter(({ kind }) => kinds.includes(kind))
    .map(({ id, section, paragraphs }) => `${id} @ ${paragraphs?.map(({ from }) => from) ?? section.title}`);
}

test('a heading declares its title, with and without its label and its id', async () => {
  const { document } = await parse('Doc.md', '## Scenario: [CART-1] Empty cart {#empty}\n\n## FR-2: Totals\n');
  expect(declaredIds(document).map(({ kind, label, id }) => [kind, label, id])).toEqual([
    ['anchor', undefined, 'empty'],
    ['title', undefined, 'Scenario: [CART-1] Empty cart'],
    ['title', 'Scenario', '[CART-1] Empty cart'],
    ['title', 'Scenario', 'Empty cart'],
    ['bracket', 'Scenario', 'CART-1'],
    ['anchor', undefined, 'scenario-cart-1-empty-cart-empty'],
    ['anchor', undefined, 'fr-2-totals'],
    ['title', undefined, 'FR-2: Totals'],
    ['title', 'FR-2', 'Totals'],
    ['bracket', 'FR-2', 'FR-2'],
  ]);
});

test('a code span alone on its line stands for the text up to the next one', async () => {
  const text = '# A\n\n`req~a~1`\n\nOne.\n\n`req~b~1`\nTwo, with\n`wrapped`\nin it.\n\nCovers:\n\n- `feat~c~1`\n';
  expect(await declared('Doc.md', text, 'code')).toEqual(['req~a~1 @ 3,5', 'req~b~1 @ 7,12,14']);
});

test('the bold start of an item stands for that item alone', async () => {
  const text =
    '# A\n\n- **FR-1**: One.\n  - Inner.\n- **FR-2:** Two.\n- **FR-3 (later)** Three.\n- Not **FR-4**.\n\nEnd.\n';
  expect(await declared('Doc.md', text, 'bold')).toEqual(['FR-1 @ 3,4', 'FR-2 @ 5', 'FR-3 (later) @ 6', 'FR-3 @ 6']);
});

test('Pod declares ids in the same ways', async () => {
  const text = '=head1 Rule: Wait\n\nC<wait.long>\n\nWait.\n\n=over\n\n=item *\n\nB<FR-1> One.\n\n=back\n';
  expect(await declared('Doc.pod', text, 'code', 'bold')).toEqual(['wait.long @ 3,5,11', 'FR-1 @ 11']);
});

test('an anchor with no text below it is for the next heading', async () => {
  const text = '<a id="first"></a>\n\n# A\n\nr[a.one]\nOne.\n\n<a id="second"></a>\n\n# B\n\nTwo.\n';
  const ids = await declared('Doc.md', text, 'anchor', 'rule');
  expect(ids.sort()).toEqual(['a @ A', 'a.one @ 5', 'b @ B', 'first @ A', 'second @ B']);
});

test.each([
  ['Doc.md', '<!--\n## Requirement: Gone\n\nr[gone]\n\n- **gone** x\n\n`gone`\n\n<a id="gone"></a>\n-->'],
  ['Doc.md', 'Text <!-- <a id="gone"></a>\nr[gone]\n`gone`\n-->'],
  ['Doc.md', '```\n## gone\n\nr[gone]\n\n- **gone** x\n```'],
  ['Doc.md', '- ~~**gone**~~ x'],
  ['Doc.mdx', '{/*\n## gone\n\n- **gone** x\n*/}'],
  ['Doc.pod', '=begin comment\n\nC<gone>\n\n=end comment'],
  ['Doc.rakudoc', '=begin pod\n=begin comment\n=head1 gone\n=end comment\n=comment C<gone>\n=end pod'],
])('text that is commented out declares nothing: %s %j', async (file, text) => {
  const { document } = await parse(file, `${file.includes('.md') ? '#' : '=head1'} Kept\n\n${text}\n`);
  expect(new Set(declaredIds(document).map(({ id }) => id.toLowerCase()))).toEqual(new Set(['kept']));
});
