import { surveyStyles } from '../../src/references/survey.ts';
import { Project } from '../../src/project/project.ts';
import { inMemory, lines, paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';
import { RFC } from '../support/rfc.js';

const tests = (...heads) => lines(...heads.flatMap((head, index) => [head, `test('t${index}', () => { f(); });`]));
const config = (references) => JSON.stringify({ tests: ['test'], ext: ['js'], specs: ['specs'], references });
const made = (references, files) => project({ 'smartlinks.config.json': config(references), ...files });
const run = (scratch, ...args) => runIn(scratch.root, ...args);
const report = async (scratch) => JSON.parse((await run(scratch, 'requirements', '--format', 'json')).stdout);
const landings = ({ links }) => links.map(({ status, target }) => (target ? `${target.file}:${target.from}` : status));
const states = ({ requirements }) => requirements.map(({ state }) => state).join();

const FEATURES = {
  'specs/001-login/spec.md': lines(
    '# Login',
    '',
    '- **FR-001**: It MUST log. It MUST lock.',
    '- **FR-002**: It is fast.',
  ),
  'specs/002-export/spec.md': lines('# Export', '', '- **FR-001**: It MUST write.', '- **FR-003**: It MUST sort.'),
};

test('nothing changes until the config lists a style', async () => {
  const files = { ...FEATURES, 'test/a.js': tests('// FR-002') };
  const without = await report(made(undefined, files));
  expect([without.links.length, without.requirements.length]).toEqual([0, 4]);
  const listed = await report(made(['spec-kit'], files));
  expect(listed.links).toMatchObject([{ line: 1, style: 'spec-kit', section: 'FR-002', document: '001-login::spec' }]);
  expect(states(listed)).toBe('untested,untested,tested,untested,untested');
});

test.each([
  ['test/a.js', tests('// FR-001'), 'ambiguous-id', 'untested,untested,untested,untested,untested'],
  [
    'test/a.js',
    tests('// specs/001-login', '// FR-1'),
    'specs/001-login/spec.md:3',
    'tested,tested,untested,untested,untested',
  ],
  [
    'test/002-export/a.js',
    tests('// FR-001'),
    'specs/002-export/spec.md:3',
    'untested,untested,untested,tested,untested',
  ],
  [
    'test/002-export/a.js',
    tests('// spec 001, FR-001'),
    'specs/001-login/spec.md:3',
    'tested,tested,untested,untested,untested',
  ],
  ['test/a.js', tests('', '// 001-login', '// FR-001'), 'ambiguous-id', 'untested,untested,untested,untested,untested'],
  ['test/a.js', tests('// 001-login: FR-003'), 'unknown-section', 'untested,untested,untested,untested,untested'],
])('which feature %s means in %j', async (file, text, landing, expected) => {
  const found = await report(made(['spec-kit'], { ...FEATURES, [file]: text }));
  expect([landings(found), states(found)]).toEqual([[landing], expected]);
});

test('a feature that is mentioned in passing decides nothing', async () => {
  const landingsIn = async (text) => landings(await report(made(['spec-kit'], { ...FEATURES, 'test/a.js': text })));
  expect(await landingsIn(tests('f(); // as in 001-login', '// FR-001'))).toEqual(['ambiguous-id']);
  expect(await landingsIn(tests('// as in 001-login', '// FR-001 FR-003 FR-004'))).toEqual([
    'ambiguous-id',
    'unknown-section',
    'unknown-section',
  ]);
});

test("Kiro's criteria go by their written numbers, in the feature that is named", async () => {
  const spec = paragraphs('### Requirement 1: Waiting', '#### Acceptance Criteria', '1. It SHALL wait.\n3. It ends.');
  const found = await report(
    made(['kiro'], {
      'specs/a-b/requirements.md': spec,
      'specs/a-b/design.md': '### 1.3 Ending\n',
      'specs/c-d/requirements.md': spec,
      'test/a.js': tests(
        '// Feature: c-d\n// Validates: Requirements 1.2, 1.3',
        '// Feature: e-f\n// Requirements: 1.1',
      ),
    }),
  );
  expect(landings(found)).toEqual(['unknown-section', 'specs/c-d/requirements.md:6', 'unknown-document']);
  expect(states(found)).toBe('untested,untested,untested,tested');
});

test("tracey's prefix picks the spec, a rule ends with its quote, and an older version is broken", async () => {
  const found = await report(
    made(['tracey'], {
      'specs/a.md': paragraphs('# A', '> api[net.wait]\n> It waits.', 'It MUST log.', 'r[net.end+2]\nIt ends.'),
      'specs/b.md': paragraphs('# B', 'r[net.wait]\nIt idles.', 'rows[last]'),
      'test/a.js': tests('// api[verify net.wait] rows[last]', '// r[impl net.wait]', '// r[verify net.end]'),
    }),
  );
  expect(landings(found)).toEqual(['specs/a.md:3', 'specs/b.md:3', 'no-paragraph']);
  expect(states(found)).toBe('tested,untested,untested,untested');
});

const CART = paragraphs(
  '### Requirement: Coupons',
  'The cart SHALL take one coupon.',
  '#### Scenario: First coupon applies',
  '- **THEN** the total falls',
  '#### Scenario: [C-02] Second is refused',
  '- **THEN** it stays',
);

test.each([
  [["test('first coupon applies', () => {});", "test('Scenario: other', () => {});"], 1, 'untested'],
  [["test('firstCouponApplies', () => {});", tests('// Scenario: Second is refused (twice)')], 2, 'tested'],
  [["test('first coupon applies', () => {});", "test.skip('[C-02] no', () => {});"], 2, 'pending'],
])('a requirement is tested once all its scenarios are: %j', async (text, count, state) => {
  const found = await report(made(['openspec'], { 'specs/cart/spec.md': CART, 'test/a.js': lines(...text) }));
  expect([found.summary.links, found.summary.broken, states(found)]).toEqual([count, 0, state]);
});

const onRfc = (...heads) => made(['url', 'sections'], { 'specs/rfc9999.txt': RFC, 'test/a.js': tests(...heads) });

test.each([
  ['https://datatracker.ietf.org/doc/html/rfc9999#section-1.1', 'specs/rfc9999.txt:26', 'untested,untested,tested'],
  ['https://httpwg.org/specs/rfc9999.html#rfc.section.1', 'specs/rfc9999.txt:11', 'untested,untested,untested'],
  ['https://www.rfc-editor.org/rfc/rfc9999#section-1.1-2.2', 'specs/rfc9999.txt:32', 'untested,untested,untested'],
  ['https://tools.ietf.org/html/rfc9999#section-a', 'specs/rfc9999.txt:38', 'untested,untested,untested'],
  ['"A sender MUST [...] each frame"\n// RFC 9999 §1', 'specs/rfc9999.txt:13', 'tested,untested,untested'],
  ['"A sender MAY number each frame"\n// RFC 9999 §1', 'no-paragraph', 'untested,untested,untested'],
  ['RFC 9999, Section 1.2', 'unknown-section', 'untested,untested,untested'],
])('%j', async (comment, landing, expected) => {
  const found = await report(onRfc(`// ${comment}`));
  expect(landings(found)).toEqual([landing]);
  expect(states(found).split(',').slice(0, 3).join()).toBe(expected);
});

test('a copy is asked for only where it would be read, and never of an example', async () => {
  const files = { 'README.md': '# A\n', 'test/a.js': tests('// RFC 9999, Section 1', '// http://a/b/c#part') };
  const { stderr } = await run(made(['url', 'sections'], files), 'check', '--specs', 'README.md');
  expect(stderr.match(/.*is not here.*/g)).toEqual([expect.stringContaining('specs/rfc9999.txt, and list specs')]);
});

test('a document that is not here is listed once, and breaks nothing', async () => {
  const scratch = onRfc(
    '// RFC 8888 §1',
    '// https://tools.ietf.org/html/rfc8888#section-2',
    '// https://spec.test/codec/#frames',
    '// https://code.test/issues/3#top and https://blog.test/post',
  );
  const { links, problems } = await report(scratch);
  expect(links).toEqual([]);
  expect(problems.map(({ message }) => message.replace(/.*check /, ''))).toEqual([
    '2 references to it, save it as specs/rfc8888.txt',
    '1 reference to it, save it as specs/spec.test/codec/index.html',
  ]);
  expect((await run(scratch, 'check')).status).toBe(0);
  scratch.write({ 'specs/spec.test/codec/index.html': '<h1>Codec</h1>\n<h2 id="frames">Frames</h2>\n<p>Text.' });
  expect(landings(await report(scratch))).toEqual(['specs/spec.test/codec/index.html:2']);
});

test("the URL in one of duvet's annotations is read once", async () => {
  const scratch = onRfc('//= https://www.rfc-editor.org/rfc/rfc9999#section-1.1');
  expect(JSON.parse((await run(scratch, 'check', '--duvet', '--format', 'json')).stdout).links).toHaveLength(1);
});

const COVERS = [{ pattern: String.raw`\.covers\('(?<id>[^']+)'\)` }];
const DECLARING = paragraphs('# A', '## Waiting [W-1]', 'Text.', '`net.close`', 'It closes.', '- **Logs**: It logs.');

test("a user's pattern finds any id that a spec declares", async () => {
  const ids = ['W-1', 'waiting', 'net.close', 'Logs', 'W-2'];
  const text = lines(...ids.map((id) => `test('a', (t) => { t.covers('${id}'); });`));
  const found = await report(made(COVERS, { 'specs/a.md': DECLARING, 'test/a.js': text }));
  expect(landings(found)).toEqual(['specs/a.md:3', 'specs/a.md:3', 'specs/a.md:7', 'specs/a.md:11', 'unknown-section']);
});

test.each([
  [['traccy'], 'did you mean "tracey"?'],
  [[{ pattern: '(?<id>' }], 'is no regular expression'],
  [[{ pattern: 'a' }], 'needs a group named id'],
  [[3], 'must list names of styles'],
  [[{ pattern: '(?<id>(a+)+b)' }], 'takes too long on test/a.js'],
])('%j is refused', async (references, message) => {
  const files = { 'specs/a.md': DECLARING, 'test/a.js': 'a'.repeat(60), 'test/b.js': 'a'.repeat(60) };
  const { status, stderr } = await run(made(references, files), 'check');
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('fix suggests an id in the style of the reference, and writes nothing', async () => {
  const text = tests('// r[verify net.waiting]');
  const scratch = made(['tracey'], { 'specs/a.md': 'r[net.waitings]\nIt waits.\n', 'test/a.js': text });
  const { stdout, stderr } = await run(scratch, 'suggest');
  expect(stdout + stderr).toContain('r[verify net.waitings]');
  expect((await run(scratch, 'fix')).status).toBe(1);
  expect(scratch.read('test/a.js')).toBe(text);
});

test('the lock holds all the text of an id', async () => {
  const spec = (verb) => paragraphs('# A', '`net.close`', 'It closes.', `It ${verb} first.`);
  const scratch = made(COVERS, {
    'specs/a.md': spec('logs'),
    'test/a.js': "test('a', (t) => t.covers('net.close'));\n",
  });
  await run(scratch, 'accept');
  expect((await run(scratch, 'check')).status).toBe(0);
  expect((await run(scratch.write({ 'specs/a.md': spec('waits') }), 'check')).status).toBe(1);
});

test('a survey tells the styles in use, and the documents that they name', async () => {
  const workspace = inMemory({ ...FEATURES, 'test/a.js': tests('// FR-001', '// FR-002', '// FR-009') });
  const options = { tests: ['test'], ext: ['js'], references: ['spec-kit', 'openspec', 'url'] };
  const { verdicts } = await new Project(workspace, options).snapshot('named');
  const documents = new Map(Object.keys(FEATURES).map((file, index) => [file, 2 - index]));
  expect(surveyStyles(verdicts)).toEqual([
    { style: 'spec-kit', references: 3, resolved: 1, ambiguous: 1, files: ['test/a.js'], documents },
  ]);
});

test.each([
  ['test/002-export/a.js', ['// works with 001-login\n// FR-001'], 'ambiguous-id'],
  ['test/a.js', ['// Feature: 002-export\n', '// works with 001-login\n// FR-001'], 'ambiguous-id'],
  ['test/a.js', ['// 002-export\n', '// works with 001-login\n// FR-001'], 'ambiguous-id'],
  ['test/002-export/a.js', ['// 002-export, with 001-login\n', '// FR-001'], 'specs/002-export/spec.md:3'],
  ['test/a.js', ['// Spec: 002-export, with 001-login\n// FR-001'], 'specs/002-export/spec.md:3'],
  ['test/002-export/a.js', ['// 001-login: FR-001'], 'specs/001-login/spec.md:3'],
])('a bare mention overrules nothing in %s: %j', async (file, heads, landing) => {
  expect(landings(await report(made(['spec-kit'], { ...FEATURES, [file]: tests(...heads) })))).toEqual([landing]);
});

test.each([
  ['a.md', '# A\n\n- FR-001: It waits.\n- [FR-002] It ends.\n- FR-003 is not here.\n'],
  ['a.md', '# A\n\n- **FR-001**: It waits.\n- FR-002 It ends.\n- ~~FR-003: Gone.~~\n\n## Done\n\n- FR-001: yes\n'],
  ['a.html', '<h1>A</h1>\n<ul><li>FR-001: It waits.\n<li>FR-002 – It ends.\n<li><s>FR-003: Gone.</s></ul>\n'],
  [
    'a.pod',
    '=head1 A\n\n=over\n\n=item FR-001: Wait\n\nIt waits.\n\n=back\n\n=over\n\n=item * FR-002: It ends.\n\n=back\n',
  ],
])('an id needs no bold in %s: %j', async (name, text) => {
  const files = { [`specs/${name}`]: text, 'test/a.js': tests('// FR-001', '// FR-003') };
  const found = await report(made(['spec-kit'], files));
  expect(found.links.map(({ status }) => status)).toEqual(['ok', 'unknown-section']);
  expect(states(found)).toBe('tested,untested');
});

test('a cited file that is no spec says so', async () => {
  const files = { ...FEATURES, 'plans/design.md': '# 1. A\n', 'test/a.js': tests('// design.md §1') };
  const { stdout, stderr } = await run(made(['sections'], files), 'check');
  expect(stdout + stderr).toContain('is not among the specs');
});
