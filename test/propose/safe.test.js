// A proposal is safe only where its test names the target, and nothing else fits.
import fc from 'fast-check';
import { FUZZ, lines, paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const UPLOAD = paragraphs(
  '# Upload',
  '## Retry limit',
  'An upload stops after three failed attempts in a row. The user is then told why it has stopped.',
  'A paused upload keeps its count of attempts.',
  '## Chunks',
  'Files are cut into pieces of four megabytes each.',
  '## [UP-7] Resuming',
  'A transfer goes on where it broke off.',
  '## Quotas',
  'r[quota.daily]\nA day allows ten gigabytes.',
  'r[quota.burst]\nA minute allows one gigabyte.',
  'r[quota.burst.admin]\nAdministrators get double.',
);
const LOGIN = paragraphs('# Login', '## Tokens', 'A session token expires at midnight.');
const RFC = lines(
  'Example Working Group                                          A. Writer',
  'Request for Comments: 9999                                       Example',
  '',
  '                          The Parcel Protocol',
  '',
  '1.  Labels',
  '',
  '   A label MUST name its sender.',
  '',
  '2.  Weights',
  '',
  '   A weight MUST be given in grams.  It MUST be rounded up.',
);
const SPECS = { 'specs/Upload.md': UPLOAD, 'specs/Login.md': LOGIN, 'specs/rfc9999.txt': RFC };
const FLAGS = ['--ext', 'js,py,go,rs,t', '--snippets', 'test'];

const js = (name, comment = '') => ({
  'test/a.test.js': lines(`it('${name}', () => {`, `  ${comment}`, '  expect(run()).toBe(1);', '});'),
});

const inGroup = (group, name) => ({
  'test/a.test.js': `describe('${group}', () => {\n  it('${name}', () => {});\n});\n`,
});
const CHUNKS = 'Files are cut into pieces of four megabytes each.';

/** The first suggestion of each proposal. */
async function firsts(files, ...flags) {
  const { stdout } = await runIn(
    project({ ...SPECS, ...files }).root,
    'propose',
    '--format',
    'json',
    ...FLAGS,
    ...flags,
  );
  return JSON.parse(stdout).proposals.map(({ suggestions: [first] }) => first);
}

const safeLinks = async (...args) => (await firsts(...args)).filter(({ safe }) => safe).map(({ link }) => link);

test.each([
  [js('Retry limit'), 'L<Upload/Retry limit>', 'name is the heading "Retry limit"'],
  [{ 'test/test_a.py': 'def test_retry_limit():\n    assert run()\n' }, 'L<Upload/Retry limit>', 'name is the heading'],
  [{ 'test/a_test.go': 'package a\n\nfunc TestRetryLimit(t *testing.T) {\n}\n' }, 'L<Upload/Retry limit>', 'name is'],
  [
    { 'test/test_a.py': 'def test_a():\n    """Retry limit."""\n    assert run()\n' },
    'L<Upload/Retry limit>',
    'description',
  ],
  [{ 'test/a.t': "is cut($file), 4, 'Chunks';\n" }, 'L<Upload/Chunks>', 'description is the heading "Chunks"'],
  [{ 'test/chunks.t': 'is chunks($file), 4;\n' }, 'L<Upload/Chunks>', "uses its script's name"],
  [js('[UP-7] a session token survives'), 'L<Upload/[UP-7] Resuming>', 'name has the id "UP-7"'],
  [js('chunks', 'expect(pieces()).toBe(4);'), 'L<Upload/Chunks>', 'name is the heading'],
  [{ 'test/upload.test.js': "it('chunks', () => {});\n" }, 'L<Upload/Chunks>', 'name is the heading'],
  [inGroup('Upload', 'retry limit'), 'L<Upload/Retry limit>', 'name is the heading'],
  [js('rounds the weight', '// Scales are exact, as RFC 9999, Section 2 demands.'), 'L<rfc9999/2>', 'cites'],
  [js('splits into pieces', `// ${CHUNKS}`), 'L<Upload/Chunks/"Files are cut', 'quotes'],
  [{ 'test/a.t': `# ${CHUNKS.slice(0, -1)}\n#?rakudo todo 'later'\nok cut();\n` }, 'L<Upload/Chunks/"Files', 'quotes'],
  [js('UP-7: works'), 'L<Upload/[UP-7] Resuming>', 'name has the id "UP-7"'],
  [{ 'test/a.rs': '#[test]\nfn quota_daily_allows_ten() {}\n' }, 'L<Upload#quota.daily>', 'starts with the id'],
  [js('half becomes one', '// See RFC 9999, Section 2'), 'L<rfc9999/2>', 'cites RFC 9999, Section 2'],
  [js('works', '// https://www.rfc-editor.org/rfc/rfc9999#section-1'), 'L<rfc9999/1>', 'cites https'],
  [js('works', '// RFC 9999, Section 2: "It MUST be rounded up"'), 'L<rfc9999/2/"It MUST be rounded', 'cites'],
  [js('works', '// r[verify quota.burst]'), 'L<Upload#quota.burst>', 'cites r[verify quota.burst]'],
  [js('files are cut into pieces of four megabytes each'), 'L<Upload/Chunks/"Files are cut', 'quotes "files are'],
  [js('works', '// The user is then told why\n  // it has stopped.'), 'L<Upload/Retry limit/"The user is', 'quotes'],
  [
    js('works', '// As we know an upload stops after three failed attempts in a row'),
    'L<Upload/Retry limit/"An',
    'quotes',
  ],
])('%j is safe, and says why', async (files, link, reason) => {
  expect(await firsts(files)).toMatchObject([
    { safe: true, link: expect.stringContaining(link), reason: expect.stringContaining(reason) },
  ]);
});

test.each([
  ['shared words', js('an upload stops at the retry limit')],
  ['a name that only starts as a heading does', js('retry limit of the mail queue')],
  ["a group's name", { 'test/a.test.js': "describe('Chunks', () => {\n  it('logs', () => {});\n});\n" }],
  ["a file's name, where its tests have their own", { 'test/chunks.test.js': "it('logs', () => chunks());\n" }],
  ["a script's name that the test does not use", { 'test/chunks.t': 'is cut($file), 4;\n' }],
  ['an expected value', { 'test/a.t': "is title(), 'Chunks';\n" }],
  ['a sentence in its data', js('works', "send('Files are cut into pieces of four megabytes each.');")],
  ['a short phrase', js('works', '// A paused upload')],
  ['a quote with a word changed', js('works', '// Files are cut into pieces of eight megabytes each.')],
  ['a namesake in another document', { ...js('retry limit'), 'specs/Mail.md': '# Mail\n\n## Retry limits\n\nNone.\n' }],
  ['a namesake with no text', { ...js('chunks'), 'specs/Mail.md': '# Mail\n\n## 2. Chunks\n\n### Size\n\nAny.\n' }],
  ['a namesake in the same document', { ...js('tokens'), 'specs/Login.md': `${LOGIN}\n\n## Tokens\n\nAgain.\n` }],
  [
    'a namesake among the terms',
    { ...js('chunks'), 'specs/Io.pod': '=head1 Io\n\n=over\n\n=item chunks()\n\nAll.\n\n=back\n' },
  ],
  [
    'an id that two documents have',
    { ...js('[UP-7] works'), 'specs/Mail.md': '# Mail\n\n## UP-7: Bounces\n\nNone.\n' },
  ],
  ['an id that others start with', { 'test/a.rs': '#[test]\nfn quota_burst_for_a_minute() {}\n' }],
  [
    'a quote that stands twice',
    {
      ...js('files are cut into pieces of four megabytes'),
      'specs/Mail.md': '# Mail\n\nFiles are cut into pieces of four megabytes.\n',
    },
  ],
  ['a folder that names another document', { 'test/login/a.test.js': "it('retry limit', () => {});\n" }],
  ['a superseded document', { ...js('bounces'), 'specs/old-mail.md': '# Mail\n\n## Bounces\n\nBounces return.\n' }],
  ['a spec that cannot be read', { ...js('Retry limit'), 'specs/Mail.md': 'x'.repeat(17 * 2 ** 20) }],
  ['two citations', js('works', '// RFC 9999, Section 1 and RFC 9999, Section 2')],
  [
    'a citation and a quote of another section',
    js('works', '// RFC 9999, Section 1. A weight MUST be given in grams.'),
  ],
  ['a citation of what it only depends on', js('works', '// r[depends quota.daily]')],
  ['a quote of what is still to do', js('works', '// TODO: Files are cut into pieces of four megabytes each.')],
  ['an exception', js('works', '//= https://www.rfc-editor.org/rfc/rfc9999#section-1\n  //= type=exception')],
  [
    'a test above that is commented out',
    {
      'test/a.test.js':
        "// RFC 9999, Section 1\n// it('a weight must be given in grams', () => {});\nit('works', () => {});\n",
    },
  ],
  ['a citation of what is still to do', js('works', '// TODO: RFC 9999, Section 1')],
  ['a citation of what is not tested', js('weight', '// Not tested here: RFC 9999, Section 2')],
  ['a citation of what is tested elsewhere', js('works', '// RFC 9999, Section 2 is covered in b.test.js.')],
  ['a citation for contrast', js('a weight in pounds', '// Unlike RFC 9999, Section 2, we take pounds.')],
  ['a citation for contrast in a name', js('unlike RFC 9999, Section 2, takes pounds')],
  ['a citation that is denied', js('a weight in pounds', "// We don't follow RFC 9999, Section 2.")],
  ['a citation in any remark on something else', js('footer', '// Ann is looking after RFC 9999, Section 2.')],
  ["a citation, and another section's words for a name", js('a label names its sender', '// RFC 9999, Section 2')],
  ["a citation, and another section's heading for a name", js('tokens', '// RFC 9999, Section 2')],
  [
    'a citation, and a doubtful quote of another section',
    js('footer', `// RFC 9999, Section 2\n  run();\n  // ${CHUNKS}`),
  ],
  ['a citation for a step of the test', js('footer', '// Setup for RFC 9999, Section 2')],
  ['a name of one word that nothing bears out', js('chunks')],
  ['a name of one word that the test only calls', js('chunks', 'http.chunks();')],
  ['a stock name', { ...js('happy path'), 'specs/Mail.md': '# Mail\n\n## Happy path\n\nLetters arrive.\n' }],
  ['a name in a group on something else', inGroup('DnsResolver', 'retry limit')],
  ['a file that names another document', { 'test/login.test.js': "it('retry limit', () => {});\n" }],
  ['the same in Python', { 'test/test_login.py': 'def test_retry_limit():\n    assert run()\n' }],
  ['a quote in a test of something else', js('pdf margin', `// ${CHUNKS}\n  pieces(1);`)],
  ['a quote that explains a fixture', js('counts pieces', `// ${CHUNKS}\n  // So we send five.`)],
  [
    'a quote that ends otherwise',
    {
      ...js('works', '// Cached pages are served when the origin is down and the user is an admin.'),
      'specs/Web.md': '# Web\n\nCached pages are served when the origin is down and the entry is fresh.\n',
    },
  ],
])('%s makes nothing safe', async (_, files) => {
  expect(await safeLinks(files)).toEqual([]);
});

test('a cited section comes first, even where it is in doubt', async () => {
  const files = js('files are cut into chunks', '// TODO: RFC 9999, Section 2');
  expect(await firsts(files)).toMatchObject([{ link: 'L<rfc9999/2>', reason: expect.stringContaining(', but ') }]);
  expect(await safeLinks(js('works', '// RFC 9999, Section 2'), '--ignore-section', 'Weights')).toEqual([]);
});

test('a citation settles which of two namesakes is meant', async () => {
  const files = { ...js('weights', '// RFC 9999, Section 2'), 'specs/Mail.md': '# Mail\n\n## Weights\n\nAny.\n' };
  expect(await safeLinks(files)).toEqual(['L<rfc9999/2>']);
});

test('a name that is not safe says why', async () => {
  const [{ reason }] = await firsts({ ...js('chunks'), 'specs/Mail.md': '# Mail\n\n## Chunks\n\nAny.\n' });
  expect(reason).toBe('the test\'s name is the heading "Chunks", but 2 places have that name');
});

test("a named test gets no candidate by its neighbours' words alone", async () => {
  const text = lines(`it('${CHUNKS}', () => {});`, "it('grades', () => {});");
  expect(await firsts({ 'test/a.test.js': text })).toHaveLength(1);
});

test('code that is no test gets no proposal', async () => {
  expect(
    await firsts({ 'test/a.rs': '// r[verify quota.daily]\nfn daily() {\n    read().expect("a day");\n}\n' }),
  ).toEqual([]);
});

test('no heap of shared words is safe', async () => {
  const words = 'upload stops retry attempts paused files pieces megabytes session token midnight day'.split(' ');
  const names = fc.sample(fc.shuffledSubarray(words, { minLength: 2 }), { ...FUZZ, numRuns: 200 });
  const proposed = await firsts({
    'test/a.test.js': lines(...names.map((name) => `it('${name.join(' ')}', () => {});`)),
  });
  expect([proposed.length, proposed.filter(({ safe }) => safe)]).toEqual([names.length, []]);
});
