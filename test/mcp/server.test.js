// Drives `smartlinks mcp` with the protocol's own client.
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { lines, paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { COMMAND, project } from '../support/project.js';

const LONG_MS = 60_000;
const SPEC = paragraphs(
  '# Retrying',
  '## Backoff',
  'A client MUST wait twice as long after each failure.',
  'A client SHOULD add random jitter to every delay.',
  '## Logging',
  'Refused requests are written to the journal.',
);
const TEST = lines(
  "it('doubles the wait after a failure', () => {",
  '  expect(waitAfter(2)).toBe(2 * waitAfter(1));',
  '});',
  '',
  "it('notes refused requests in the journal', () => {",
  '  expect(journal()).toHaveLength(1);',
  '});',
);
const CONFIG = JSON.stringify({ specs: ['specs'], tests: ['test'], ext: ['js'], snippets: 'test' });
const FILES = { 'smartlinks.config.json': CONFIG, 'specs/retry.md': SPEC, 'test/retry.test.js': TEST };

const scratch = project(FILES);
const client = new Client({ name: 'test', version: '1.0.0' });

beforeAll(async () => {
  await client.connect(
    new StdioClientTransport({ command: process.execPath, args: [COMMAND, 'mcp'], cwd: scratch.root }),
  );
}, LONG_MS);
afterAll(() => client.close());
beforeEach(() => {
  scratch.write(FILES);
  for (const name of ['smartlinks.lock', 'specs/many.md']) if (scratch.has(name)) scratch.remove(name);
});

/** The text of a tool's answer, which starts with `!` for an error. */
async function call(name, args = {}) {
  const { content, isError } = await client.callTool({ name, arguments: args });
  return (isError ? '!' : '') + content[0].text;
}

const linkOne = (file, line, link) => call('link', { links: [{ file, line, link }] });

test('an agent goes from a gap to a written link', async () => {
  const gaps = await call('list_gaps');
  expect(gaps.split('\n')).toEqual([
    '3 gaps with no linked test.',
    'specs/retry.md:5  MUST: A client MUST wait twice as long after each failure.',
    'specs/retry.md:7  SHOULD: A client SHOULD add random jitter to every delay.',
    'specs/retry.md:9  section: Logging',
  ]);
  const [place] = /specs\S+/.exec(gaps);
  const rule = await call('show_rule', { place });
  const [, file, line] = /likely: (\S+):(\d+)/.exec(rule);
  expect([rule, file, line]).toEqual([expect.stringContaining('| A client MUST wait'), 'test/retry.test.js', '1']);
  expect(await call('list_candidates', { file, line: 2 })).toMatch(/retry.test.js:1-3\n +1\. L<retry\/Backoff/);

  expect(await linkOne(file, Number(line), place)).toMatch(/^1 added.*\n.*added L<retry\/Backoff\/\w+>/);
  expect(scratch.read(file)).toMatch(/^\/\/ L<retry\/Backoff\/\w+>\nit\('doubles/);
  expect(await call('check')).toMatch(/^The check passes: 1 smartlinks found and 0 broken/);
  expect(await call('list_gaps')).not.toContain('MUST');
  expect(await call('show_rule', { place, likely: false })).toMatch(/retry.test.js:1-\d +L<retry/);
});

test('it has six tools, of which only link writes', async () => {
  const { tools } = await client.listTools();
  expect(Object.fromEntries(tools.map(({ name, annotations }) => [name, annotations.readOnlyHint]))).toEqual({
    search_spec: true,
    show_rule: true,
    list_gaps: true,
    list_candidates: true,
    check: true,
    link: false,
  });
});

test('a search gives links that can be written', async () => {
  const [link] = /L<.*>/.exec(await call('search_spec', { words: 'jitter in a delay' }));
  await linkOne('test/retry.test.js', 1, link);
  expect(scratch.report().links).toMatchObject([{ target: { from: 7 } }]);
  expect(await call('search_spec', { words: 'logging' })).toMatch(/^.*\nspecs\/retry.md:9 +L<retry\/Logging>/);
  expect(await call('search_spec', { words: 'galaxies' })).toBe('The specs have none of those words.');
});

test("link edits no file but the project's tests", async () => {
  const outside = project({ 'a.test.js': TEST });
  scratch.write({ 'src/retry.js': TEST });
  for (const file of ['src/retry.js', 'specs/retry.md', outside.path('a.test.js')])
    expect(await linkOne(file, 1, 'L<retry/Backoff>')).toMatch(/^!0 added.*\n.*not among the project's tests/);
  expect([scratch.read('src/retry.js'), scratch.read('specs/retry.md'), outside.read('a.test.js')]).toEqual([
    TEST,
    SPEC,
    TEST,
  ]);
});

test('a link that does not resolve is refused, with the nearest that do', async () => {
  expect(await linkOne('test/retry.test.js', 1, 'L<retry/Bakoff>')).toMatch(/^!.*nearest: L<retry\/Backoff>/s);
  expect(scratch.read('test/retry.test.js')).toBe(TEST);
});

test('a changed rule fails the check, and linking to it accepts nothing', async () => {
  await linkOne('test/retry.test.js', 1, 'L<retry/Backoff/failure>');
  await runIn(scratch.root, 'accept');
  const lock = scratch.read('smartlinks.lock');
  scratch.write({ 'specs/retry.md': SPEC.replace('twice', 'thrice') });
  const links = ['L<retry/Backoff/thrice>', 'L<retry/Logging>'].map((link) => ({
    file: 'test/retry.test.js',
    line: 7,
    link,
  }));
  expect(await call('link', { links })).toMatch(/^2 added/);
  expect(scratch.read('smartlinks.lock')).toBe(lock);
  expect(await call('check')).toMatch(/^The check fails.*\ntest\/retry.test.js:1 +error .*thrice/);
});

test('a long answer comes in pages, which lose nothing', async () => {
  const rules = Array.from({ length: 200 }, (_, number) => `A server MUST answer request ${number} in time.`);
  scratch.write({ 'specs/many.md': paragraphs('# Many', ...rules) });
  const count = Number(/\(page 1 of (\d+)\)$/.exec(await call('list_gaps', { document: 'many' }))[1]);
  const pages = [];
  for (let page = 1; page <= count; page++) pages.push(await call('list_gaps', { document: 'many', page }));
  expect(Math.max(...pages.map(({ length }) => length))).toBeLessThan(4200);
  expect(pages.join('\n').match(/A server.*/g)).toEqual(rules);
  expect(await call('list_gaps', { document: 'many', page: count + 1 })).toMatch(/^!there is no page/);
});

test('bad input and a broken config get a message, and the server goes on', async () => {
  expect(await call('list_candidates', { file: 'none.js' })).toBe("!none.js is not among the project's tests");
  expect(await call('list_gaps', { document: 'none' })).toBe('!none is not among the specs');
  expect(await linkOne('test/retry.test.js', 0, 'L<retry/Backoff>')).toMatch(/^!.*line/s);
  scratch.write({ 'smartlinks.config.json': '{' });
  expect(await call('check')).toMatch(/^!.*smartlinks.config.json/);
  scratch.write({ 'smartlinks.config.json': JSON.stringify({ ...JSON.parse(CONFIG), require: 'must' }) });
  expect(await call('check')).toMatch(/^The check fails.*\nspecs\/retry.md:5 +error untested-requirement/);
});

test('it ends when its input does', () => {
  expect(scratch.spawn(process.execPath, [COMMAND, 'mcp'], { input: '', timeout: LONG_MS })).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test('every line that it has read gets an answer, though its input has ended', () => {
  const request = (id, method, params) => JSON.stringify({ jsonrpc: '2.0', id, method, params });
  const links = [{ file: 'test/retry.test.js', line: 1, link: 'retry/Backoff' }];
  const input = [
    request(0, 'initialize', {
      protocolVersion: '2025-06-18',
      capabilities: {},
      clientInfo: { name: 't', version: '1' },
    }),
    '{bad',
    '{}',
    request(1, 'tools/call', { name: 'link', arguments: { links } }),
  ].join('\n');
  const { status, stdout } = scratch.spawn(process.execPath, [COMMAND, 'mcp'], { input, timeout: LONG_MS });
  const replies = stdout.trim().split('\n').map(JSON.parse);
  expect(status).toBe(0);
  expect(replies.flatMap(({ error }) => error?.code ?? [])).toEqual([-32700, -32600]);
  expect(replies.find(({ id }) => id === 1).result.content[0].text).toMatch(/^1 added/);
});
