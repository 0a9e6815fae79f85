import { accept } from '../../src/jobs/accept.ts';
import { lines, paragraphs } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const SPEC = paragraphs(
  '# Spec',
  '## Backoff',
  'A client MUST wait before it retries. It gives up after five tries.',
  'A client may retry a request that has no body at all.',
  '## Greeting',
  'A peer MUST open with a greeting.',
);
const linked = (...links) => lines(...links.flatMap((link) => [`# L<Spec/${link}>`, 'ok 1;']));
const WAIT = 'Backoff/"MUST wait"';
const RETRY = 'Backoff/"may retry"';
const GREET = 'Greeting/greeting';

function withCommands(scratch) {
  const sl = (...args) => runIn(scratch.root, ...args);
  return Object.assign(scratch, {
    sl,
    edit: (from, to, file = 'specs/Spec.md') => scratch.write({ [file]: scratch.read(file).replace(from, to) }),
    lock: () => scratch.read('smartlinks.lock'),
    /** Each finding of a check, in short. */
    async findings(...args) {
      const { links, problems } = JSON.parse((await sl('check', '--format', 'json', ...args)).stdout);
      return [
        ...links
          .filter(({ message }) => message)
          .map((one) => `${one.file}:${one.line} ${one.changed ? 'changed' : one.status}`),
        ...problems.map(({ file, line, rule }) => `${file}:${line} ${rule}`),
      ];
    },
  });
}

async function locked(files = { 't/a.t': linked(WAIT), 't/b.t': linked(GREET) }) {
  const scratch = withCommands(project({ 'specs/Spec.md': SPEC, ...files }));
  expect((await scratch.sl('accept')).status).toBe(0);
  return scratch;
}

describe('a changed rule', () => {
  test('fails until it is accepted', async () => {
    const scratch = (await locked()).edit('five', 'nine');
    const { status, stderr } = await scratch.sl('check');
    expect(status).toBe(1);
    expect(stderr).toContain('ERROR: t/a.t: line 1: the rule has changed since it was accepted, at specs/Spec.md:5: ');
    expect(stderr).toContain('[-five-] {+nine+}');
    expect(stderr).not.toContain('smartlinks suggest');
    expect((await scratch.sl('accept')).stderr).toContain('accepted 1 changed rule for 1 link');
    expect(await scratch.findings()).toEqual([]);
  });

  test.each(['json', 'github', 'sarif', 'junit', 'gitlab'])('has its diff in the format %s', async (format) => {
    const { status, stdout } = await (await locked()).edit('five', 'nine').sl('check', '--format', format);
    expect(status).toBe(1);
    expect(stdout).toMatch(/\[-five-\] \{+\+nine\+\}/);
    expect(stdout).toContain(format === 'json' ? '"changed":true' : 'rule-changed');
  });

  test('is excused neither by a baseline, nor by --allow-broken, nor by another working folder', async () => {
    const scratch = (await locked()).edit('five', 'nine');
    await scratch.sl('check', '--baseline', 'known.json', '--update-baseline');
    expect((await scratch.sl('check', '--baseline', 'known.json')).status).toBe(1);
    expect((await scratch.sl('check', '--allow-broken')).status).toBe(1);
    expect(
      (await runIn(scratch.commit('Start') && scratch.path('t'), 'check', '--specs', '../specs', 'a.t')).status,
    ).toBe(1);
  });

  test('is found beside a config that is named', async () => {
    const config = JSON.stringify({ specs: ['specs'], tests: ['t'] });
    const scratch = withCommands(project({ 'in/specs/Spec.md': SPEC, 'in/t/a.t': linked(WAIT), 'in/c.json': config }));
    await scratch.sl('accept', '--config', 'in/c.json');
    scratch.edit('five', 'nine', 'in/specs/Spec.md');
    expect(scratch.has('in/smartlinks.lock')).toBe(true);
    expect((await scratch.sl('check', '--config', 'in/c.json')).status).toBe(1);
  });

  test('takes the level that the config gives it, and fails no count of coverage', async () => {
    const scratch = (await locked()).edit('five', 'nine');
    expect((await scratch.sl('coverage')).status).toBe(0);
    scratch.write({ 'smartlinks.config.json': '{ "problems": { "rule-changed": "warn" } }' });
    expect(await scratch.sl('check')).toMatchObject({ status: 0, stderr: expect.stringContaining('WARNING: t/a.t') });
  });

  test('still fails when its test is renamed, or its link is rewritten by hand', async () => {
    const scratch = await locked({ 't/a.t': linked(RETRY) });
    scratch.remove('t/a.t');
    expect(await scratch.write({ 't/z.t': `\n${linked(RETRY)}` }).findings()).toEqual([]);
    scratch.edit('may retry', 'must never retry').edit('may retry', 'must never retry', 't/z.t');
    expect(await scratch.findings()).toEqual(['t/z.t:2 changed']);
  });

  test('is told when the link comes to land on another paragraph', async () => {
    const scratch = (await locked()).edit('## Backoff', '## Backoff\n\nA server MUST wait too.');
    expect(await scratch.findings()).toContain('t/a.t:1 changed');
  });

  test('has a message of bounded length', async () => {
    const scratch = (await locked()).edit('five', 'very '.repeat(2000));
    const { stderr } = await scratch.sl('check');
    expect(stderr.length).toBeLessThan(2000);
    expect(stderr).toContain('shows all of it');
  });
});

describe('a reference', () => {
  const rule = (count) => `# Net\n\nr[net.retry]\nA call is retried.\n\nThat is done ${count}.\n`;
  const referring = () =>
    locked({
      'specs/Net.md': rule('twice'),
      'specs/Other.md': '# Other\n\nr[other.a]\nAnother.\n',
      't/a.t': '# r[verify net.retry]\nok 1;\n',
      'smartlinks.config.json': '{ "references": ["tracey"] }',
    });

  test('fails like a link', async () => {
    expect(await (await referring()).edit('twice', 'once', 'specs/Net.md').findings()).toEqual(['t/a.t:1 changed']);
  });

  test('keeps its entry while it is broken, and is held against it in another document', async () => {
    const scratch = await referring();
    scratch.remove('specs/Net.md');
    await scratch.sl('accept');
    expect(await scratch.write({ 'specs/Calls.md': rule('once') }).findings()).toEqual(['t/a.t:1 changed']);
  });
});

describe('a link that the lock lacks', () => {
  test('is a warning that says what to run', async () => {
    const scratch = (await locked()).write({ "t/it's new.t": linked(RETRY) });
    const { status, stderr } = await scratch.sl('check');
    expect(status).toBe(0);
    expect(stderr).toContain(`run "smartlinks accept 't/it'\\''s new.t'"`);
  });

  test('is not taken for a rewording of a rule that still stands, or of an unlike one in another section', async () => {
    const twin = 'A client may retry a request that has no body at all, or none.';
    const scratch = await locked({ 't/a.t': linked(RETRY, GREET) });
    scratch
      .edit('## Greeting', `${twin}\n\n## Greeting`)
      .edit('A peer MUST open with a greeting.', 'Nothing else goes.');
    scratch.write({ 't/a.t': linked('Backoff/none', 'Greeting/Nothing', WAIT) });
    expect(await scratch.findings()).toEqual(['t/a.t:3 changed', 't/a.t:1 not-in-lock', 't/a.t:5 not-in-lock']);
  });

  test('is nothing without a lock', async () => {
    expect(await withCommands(project({ 'specs/Spec.md': SPEC, 't/a.t': linked(WAIT) })).findings()).toEqual([]);
  });
});

describe('accept', () => {
  const TESTS = { 't/a.t': linked(WAIT, RETRY), 't/b.t': linked(WAIT), 't/sub/c.t': linked('Backoff', GREET) };
  const changed = async () =>
    (await locked(TESTS)).edit('five', 'nine').edit('no body', 'a body').edit('open', 'close');

  test.each([
    [['t/a.t'], ['t/b.t:1', 't/sub/c.t:1', 't/sub/c.t:3']],
    [
      ['t/a.t:4', 't/sub'],
      ['t/a.t:1', 't/b.t:1'],
    ],
    [['t/*.t'], ['t/sub/c.t:1', 't/sub/c.t:3']],
    [['specs/Spec.md'], []],
    [['specs'], []],
    [['specs/Spec.md:5'], ['t/a.t:3', 't/sub/c.t:1', 't/sub/c.t:3']],
    [['specs/Spec.md:3'], ['t/sub/c.t:3']],
    [['specs/Spec.md:11'], ['t/a.t:1', 't/a.t:3', 't/b.t:1', 't/sub/c.t:1']],
  ])('%j leaves %j', async (names, left) => {
    const scratch = await changed();
    expect((await scratch.sl('accept', ...names)).status).toBe(0);
    expect(await scratch.findings()).toEqual(left.map((place) => `${place} changed`));
  });

  test("a spec's line accepts a section's link too, if that is all that changed in it", async () => {
    const scratch = (await locked(TESTS)).edit('five', 'nine');
    await scratch.sl('accept', 'specs/Spec.md:5');
    expect(await scratch.findings()).toEqual([]);
    scratch.edit('nine', 'ten').edit(/A client may.*/, '');
    await scratch.sl('accept', 'specs/Spec.md:5');
    expect(await scratch.findings()).toEqual(['t/a.t:3 no-paragraph', 't/sub/c.t:1 changed']);
  });

  test('names a file in the lock only while another has not accepted the same link', async () => {
    const scratch = await changed();
    await scratch.sl('accept', 't/a.t');
    expect(scratch.lock()).toContain(`in "t/a.t" L<Spec/${WAIT}>`);
    await scratch.sl('accept', 't/b.t');
    expect(scratch.lock()).not.toContain('t/');
  });

  test.each(['t/none.t', 't/a.t:99', 'specs/Spec.md:4', 'specs/Spec.md:99'])('refuses %s', async (name) => {
    const scratch = await changed();
    const before = scratch.lock();
    expect(await scratch.sl('accept', name)).toMatchObject({ status: 2, stderr: expect.stringContaining(name) });
    expect(scratch.lock()).toBe(before);
  });

  test('drops the links that are gone, but not on a run over some tests, and keeps the broken', async () => {
    const scratch = (await locked(TESTS)).edit('## Greeting', '## Hello').write({ 't/a.t': '' });
    await scratch.sl('accept', '--dir', 't/sub');
    await scratch.sl('accept', 't/b.t');
    expect(scratch.lock()).toContain(RETRY);
    expect((await scratch.sl('accept')).stderr).toMatch(/dropped 1 link[^]*1 broken link/);
    expect(scratch.lock()).not.toContain(RETRY);
    expect(scratch.lock()).toContain(GREET);
  });

  test('writes nothing while a spec cannot be read', async () => {
    const scratch = (await locked()).edit('five', 'nine').write({ 'specs/Other.md': '\0\0\0\0' });
    expect((await scratch.sl('accept')).status).toBe(2);
    expect(scratch.lock()).toContain('five');
  });

  test('asks once about an edit, with all its tests, and records only what was agreed to', async () => {
    const scratch = (await locked(TESTS)).edit('five', 'nine').edit('open', 'close');
    const { stderr, status } = scratch.shell("printf 'what\\ny\\nn\\n' | smartlinks accept --interactive");
    expect(status).toBe(0);
    expect(stderr).toMatch(
      /1 of 2: specs\/Spec.md:5 has changed[^]*\[-five-\][^]*t\/a.t:1-2[^]*\| ok 1;[^]*t\/sub\/c.t:1-2[^]*2 of 2/,
    );
    expect(await scratch.findings()).toEqual(['t/sub/c.t:3 changed']);
  });

  test('records the text that was shown, though the spec changes meanwhile', async () => {
    const scratch = (await locked()).edit('five', 'nine');
    const choose = async (rules) => scratch.edit('nine', 'ten') && rules;
    await accept([], { root: scratch.root, choose });
    expect(scratch.lock()).toContain('nine');
  });
});

describe('the file', () => {
  test("has each rule's words once, and notes a twin", async () => {
    const scratch = await locked({
      't/a.t': linked(GREET, WAIT, 'Backoff/five', WAIT),
      'specs/Old.md': '# Old\n\nA peer MUST open with a greeting.\n',
    });
    expect(scratch.lock().split('\n').slice(2)).toEqual([
      '',
      'L<Spec/Backoff/"MUST wait">',
      'L<Spec/Backoff/five>',
      '  | A client MUST wait before it retries. It gives up after five tries.',
      '',
      'L<Spec/Greeting/greeting>',
      '  (another place has the same text)',
      '  | A peer MUST open with a greeting.',
      '',
      'end of lock',
      '',
    ]);
  });

  test('stays as it is when nothing but the layout changes, and keeps its line ends', async () => {
    const scratch = (await locked()).edit('MUST wait before', '**MUST** wait\nbefore');
    const before = scratch.edit(/\n/g, '\r\n', 'smartlinks.lock').lock();
    await scratch.sl('accept');
    expect(scratch.lock()).toBe(before);
  });

  test('merges when two branches accept neighbouring rules', async () => {
    const scratch = await locked({ 't/a.t': linked(WAIT, RETRY, 'Backoff') });
    const start = scratch.commit('Start');
    await scratch.edit('five', 'nine').sl('accept');
    const one = scratch.commit('One');
    scratch.git('checkout', '-q', start);
    await scratch.edit('no body', 'a body').sl('accept');
    scratch.commit('Other');
    scratch.git('merge', '-q', '--no-edit', one);
    expect(await scratch.findings()).toEqual([]);
  });

  test.each([
    ['empty', () => '', 'line 1: the lock is damaged'],
    ['cut short', (text) => text.slice(0, text.indexOf('L<Spec/Greeting')), 'does not end with'],
    [
      'in conflict',
      (text) => text.replace('L<', '<<<<<<< ours\nL<'),
      'line 4: the lock has the marks of a merge conflict',
    ],
    ['of a later version', (text) => text.replace('version 1', 'version 2'), 'upgrade smartlinks'],
    [
      'without a link',
      (text) => text.replace(/L<.*\n/, ''),
      'line 4: the lock is damaged: this text stands under no link',
    ],
    [
      'without a text',
      (text) => text.replace(/ {2}\|.*\n/, ''),
      'line 5: the lock is damaged: the link above has no text',
    ],
    ['with a stray line', (text) => text.replace('L<', 'oops\nL<'), 'line 4: the lock is damaged'],
    ['with a stray indented line', (text) => text.replace('  | A peer', '  A peer'), 'line 8: the lock is damaged'],
    ['with a link twice', (text) => text.replace(GREET, WAIT), 'twice'],
    ['binary', () => Buffer.from([0, 1, 255]), 'the lock is damaged'],
  ])('is an error, and is left alone, when it is %s', async (_, damage, message) => {
    const scratch = await locked();
    const damaged = scratch.write({ 'smartlinks.lock': damage(scratch.lock()) }).lock();
    for (const command of ['check', 'accept', 'fix']) {
      const { status, stderr } = await scratch.sl(command);
      expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    }
    expect(scratch.lock()).toBe(damaged);
  });
});

describe('edits of links', () => {
  test('fix carries an entry over, in its patch too', async () => {
    const scratch = (await locked()).edit('## Backoff', '## Retrying');
    expect((await scratch.sl('fix', '--dry-run')).stdout).toContain('+++ b/smartlinks.lock');
    expect(scratch.lock()).toContain('Backoff');
    await scratch.sl('fix');
    expect(scratch.lock()).not.toContain('Backoff');
    expect(await scratch.findings()).toEqual([]);
  });

  test('fix on one test keeps the entry for the others', async () => {
    const scratch = (await locked({ 't/a.t': linked(WAIT), 't/b.t': linked(WAIT) })).edit('## Backoff', '## Retrying');
    await scratch.sl('fix', 't/a.t');
    expect(scratch.lock()).toContain(`L<Spec/${WAIT}>\nL<Spec/Retrying/`);
  });

  test('a repair that a person chooses accepts no change, even where another test has', async () => {
    const scratch = (await locked()).edit('## Backoff', '## Retrying').edit('five', 'nine');
    await scratch.write({ 't/c.t': linked('Retrying/"MUST wait"') }).sl('accept', 't/c.t');
    scratch.shell(`echo 'L<Spec/Retrying/"MUST wait">' | smartlinks fix --interactive`);
    expect(await scratch.findings()).toEqual(['t/a.t:1 changed']);
  });

  test('link records the link that it writes, and no other', async () => {
    const scratch = (await locked()).edit('five', 'nine').write({ 't/c.t': 'ok 1;\n', 't/d.t': linked(RETRY) });
    await scratch.sl('link', 't/c.t:1', `L<Spec/${WAIT}>`);
    await scratch.sl('link', 't/d.t:2', 'L<Spec/Backoff/nine>');
    expect(await scratch.findings()).toEqual(['t/a.t:1 changed', 't/d.t:1 not-in-lock']);
  });

  const FIVE = 'Backoff/five';
  const NINE = 'Backoff/nine';

  test.each([FIVE, WAIT, 'Backoff'])('link is no way round a change of the rule of %s', async (old) => {
    const scratch = (await locked({ 't/a.t': linked(old) })).edit('five', 'nine');
    await scratch.sl('link', 't/a.t:2', `L<Spec/${NINE}>`);
    scratch.edit(`# L<Spec/${old}>\n`, '', 't/a.t');
    expect(await scratch.findings()).toEqual(['t/a.t:1 changed']);
  });

  test('nor is it once the old link is deleted', async () => {
    const scratch = (await locked()).edit('five', 'nine').write({ 't/a.t': 'ok 1;\n' });
    await scratch.sl('link', 't/a.t:1', `L<Spec/${NINE}>`);
    expect(await scratch.findings()).toEqual(['t/a.t:1 changed']);
    await scratch.sl('accept', 't/a.t');
    expect(await scratch.findings()).toEqual([]);
  });

  test('what link records for one test does not pass another that copies the link', async () => {
    const scratch = (await locked({ 't/a.t': linked(FIVE) })).edit('five', 'nine').write({ 't/c.t': 'ok 1;\n' });
    await scratch.sl('link', 't/c.t:1', `L<Spec/${NINE}>`);
    expect(await scratch.write({ 't/a.t': linked(NINE) }).findings()).toEqual(['t/a.t:1 changed']);
  });

  test.each(['Removed in v2', 'Forbidden'])('fix asks before it follows a rule to the heading %s', async (title) => {
    const scratch = (await locked({ 't/b.t': linked(GREET) })).edit('A peer', `None.\n\n## ${title}\n\nA peer`);
    await scratch.sl('fix');
    expect(await scratch.findings()).toEqual(['t/b.t:1 no-paragraph']);
    expect(await scratch.write({ 't/b.t': linked(`${title}/greeting`) }).findings()).toEqual(['t/b.t:1 changed']);
  });

  test('link accepts nothing for an equal link in its own file, and makes no lock', async () => {
    const scratch = (await locked({ 't/a.t': `${linked(WAIT, GREET)}\nok 2;\n` })).edit('five', 'nine');
    await scratch.sl('link', 't/a.t:6', `L<Spec/${WAIT}>`);
    expect(await scratch.findings()).toEqual(['t/a.t:1 changed', 't/a.t:7 changed']);
    scratch.remove('smartlinks.lock');
    await scratch.write({ 't/c.t': 'ok 1;\n' }).sl('link', 't/c.t:1', `L<Spec/${WAIT}>`);
    expect(scratch.has('smartlinks.lock')).toBe(false);
  });
});
