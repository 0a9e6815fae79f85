import { hasTwin } from '../../src/rule/twins.ts';
import { matcherFor, paragraphs, verdictOn } from '../support/documents.js';

const RULE = 'A client waits.';

test.each([
  ['a paragraph that stands once', 'Doc/A/waits', ['# A', RULE, 'A server waits.'], false],
  ['a paragraph that stands twice', 'Doc/A/waits', ['# A', RULE, '# B', RULE], true],
  ['a paragraph with the code that it introduces', 'Doc/A/waits', ['# A', RULE, '    sleep 1'], false],
  ['an item that its list has twice', 'Doc/A/waits', ['# A', 'Then:', `- ${RULE}\n- ${RULE}`], true],
  ['a section with its only subsection', 'Doc/A', ['# A', '## B', RULE], false],
  ['a section that stands twice', 'Doc/A', ['# A', RULE, '# B', RULE], true],
  ['a document that stands once', 'Doc', ['# A', RULE], false],
  ['a document that stands twice', 'Doc', ['# Other', 'Text.'], true],
])('whether there is a twin of %s', async (_, link, blocks, expected) => {
  const matcher = await matcherFor({ 'Doc.md': paragraphs(...blocks), 'Other.md': paragraphs('# Other', 'Text.') });
  expect(hasTwin(matcher.documents, verdictOn(matcher, `L<${link}>`).place)).toBe(expected);
});
