import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const SPEC = `# Net

## Retry

Clients MUST wait twice as long.

Clients give up after five tries.

## Logging

Servers log each refusal.
`;

const TEST = `use Test;
# L<net/Retry/twice>
ok 1, 'waits';
# L<net/Retry/five>
ok 0, 'gives up';
# L<net/Gone>
ok 1, 'lost';
`;

const scratch = project({
  'specs/net.md': SPEC,
  't/a.t': TEST,
  't/none.t': 'ok 1;\n',
  'results.tap': 't/a.t .. \n1..3\nok 1 - waits\nnot ok 2 - gives up\nok 3 - lost\n',
});
const show = (...args) => runIn(scratch.root, 'show', ...args);
const rulesOf = async (...args) => JSON.parse((await show(...args, '--format', 'json')).stdout).rules;
const linesOf = (rules) => rules.map(({ target, tests }) => [target?.from, tests.map(({ line }) => line)]);

test('a test file gives each rule that it covers, and its broken links', async () => {
  const { status, stdout } = await show('t/a.t');
  expect(status).toBe(0);
  expect(stdout).toContain('specs/net.md:5  Retry\n  | Clients MUST wait twice as long.\n  t/a.t:2-3');
  expect(stdout).toMatch(/Broken links\n {2}t\/a\.t:6-7 {2}L<net\/Gone> {2}\[broken\]/);
});

test("a test's line gives only the rule of its snippet", async () => {
  expect(linesOf(await rulesOf('t/a.t:5'))).toEqual([[7, [4]]]);
});

test.each(['specs/net.md:7', 'L<net/Retry/give up>'])('%s gives that paragraph with its tests', async (subject) => {
  const rules = await rulesOf(subject);
  expect(linesOf(rules)).toEqual([[7, [4]]]);
  expect(rules[0].text).toBe('Clients give up after five tries.');
});

test('a section gives the tests of all its paragraphs', async () => {
  expect(linesOf(await rulesOf('L<net/Retry>'))).toEqual([[3, [2, 4]]]);
});

test('results are shown with the tests', async () => {
  const { stdout } = await show('specs/net.md:7', '--test-res', 'results.tap');
  expect(stdout).toContain('[failing');
  expect(stdout).toContain('t/a.t:5: failed: gives up');
});

test('a paragraph with no test says so', async () => {
  expect((await show('specs/net.md:11')).stdout).toContain('No test links here.');
});

test.each([
  ['t/none.t', 1, 'has no link'],
  ['t/a.t:1', 1, "is in no link's snippet"],
  ['L<net/Nothing>', 1, 'names no place'],
  ['t/typo.t', 1, 'is no file'],
  ['specs/net.md:99', 2, 'has no line 99'],
])('%s is answered with the reason', async (subject, status, reason) => {
  expect(await show(subject)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(reason) });
});
