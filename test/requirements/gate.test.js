import { lines, paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const SPEC = paragraphs('# A', 'The client MAY wait. The server **MUST** close.', 'It SHOULD log. Logs are text.');
const withLinks = (...links) =>
  project({ 'specs/d.md': SPEC, 't/a.t': lines(...links.flatMap((link) => [`# ${link}`, 'ok 1;'])) });
const run = (scratch, ...args) => runIn(scratch.root, 'requirements', ...args);
const report = async (scratch, ...args) => JSON.parse((await run(scratch, '--format', 'json', ...args)).stdout);
const withResult = (scratch, result) => scratch.write({ 'a.tap': lines('1..1', result) });
const PASSING = ['--require', 'must', '--passing', '--test-res', 'a.tap'];

test.each([
  ['L<d/A>', 'untested,untested,untested'],
  ['L<d/A/The server>', 'untested,tested,untested'],
  ['L<d/A/close> [exception: we never do]', 'untested,excused,untested'],
  ['L<d/A/close> [todo: 12]', 'untested,untested,untested'],
])('%s leaves them %s', async (link, expected) => {
  const { requirements } = await report(withLinks(link));
  expect(requirements.map(({ state }) => state).join()).toBe(expected);
});

test('--require fails on a gap, unless the baseline knows it', async () => {
  const scratch = withLinks('L<d/A/close>');
  expect((await run(scratch, '--require', 'must')).status).toBe(0);
  expect(await run(scratch, '--require', 'should', '--format', 'github')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('file=specs/d.md,line=5,title=untested-requirement'),
  });
  const flags = ['--require', 'should', '--baseline', 'b.json'];
  await runIn(scratch.root, ...flags, '--update-baseline');
  await runIn(scratch.root, '--baseline', 'b.json', '--update-baseline');
  expect(JSON.parse(scratch.read('b.json')).gaps).toEqual([{ document: 'd', text: 'It SHOULD log.' }, 'end']);
  expect((await run(scratch.write({ 'specs/d.md': `\n\n${SPEC}` }), ...flags)).status).toBe(0);
  expect(await run(scratch.write({ 'specs/d.md': `${SPEC}\nIt MUST end.\n` }), ...flags)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('It MUST end'),
  });
});

test.each([
  ['untested-requirement', ['requirements', '--require', 'should']],
  ['unproven-requirement', ['requirements', '--require', 'must', '--passing']],
  ['too-little-coverage', ['coverage', '--fail-under', '100']],
])('the config can make %s a warning, but cannot silence its gate', async (id, args) => {
  const scratch = withLinks('L<d/A/close>').write({ 'specs/e.md': paragraphs('# E', 'Text.') });
  const runAt = (level) =>
    runIn(scratch.write({ 'smartlinks.config.json': JSON.stringify({ problems: { [id]: level } }) }).root, ...args);
  expect((await runAt('off')).status).toBe(1);
  expect((await runAt('warn')).status).toBe(0);
});

describe('--passing', () => {
  test.each([
    ['ok 1', 0],
    ['not ok 1', 1],
    ['ok 1 # SKIP later', 1],
    ['not ok 1 # TODO later', 1],
    ['Bail out!', 1],
  ])('with the result %j exits %i', async (result, status) => {
    const ran = await run(withResult(withLinks('L<d/A/close>'), result), ...PASSING);
    expect(ran.status).toBe(status);
    expect(ran.stderr.includes('this MUST is not passing')).toBe(status === 1);
  });

  test('fails with no results, and is refused with no --require', async () => {
    const scratch = withLinks('L<d/A/close>');
    expect(await run(scratch, '--require', 'must', '--passing')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--test-res'),
    });
    expect((await run(scratch, '--passing')).status).toBe(2);
  });

  test('lets an exception through, and says so', async () => {
    expect(await run(withLinks('L<d/A/close> [exception: never]'), '--require', 'must', '--passing')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('exceptions excuse 1 requirement'),
    });
  });

  test('a baseline that knows of no test does not hide a failure', async () => {
    const scratch = withLinks('L<d/A/wait>');
    await runIn(scratch.root, 'check', '--require', 'must', '--baseline', 'b.json', '--update-baseline');
    withResult(scratch.write({ 't/a.t': lines('# L<d/A/close>', 'ok 1;') }), 'not ok 1');
    expect((await run(scratch, ...PASSING, '--baseline', 'b.json')).status).toBe(1);
  });

  test('without it, a skipped MUST passes the gate but is listed', async () => {
    const scratch = withResult(withLinks('L<d/A/close>'), 'ok 1 # SKIP later');
    const { status, stdout, stderr } = await run(scratch, '--require', 'must', '--test-res', 'a.tap');
    expect(status).toBe(0);
    expect(stdout).toMatch(/untested +pending\n[^]*1 MUST with tests that are not passing:\nspecs\/d.md:3: /);
    expect(stderr).toContain('--passing would fail');
  });
});

test.each([
  ['It must wait.', 1],
  ['It SHOULD wait.', 0],
])('--require must on %j says that it has nothing to check, and exits %i', async (text, status) => {
  const scratch = withLinks('L<d/A>').write({ 'specs/d.md': paragraphs('# A', text) });
  expect(await run(scratch, '--require', 'must')).toMatchObject({
    status,
    stderr: expect.stringContaining('has nothing to check'),
  });
});

test('a MUST that may be prose taken for code is named', async () => {
  const text = paragraphs('# A', '    It MUST wait.\n    It MUST end.', '```js\n// It MUST log.\n```');
  const { problems } = await report(withLinks('L<d/A>').write({ 'specs/d.md': text }));
  expect(problems).toMatchObject([{ rule: 'uncounted-keyword', file: 'specs/d.md', line: 3 }]);
});

describe('--format csv', () => {
  test('gives each rule with its tests and state', async () => {
    const scratch = withResult(withLinks('L<d/A/close>'), 'ok 1').write({
      't/b.t': '# L<d/A/log> [exception: "no"]\n',
    });
    expect((await run(scratch, '--format', 'csv', '--test-res', 'a.tap')).stdout.split('\r\n')).toEqual([
      '"document","section","place","level","requirement","state","reason","tests","other links"',
      '"d","A","specs/d.md:3","MAY","The client MAY wait.","untested","","",""',
      '"d","A","specs/d.md:3","MUST","The server MUST close.","passing","","t/a.t:1 (passing)",""',
      '"d","A","specs/d.md:5","SHOULD","It SHOULD log.","excused","","","t/b.t:1 (exception: ""no"")"',
      '',
    ]);
  });

  test.each(['=', '+', '-', '@'])('makes no formula of text that starts with %s', async (sign) => {
    const scratch = withLinks().write({ 'specs/d.md': paragraphs(`# ${sign}A`, `${sign}x MUST be a;${sign}b.`) });
    const { stdout } = await run(scratch, '--format', 'csv');
    expect(stdout).toContain(`"'${sign}A","specs/d.md:3","MUST","'${sign}x MUST be a;'${sign}b."`);
  });

  test("gives a table's cell the labels of its row and column", async () => {
    const table = lines('| method | client | server |', '|-|-|-|', '| GET | MUST | MUST |');
    const scratch = withLinks().write({ 'specs/d.md': paragraphs('# A', table) });
    expect((await run(scratch, '--format', 'csv')).stdout).toMatch(/"GET, client: MUST".*\r\n.*"GET, server: MUST"/);
    expect((await report(scratch)).requirements[0]).toMatchObject({ text: 'MUST', cell: 'GET, client' });
  });

  test('is refused where no requirements are asked for', async () => {
    expect((await runIn(withLinks().root, 'coverage', '--format', 'csv')).status).toBe(2);
  });
});

test('the counts and the list, and pages that mark each in its place', async () => {
  const scratch = withLinks('L<d/A/wait>');
  expect((await run(scratch)).stdout).toMatch(
    /total +MAY +1 +1 +0 +0 +0\n\n1 untested MUST:\nspecs\/d.md:3: A: The server MUST close.\n$/,
  );
  scratch.write({ 'specs/e.md': paragraphs('# E', '## It MUST start', 'At once.') }).run();
  const page = scratch.read('html/d.html');
  expect(page).toMatch(/sl-requirement sl-tested"(?: [\w-]+="[^"]*")*><span[^>]*>The client MAY wait.<\/span>/);
  expect(page).toMatch(
    /sl-requirement sl-untested"(?: [\w-]+="[^"]*")*><span[^>]*>The server <strong>MUST<\/strong> close.<\/span>/,
  );
  expect(scratch.read('html/e.html')).toMatch(/id="sl:requirement-3-0"[^>]*>It MUST start</);
  expect(scratch.read('html/requirements.html').match(/data-level=/g)).toHaveLength(4);
});
