import { compareWithLock } from '../../src/lock/compare.ts';
import { Lock } from '../../src/lock/lock.ts';
import { withAccepted } from '../../src/lock/update.ts';
import { matcherFor, paragraphs, verdictOn } from '../support/documents.js';

const MAY = 'A client may retry a request that has no body.';
const NEVER = 'A client must never retry a request that has no body.';
const spec = (...blocks) => paragraphs('# A', ...blocks);

/** A link is the body of a smartlink, or a reference as its document, lookup and id. */
function verdictFor(matcher, link) {
  if (typeof link === 'string') return verdictOn(matcher, `L<${link}>`);
  const [document, lookup, section] = link;
  return matcher.verdictOn({ file: 'a.t', document, section, pattern: '', reference: { style: 'own', lookup } });
}

/** Accepts some links in one text, and tells how some links stand in another. */
async function standings([before, accepted], [after, links]) {
  const filesOf = (text) => (typeof text === 'string' ? { 'S.md': text } : text);
  const [then, now] = [await matcherFor(filesOf(before)), await matcherFor(filesOf(after))];
  const verdicts = accepted.map((link) => verdictFor(then, link));
  const empty = new Lock(new Map(), '/', (file) => `/${file}`);
  const lock = withAccepted(empty, verdicts, new Set(verdicts.map(({ link }) => link)), then.documents);
  const later = links.map((link) => verdictFor(now, link));
  const unaccepted = compareWithLock(lock, later, now);
  return later.map(({ link }) => {
    if (!unaccepted.has(link)) return 'passes';
    expect(unaccepted.get(link).rule).toBeDefined();
    return unaccepted.get(link).before ? 'changed' : 'new';
  });
}

test.each([
  ['the same words', [spec(MAY), ['S/A/retry']], [spec('Hello.', MAY), ['S/A/retry']], ['passes']],
  ['other words', [spec(MAY), ['S/A/retry']], [spec(NEVER), ['S/A/retry']], ['changed']],
  [
    'a broken link, which the lock leaves to the matcher',
    [spec(MAY), ['S/A/may']],
    [spec(NEVER), ['S/A/may']],
    ['passes'],
  ],
  ['another link to the same words', [spec(MAY), ['S/A/may']], [spec(MAY), ['S/A/retry']], ['new']],
  ['a link rewritten to other words', [spec(MAY), ['S/A/may']], [spec(NEVER), ['S/A/never']], ['changed']],
  ['the same, from an anchor', [spec(MAY), ['S#a/may']], [spec(NEVER), ['S/A/never']], ['changed']],
  ['a link rewritten to unlike words', [spec(MAY), ['S/A/may']], [spec('Peers greet.'), ['S/A/greet']], ['changed']],
  [
    'a section narrowed to a changed paragraph',
    [spec(MAY, 'Ever.'), ['S/A']],
    [spec(MAY, 'Not so.'), ['S/A/so']],
    ['changed'],
  ],
  [
    'a link that follows its rule to where it is withdrawn',
    [spec('Greet.'), ['S/A/Greet']],
    [spec('# Removed in v2', 'Greet.'), ['S/Removed in v2/Greet']],
    ['changed'],
  ],
  [
    'a link that follows its rule to another heading',
    [spec('Greet.', 'Go.'), ['S/A/Greet', 'S/A/Go']],
    [spec('# B', 'Greet.'), ['S/B/Greet']],
    ['new'],
  ],
  [
    'unlike words of another document',
    [{ 'S.md': spec('Hello.'), 'S2.md': spec(MAY) }, ['S2/A/may']],
    [spec('Peers greet.'), ['S/A/greet']],
    ['new'],
  ],
  [
    'words like those of a document that is gone',
    [{ 'T.md': spec(MAY) }, ['T/A/may']],
    [spec(NEVER), ['S/A/never']],
    ['changed'],
  ],
  [
    'a new link beside the old',
    [spec(MAY), ['S/A/retry']],
    [spec(NEVER), ['S/A/retry', 'S/A/never']],
    ['changed', 'new'],
  ],
  ['words like a paragraph that stands', [spec(MAY), ['S/A/may']], [spec(MAY, NEVER), ['S/A/never']], ['new']],
  [
    'words like a section that stands',
    [spec(MAY, 'Ever.'), ['S/A']],
    [spec(MAY, 'Ever.', '# B', NEVER), ['S/B/never']],
    ['new'],
  ],
  [
    'words like those that stand in another document',
    [{ 'S.md': spec('Hello.'), 'T.md': spec(MAY) }, ['T/A/may']],
    [{ 'S.md': spec(NEVER), 'T.md': spec(MAY) }, ['S/A/never']],
    ['new'],
  ],
  [
    'a document in the place of its only section',
    [spec('One two.', 'Three four.'), ['S/A']],
    [spec('One two.', 'Three four.'), ['S']],
    ['new'],
  ],
])('%s', async (_, then, now, expected) => {
  expect(await standings(then, now)).toEqual(expected);
});

describe('a reference that comes to mean another document', () => {
  const declaring = (text, id = 'a') => `# Rules {#${id}}\n\n${text}\n`;
  const standing = async (lookup, after, id = 'a') => {
    const before = { 'S.md': declaring(MAY) };
    const [only] = await standings([before, [['S', lookup, 'a']]], [after, [['T', lookup, id]]]);
    return only;
  };

  test('is held against its entry if the id has left the first', async () => {
    expect(await standing('id', { 'T.md': declaring('Peers greet.') })).toBe('changed');
    expect(await standing('id', { 'T.md': declaring(MAY) })).toBe('new');
  });

  test('is new if the first still has the id, or the id is another, or it names its document', async () => {
    expect(await standing('id', { 'S.md': declaring(MAY), 'T.md': declaring(NEVER) })).toBe('new');
    expect(await standing('id', { 'T.md': declaring('Peers greet.', 'b') }, 'b')).toBe('new');
    expect(await standing('anchor', { 'T.md': declaring('Peers greet.') })).toBe('new');
    expect(await standing('fragment', { 'T.md': declaring('Peers greet.') })).toBe('new');
  });
});
