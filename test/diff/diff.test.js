import { fromMarkdown } from 'mdast-util-from-markdown';
import { diffMarkdown } from '../../src/diff/markdown.ts';
import { diff } from '../../src/jobs/diff.ts';
import { lines, paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { LAYOUTS } from '../support/layouts.js';
import { project } from '../support/project.js';

const WAIT = 'A client MUST wait before it retries. It gives up after five tries.';
const SPEC = paragraphs(
  '# Spec',
  '## Backoff',
  WAIT,
  'On a timeout it MUST:',
  '- close the socket\n- tell the user',
  '## Greeting',
  'A peer opens with a greeting.',
);
const linked = (...links) => lines(...links.flatMap((link) => [`# L<Spec/${link}>`, 'ok 1;']));

function started(...links) {
  const scratch = project();
  scratch.commit('Start', { 'specs/Spec.md': SPEC, 't/a.t': linked(...links) });
  return Object.assign(scratch, {
    edit: (from, to, file = 'specs/Spec.md') => scratch.write({ [file]: scratch.read(file).replace(from, to) }),
    sl: (...args) => runIn(scratch.root, 'diff', ...args),
    json: async (range = 'HEAD') => JSON.parse((await scratch.sl(range, '--format', 'json')).stdout),
  });
}

const NOTHING = { changed: [], orphaned: [], untested: [], broken: [], mended: [], problems: [] };

test('a change of layout, a move and a renamed test are left out', async () => {
  const scratch = started('Backoff/"MUST wait"', 'Backoff/socket', 'Nowhere');
  scratch.edit(WAIT, '').edit('the user', `the user\n\n${WAIT.replace('before ', '**before**\n')}`);
  scratch.shell('mv t/a.t t/b.t');
  expect(await scratch.json()).toMatchObject(NOTHING);
  expect((await scratch.sl('HEAD')).stdout).toMatch(/^No linked rule changed/);
});

test('an edit is told once, with the tests of every rule that has it', async () => {
  const scratch = started('Backoff/socket', 'Backoff/timeout', 'Backoff/user', 'Backoff').edit(
    'the socket',
    'no socket',
  );
  expect((await scratch.json()).changed).toMatchObject([
    { target: { from: 9 }, diff: 'close [-the-] {+no+} socket', tests: [{ line: 1 }, { line: 3 }, { line: 7 }] },
  ]);
});

test('a rule is followed when it is reworded and moves to another document', async () => {
  const scratch = started('Backoff/"MUST wait"').edit(WAIT, '');
  scratch.write({ 'specs/Timing.md': paragraphs('# Timing', 'Clocks drift.', WAIT.replace('five', 'nine')) });
  expect(await scratch.json()).toMatchObject({
    changed: [{ target: { file: 'specs/Timing.md', from: 5 }, diff: expect.stringContaining('[-five-] {+nine+}') }],
    broken: [{ file: 't/a.t', line: 1, message: expect.stringContaining('MUST wait') }],
    orphaned: [{ target: { file: 'specs/Timing.md' }, tests: [{ line: 1 }] }],
    untested: [{ text: 'Clocks drift.' }],
  });
});

test('a rule loses its last test when the link goes or has no code left, and a section only with all of its links', async () => {
  const scratch = started('Backoff', 'Backoff/five', 'Backoff/socket', 'Backoff/socket', 'Greeting');
  scratch.write({ 't/a.t': `${linked('Backoff/socket')}# L<Spec/Greeting>\n` });
  const { orphaned, coverage } = await scratch.json();
  expect(orphaned.map(({ section, text }) => [section, text])).toEqual([
    ['Backoff', WAIT],
    ['Greeting', 'A peer opens with a greeting.'],
  ]);
  expect(coverage).toMatchObject({ before: { sections: { percent: 100 } }, after: { sections: { percent: 50 } } });
});

test('a new rule is listed with what it introduces, unless it has a test or is boilerplate', async () => {
  const added = ['## Farewell', 'A peer MUST:', '- drain\n- leave', 'It says goodbye.', '## Authors', 'Somebody.'];
  const scratch = started('Greeting').write({ 'specs/Spec.md': `${SPEC}\n${paragraphs(...added)}` });
  scratch.write({ 't/b.t': linked('Farewell/goodbye') });
  expect((await scratch.json()).untested).toEqual([
    { target: { file: 'specs/Spec.md', from: 18, to: 18 }, section: 'Farewell', text: 'A peer MUST: - drain - leave' },
  ]);
});

test('links are broken and mended by the spec or by the test', async () => {
  const scratch = started('Hello', 'Backoff/five', 'Backoff/sokcet', 'Backoff/user', 'Nowhere', 'Greeting', 'Gone');
  scratch.edit('## Greeting', '## Hello').edit('sokcet', 'socket', 't/a.t').edit(linked('Gone'), '', 't/a.t');
  const { broken, mended } = await scratch.json();
  expect(broken.map(({ link }) => link)).toEqual(['L<Spec/Greeting>']);
  expect(mended).toEqual([
    { file: 't/a.t', line: 1, link: 'L<Spec/Hello>' },
    { file: 't/a.t', line: 5, link: 'L<Spec/Backoff/socket>', was: 'L<Spec/Backoff/sokcet>' },
  ]);
});

test('a range leaves the working tree out, and three dots what happened on the other side', async () => {
  const scratch = started('Backoff/tries', 'Greeting');
  const start = scratch.git('rev-parse', 'HEAD').trim();
  const main = scratch.edit('opens', 'ends').commit('On main');
  scratch.git('checkout', '-q', start);
  scratch.edit('five', 'nine').commit('On the branch');
  scratch.edit('nine', 'ten');
  const marks = async (range) => (await scratch.json(range)).changed.map((one) => /\[-.*\+\}/.exec(one.diff)[0]);
  expect(await marks(`${main}..HEAD`)).toEqual(['[-five-] {+nine+}', '[-ends-] {+opens+}']);
  expect(await marks(`${main}...`)).toEqual(['[-five-] {+nine+}']);
  expect(await marks(start)).toEqual(['[-five-] {+ten+}']);
});

test.each(['nonesuch', 'HEAD..nonesuch', 'nonesuch...HEAD'])('%s is refused', async (range) => {
  expect(await started('Backoff').sl(range)).toMatchObject({ status: 2, stderr: expect.stringContaining('nonesuch') });
});

test('a spec that git ignores is neither unchanged nor new', async () => {
  const scratch = started('Backoff').write({ '.gitignore': 'Own.md\n', 'specs/Own.md': '# Own\n\nA rule.\n' });
  scratch.write({ 't/b.t': '# L<Own/Own/rule>\nok 1;\n' });
  expect(await scratch.json()).toMatchObject({ ...NOTHING, problems: [{ file: 'specs/Own.md' }] });
  expect((await scratch.sl('HEAD', '--format', 'markdown')).stdout).toContain('### Not compared: 1');
});

test.each(Object.keys(LAYOUTS))('a change is found in specs %s', async (layout) => {
  const versions = [SPEC, SPEC.replace('five', 'nine')].map((text) => ({ 'Spec.md': text }));
  const { scratch, before } = LAYOUTS[layout](...versions, linked('Backoff/tries'));
  expect(await diff(before, { root: scratch.root })).toMatchObject({
    ...NOTHING,
    changed: [{ diff: expect.stringContaining('[-five-] {+nine+}') }],
  });
});

describe('as Markdown', () => {
  const nodesIn = (node) => [node, ...(node.children ?? []).flatMap(nodesIn)];

  test("a spec's text stays text, and mentions nobody", async () => {
    const hostile = '`<img src=x> [a](b) *c* @all #12 :tada: www.example.org | $x$ @a[-1]`';
    const { stdout } = await started('Backoff/tries').edit('five', hostile).sl('HEAD', '--format', 'markdown');
    const nodes = nodesIn(fromMarkdown(stdout.slice(stdout.indexOf('###'))));
    expect(
      nodes
        .filter(({ type }) => type === 'html')
        .map(({ value }) => value)
        .join(''),
    ).toBe('<del></del><ins></ins>');
    expect(nodes.filter(({ type }) => /link|image|emphasis/.test(type))).toEqual([]);
    const text = nodes.map(({ value = '' }) => value).join('');
    expect(text).not.toMatch(/@all|#12|:tada:/);
    expect(text.replaceAll('\u2060', '')).toContain(hostile.slice(1, -1));
  });

  test('a flood stays within the limit, hides no other part, and is counted', async () => {
    const report = await started('Backoff/tries', 'Greeting')
      .edit('five', 'nine')
      .edit('## Greeting', '## Hello')
      .json();
    const flood = { ...report.changed[0], diff: `{+${'待*'.repeat(3000)}+}` };
    const markdown = diffMarkdown({ ...report, changed: Array(5000).fill(flood) });
    const shown = markdown.match(/<ins>/g).length;
    expect(Buffer.byteLength(markdown)).toBeLessThanOrEqual(65_536);
    expect(markdown).toContain(`… and ${5000 - shown} more`);
    expect(markdown).toContain('### Links broken: 1\n\n- `t/a.t:3`');
  });
});
