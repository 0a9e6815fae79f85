import fc from 'fast-check';
import { openProject } from '../../src/jobs/open.ts';
import { printEntries } from '../../src/lock/format.ts';
import { emptyLock } from '../../src/lock/read.ts';
import { withAccepted } from '../../src/lock/update.ts';
import { FUZZ, inMemory, paragraphs } from '../support/documents.js';
import { repairsOf } from '../support/repairs.js';

const WAITS = 'A client waits twice as long after each failure.';
const LINK = 'L<Doc/Backoff/"twice as long">';

const testWith = (link) => (link.startsWith('L<') ? `# ${link}\nok 1;\n` : `${link}\nok();\n`);
function workspaceWith(link, specs) {
  const files = Object.entries(Array.isArray(specs) ? { 'Doc.md': specs } : specs);
  const texts = files.map(([name, blocks]) => [`specs/${name}`, paragraphs(...blocks)]);
  return inMemory({ ...Object.fromEntries(texts), 't/a.t': testWith(link) });
}

/** The suggestions for a link that was accepted in the specs `before`. Specs are blocks by file, or those of `Doc.md`. */
async function suggested(link, before, after, options = {}) {
  const workspace = workspaceWith(link, after);
  if (before) {
    const { verdicts, matcher } = await openProject(options, workspaceWith(link, before)).snapshot('all');
    expect(verdicts[0].status).toBe('ok');
    const empty = emptyLock(workspace, 'smartlinks.lock');
    const lock = withAccepted(empty, verdicts, new Set([verdicts[0].link]), matcher.documents);
    workspace.set('smartlinks.lock', printEntries(lock.entries));
  }
  const [repair] = await repairsOf(workspace, options);
  return repair?.suggestions ?? [];
}
const safeAmong = (suggestions) => suggestions.filter(({ safe }) => safe).map(({ link }) => link);

describe('with the old text', () => {
  const BEFORE = ['# Backoff', WAITS];
  const CODE = ['Set the delays so:', '    first = 1\n    factor = 2'];

  test.each([
    ['to another heading', LINK, BEFORE, ['# Delays', WAITS], 'L<Doc/Delays/"twice as long">'],
    ['with other emphasis', LINK, BEFORE, ['# A', WAITS.replace('client ', '*client*\n')], 'L<Doc/A/"twice as long">'],
    ['to another document', LINK, BEFORE, { 'Doc.md': ['# A'], 'To.md': BEFORE }, 'L<To/Backoff/"twice as long">'],
    [
      'below its like',
      LINK,
      BEFORE,
      ['# A', 'Never twice as long.', WAITS],
      'L<Doc/A/"A client waits twice as long after each failure">',
    ],
    [
      'out of a list',
      LINK,
      ['# Backoff', `- ${WAITS}`, '  Not for POST.', '- Other.'],
      ['# A', WAITS, 'Not for POST.', 'Other.'],
      'L<Doc/A/"twice as long">',
    ],
    [
      'with its code, out of a list',
      'L<Doc/A/delays>',
      ['# A', '- Set the delays:', '      a', '  Never less.'],
      ['# B', 'Set the delays:', '    a', 'Never less.'],
      'L<Doc/B/delays>',
    ],
    ['with its code', 'L<Doc/A/delays>', ['# A', ...CODE], ['# B', ...CODE], 'L<Doc/B/delays>'],
    ['as a line of code', 'L<Doc/A/factor>', ['# A', ...CODE], ['# B', ...CODE], 'L<Doc/B/factor>'],
    ['as a section', 'L<Doc/Backoff>', BEFORE, ['# Delays', WAITS], 'L<Doc/Delays>'],
    ['as a section, by its anchor', 'L<Doc#backoff>', BEFORE, ['# Delays', WAITS], 'L<Doc#delays>'],
    ['as the only subsection', 'L<Doc/Backoff>', BEFORE, ['# All', '## Delays', WAITS], 'L<Doc/Delays>'],
    ['as a document', 'L<Doc>', BEFORE, { 'New.md': BEFORE }, 'L<New>'],
    [
      'within a superseded document',
      'L<old::Doc/Backoff/twice>',
      { 'old/Doc.md': BEFORE },
      { 'old/Doc.md': ['# Delays', WAITS] },
      'L<old::Doc/Delays/twice>',
    ],
  ])('a rule that moves %s is followed', async (_, link, before, after, mended) => {
    expect(safeAmong(await suggested(link, before, after))).toEqual([mended]);
  });

  test('a paragraph that loses its anchor is followed', async () => {
    const anchored = (id) => ['# Backoff', 'Other text.', `<p id="${id}">${WAITS}</p>`];
    expect(await suggested('L<Doc#wait>', anchored('wait'), anchored('delay'))).toMatchObject([
      { safe: true, target: { from: 5 } },
    ]);
  });

  test.each([
    ['changed outside the keyphrases', BEFORE, ['# Delays', WAITS.replace('waits', 'never waits')], 'the rule changed'],
    ['changed in spelling', BEFORE, ['# Backoff', WAITS.replace('twice', 'twise')], 'the rule changed'],
    ['changed in punctuation', BEFORE, ['# Backoff', WAITS.replace('twice', 'twice,')], 'the rule changed'],
    ['stands twice now', BEFORE, ['# A', WAITS, '# B', WAITS], 'but it stands in more than one place'],
    ['had a twin', [...BEFORE, '# Also', WAITS], ['# Also', WAITS], 'but it stood in more than one place before'],
    [
      'went to the attic',
      BEFORE,
      { 'Doc.md': ['# A'], 'attic/Doc.md': BEFORE },
      'but that document seems to be superseded',
    ],
    ['went to the attic with its document', BEFORE, { 'attic/All.md': BEFORE }, 'seems to be superseded'],
  ])('a rule that %s is left for a person', async (_, before, after, reason) => {
    const suggestions = await suggested(LINK, before, after);
    expect(safeAmong(suggestions)).toEqual([]);
    expect(suggestions[0].reason).toContain(reason);
  });

  test('so is one that went to the superseded one of two documents with its name', async () => {
    const after = { 'S01-a.md': ['# A'], 'S01-b-OLD.md': ['# Delays', WAITS] };
    const suggestions = await suggested('L<S01/Backoff/twice>', { 'S01-a.md': BEFORE }, after);
    expect(suggestions).toMatchObject([{ safe: false, reason: expect.stringContaining('but that document seems') }]);
  });

  test.each([
    ['an empty section', 'L<Doc/Backoff>', ['# Backoff', '# A', WAITS], ['# Other', '# A', WAITS]],
    ['a section that is only a paragraph now', 'L<Doc/Backoff>', BEFORE, ['# Delays', WAITS, 'Or it gives up.']],
    ['a list under another lead-in', LINK, ['# Backoff', 'Always:', `- ${WAITS}`], ['# B', 'Never:', `- ${WAITS}`]],
  ])('%s is not followed', async (_, link, before, after) => {
    expect(safeAmong(await suggested(link, before, after))).toEqual([]);
  });

  test.each([
    ['follows', 'Then it stops.', ['specs/Doc.md#delays each failure. Then it']],
    ['does not follow', 'Then it goes on.', []],
  ])('a quote across paragraphs %s "%s"', async (_, second, expected) => {
    const quote = '//= specs/Doc.md#backoff\n//# each failure. Then it';
    const after = ['# Intro', 'Text.', '# Delays', WAITS, second];
    expect(safeAmong(await suggested(quote, [...BEFORE, 'Then it stops.'], after, { duvet: true }))).toEqual(expected);
  });

  test('whatever is moved, copied and edited, a repair is safe just when the text stands once and stood once', async () => {
    const text = fc.constantFrom(WAITS, WAITS.replace('client', 'server'), `${WAITS} Or not.`, 'A peer says hello.');
    const texts = fc.array(text, { maxLength: 3 });
    const sections = (some) => some.flatMap((one, at) => [`# Part ${at}`, one]);
    const count = (some) => some.filter((one) => one === WAITS).length;
    const holds = async (beside, after) => {
      const suggestions = await suggested(LINK, [...BEFORE, ...sections(beside)], ['# Top', ...sections(after)]);
      const isProven = count(beside) === 0 && count(after) === 1;
      expect(safeAmong(suggestions)).toEqual(isProven ? [LINK.replace('Backoff', `Part ${after.indexOf(WAITS)}`)] : []);
    };
    await fc.assert(fc.asyncProperty(texts, texts, holds), { ...FUZZ, numRuns: FUZZ.numRuns / 5 });
  });
});

describe('with no old text', () => {
  const SPECS = {
    'net/Doc.md': [
      ...['# Backoff', WAITS, 'It is, however, patient.', 'The qq form is gone.', 'A well-known port.'],
      ...['# Limits, and more', 'It stops, at last.', 'It stops; at last it does.'],
      ...['# I/O', 'Handles buffer.', '## Files', 'Files close.', '# Twice?', '# Stop, go', '# Stop: go'],
    ],
  };

  test.each([
    ['L<NET::doc/backoff/a CLIENT>', 'L<net::Doc/Backoff/A client>'],
    ['L<net/Doc/Backoff/client>', 'L<net::Doc/Backoff/client>'],
    ['L<specs/net/Doc.md/Backoff>', 'L<net::Doc/Backoff>'],
    ['L<Net.Doc/Backoff/client>', 'L<net::Doc/Backoff/client>'],
    ['L<net::Doc//Backoff>', 'L<net::Doc/Backoff>'],
    ['L<net::Doc/I/O/buffer>', 'L<net::Doc/"I/O"/buffer>'],
    ['L<net::Doc/Limits and more>', 'L<net::Doc/Limits, and more>'],
    ['L<net::Doc/Backoff:/PATIENT>', 'L<net::Doc/Backoff/patient>'],
    ['L<net::Doc/Backoff/"is however patient">', 'L<net::Doc/Backoff/"is, however, patient">'],
    ['L<net::Doc/Backoff/however: patient>', 'L<net::Doc/Backoff/however, patient>'],
    ['L<net::Doc#backoff/"well known">', 'L<net::Doc#backoff/"well-known">'],
  ])('the punctuation or case of %s is mended', async (link, mended) => {
    expect(safeAmong(await suggested(link, undefined, SPECS))).toEqual([mended]);
  });

  test.each([
    ['a typo in its document', 'L<net::Dok/Backoff/client>'],
    ['that, and its punctuation', 'L<net::Dok/Backoff/"is however patient">'],
    ['two words of its document run together', 'L<netDoc/Backoff/client>'],
    ['a typo in its section', 'L<net::Doc/Backof/client>'],
    ['a typo in its keyphrases', 'L<net::Doc/Backoff/"A cleint waits">'],
    ['another section', 'L<net::Doc/Files/"is however patient">'],
    ['a section too many', 'L<net::Doc/"I/O"/Files/close>'],
    ['no end', 'L<net::Doc/Backoff/client'],
    ['one word with a sign', 'L<net::Doc/Backoff/qq:>'],
    ['two paragraphs that fit', 'L<net::Doc/Limits, and more/"stops at last">'],
    ['two sections that fit', 'L<net::Doc/Stop go>'],
    ['a title for its anchor', 'L<net::Doc#Backoff:>'],
  ])('a link with %s is left for a person', async (_, link) => {
    const suggestions = await suggested(link, undefined, SPECS);
    expect(suggestions.length).toBeGreaterThan(0);
    expect(safeAmong(suggestions)).toEqual([]);
  });

  test.each([
    ['waits, twice as long', ['specs/net/Doc.md#backoff waits twice as long']],
    ['waits twice as song', []],
  ])('the quote "%s", which is one edit off, is mended only if its words stay', async (quote, expected) => {
    const citation = `//= specs/net/Doc.md#backoff\n//# ${quote}`;
    expect(safeAmong(await suggested(citation, undefined, SPECS, { duvet: true }))).toEqual(expected);
  });
});
