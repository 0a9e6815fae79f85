import { COMMAND_NAMES, COMMANDS } from '../../src/cli/commands.ts';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const FILES = {
  'specs/net.md': '# Net\n\n## Retry\n\nClients MUST wait.\n\n## Logging\n\nServers MUST log.\n',
  't/a.t': '# L<net/Retry/wait>\nok 1;\n',
};
const BROKEN = { 't/b.t': '# L<net/Gone>\nok 1;\n' };
const said = (text) => expect.stringContaining(text);

function start(more = {}) {
  const scratch = project({ ...FILES, ...more });
  return { scratch, run: (...args) => runIn(scratch.root, ...args) };
}

describe('help', () => {
  const { run } = start();

  test('lists every command', async () => {
    const { stdout } = await run('--help');
    for (const name of COMMAND_NAMES) expect(stdout).toContain(`smartlinks ${name}`);
  });

  test.each(COMMAND_NAMES)('of %s has an example, and its own options alone', async (name) => {
    const { status, stdout } = await run(name, '--help');
    const flags = [...stdout.matchAll(/^ +(?:-\w, )?--([a-z-]+)/gm)].map(([, flag]) => flag);
    expect(status).toBe(0);
    expect(stdout).toContain('Examples:');
    expect(flags.sort()).toEqual([...COMMANDS[name].options, 'help'].sort());
    expect((await run('help', name)).stdout).toBe(stdout);
  });
});

test.each([
  [['check', '--port', '1'], 'check takes no --port, which is for serve'],
  [['chekc'], 'did you mean check?'],
  [['check', '--stirct'], 'did you mean --strict?'],
  [['check', '--format', 'jsno'], 'json'],
  [['check', '--fail-on-drift'], 'goes with --since'],
  [['check', '--strict=1'], '--strict takes no value'],
  [['--fix', '--require', 'must'], '--require'],
  [['--check', '--serve'], '--check cannot check beside --serve'],
  [['build', '--version'], '--version needs'],
  [['show'], 'smartlinks show FILE[:LINE] | LINK'],
])('%j is wrong usage', async (args, message) => {
  expect(await start().run(...args)).toEqual({ status: 2, stdout: '', stderr: said(message) });
});

describe('the first argument', () => {
  test('is a folder, if it is one with tests', async () => {
    const { run, scratch } = start({ 'build/b.t': BROKEN['t/b.t'] });
    expect(await run('build', '--check')).toMatchObject({ status: 1, stderr: said('smartlinks --command build') });
    expect(scratch.has('html')).toBe(false);
    expect((await run('--command', 'build')).status).toBe(0);
    expect(scratch.has('html/net.html')).toBe(true);
  });

  test('is the command, if the folder of that name has no tests', async () => {
    const { run, scratch } = start({ 'build/app.o': '' });
    expect((await run('build')).status).toBe(0);
    expect(scratch.has('html/net.html')).toBe(true);
  });
});

test.each([
  [
    ['--check', 't'],
    ['check', 't'],
  ],
  [
    ['-check', '-dir', 't'],
    ['check', 't'],
  ],
  [['--check', '--suggest'], ['suggest']],
  [['--coverage'], ['coverage']],
  [['--requirements'], ['requirements']],
  [
    ['--fix', '--dry-run'],
    ['fix', '--dry-run'],
  ],
  [
    ['--resolve', 'L<net/Retry>'],
    ['resolve', 'L<net/Retry>'],
  ],
])('the old spelling %j means %j', async (old, now) => {
  const { run } = start(BROKEN);
  const { status, stdout } = await run(...now);
  expect(status).toBeLessThan(2);
  expect(await run(...old)).toMatchObject({ status, stdout });
});

test('a harmless pair of an earlier release runs, with a warning', async () => {
  expect(await start().run('--check', '--css', 'a.css')).toMatchObject({ status: 0, stderr: said('WARNING: --css ') });
});

test('a quiet cron line that stands for a check says that it publishes nothing', async () => {
  const { run } = start({ 'known.json': '{"version": 1, "broken": []}' });
  expect((await run('--quiet', '--out-dir', 'site', '--baseline', 'known.json')).stderr).toContain('writes no page');
});

test('a broken link that fails nothing is skipped in JUnit, and not passed', async () => {
  expect((await start(BROKEN).run('check', '--allow-broken', '--format', 'junit')).stdout).toContain('<skipped');
});

describe('a glob that the shell expanded', () => {
  test('gives all its files to --specs', async () => {
    const { run } = start({ 'specs/more.md': '# More\n\n## Part\n\nText.\n', 't/c.t': '# L<net/Retry>\nok 1;\n' });
    const outcome = await run('check', '--specs', 'specs/more.md', 'specs/net.md', 't');
    expect(outcome).toMatchObject({ status: 0, stderr: said('--specs takes 1 more file') });
  });

  test('gives all its files to --test-res', async () => {
    const { run } = start({
      't/b.t': FILES['t/a.t'],
      'out/a.tap': 't/a.t .. \n1..1\nok 1\n',
      'out/b.tap': 't/b.t .. \n1..1\nnot ok 1\n',
    });
    const { stdout } = await run('check', '--format', 'json', '--test-res', 'out/a.tap', 'out/b.tap');
    expect(JSON.parse(stdout).links.map(({ state }) => state)).toEqual(['passing', 'failing']);
  });

  test('is refused after an option that takes one file', async () => {
    const { run } = start({ 'a.json': '{}', 'b.json': '{}' });
    expect(await run('check', '--config', 'a.json', 'b.json')).toMatchObject({ status: 2, stderr: said('Quote') });
  });
});

describe('the config', () => {
  const configOf = (settings) => ({ 'smartlinks.config.json': JSON.stringify(settings) });

  test('is found from a folder below it, and its paths start at it', async () => {
    const config = configOf({ tests: ['t'], exclude: ['t/b.t'] });
    const { scratch } = start({ ...BROKEN, ...config, '.git/HEAD': '', 'src/deep/a.c': '' });
    const { status, stdout } = await runIn(scratch.path('src/deep'), 'check', '--format', 'json');
    expect(status).toBe(0);
    expect(JSON.parse(stdout).summary).toMatchObject({ links: 1, resolved: 1 });
  });

  test("is not looked for above the repository's root", async () => {
    const inner = Object.entries(FILES).map(([name, text]) => [`inner/${name}`, text]);
    const { scratch } = start({ ...Object.fromEntries(inner), 'inner/.git/HEAD': '', 'smartlinks.config.json': '{' });
    expect((await runIn(scratch.path('inner/'), 'check')).status).toBe(0);
  });

  test.each([
    ['off', 0, /^(?![^]*Gone)/],
    ['warn', 0, /WARNING: t\/b\.t.*Gone/],
    ['error', 1, /ERROR: t\/b\.t.*Gone/],
  ])('sets a problem to %s', async (level, status, message) => {
    const { run } = start({ ...BROKEN, ...configOf({ problems: { 'unknown-section': level } }) });
    expect(await run('check')).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });

  test('names the tests that a lone !pattern takes some away from', async () => {
    const { run } = start({ 'xt/a.t': FILES['t/a.t'], 'xt/b.t': BROKEN['t/b.t'], ...configOf({ tests: ['xt'] }) });
    expect((await run('check')).status).toBe(1);
    expect(await run('check', '!xt/b.t')).toMatchObject({ status: 0, stderr: said('in 1 test file') });
  });

  test('names the problem id that was meant', async () => {
    const { run } = start(configOf({ problems: { 'dead-lnk': 'off' } }));
    expect(await run('check')).toMatchObject({ status: 2, stderr: said('dead-link') });
  });
});

describe.each(['text', 'json', 'github', 'sarif', 'junit'])('as %s', (format) => {
  test.each([
    [['--require', 'must'], 'Servers MUST log'],
    [['--fail-under', '100'], '100'],
  ])('the gate %j fails, and says why', async (gate, reason) => {
    const { status, stdout, stderr } = await start().run('check', '--format', format, ...gate);
    expect(status).toBe(1);
    expect(format === 'text' ? stderr : stdout).toContain(reason);
  });
});

test('cron hears only of a newly broken link', async () => {
  const { run, scratch } = start(BROKEN);
  await run('check', '--baseline', 'known.json', '--update-baseline');
  const nightly = () => run('build', '--quiet', '--baseline', 'known.json');
  expect(await nightly()).toEqual({ status: 0, stdout: '', stderr: '' });

  scratch.write({ 't/c.t': '# L<net/New>\nok 1;\n' });
  const { stderr } = await nightly();
  expect(stderr).toContain('t/c.t');
  expect(stderr).not.toContain('t/b.t');
  expect(scratch.read('html/stats.html')).toContain('Gone');
});

test('suggest works on the new links alone, unless it is asked for all', async () => {
  const { run, scratch } = start({ 't/b.t': '# L<net/Retyr>\nok 1;\n' });
  await run('check', '--baseline', 'known.json', '--update-baseline');
  scratch.write({ 't/c.t': '# L<net/Loging>\nok 1;\n' });
  const filesWithSuggestions = async (...more) => {
    const { stdout } = await run('suggest', '--baseline', 'known.json', '--format', 'json', ...more);
    return JSON.parse(stdout).links.flatMap(({ file, suggestions }) => (suggestions ? [file] : []));
  };
  expect(await filesWithSuggestions()).toEqual(['t/c.t']);
  expect(await filesWithSuggestions('--all')).toEqual(['t/b.t', 't/c.t']);
});

test.each([
  [['ch'], 'check'],
  [['check', '--fo'], '--format'],
])('the shell completes %j', async (words, completion) => {
  const { stdout } = await start().run('--get-yargs-completions', 'smartlinks', ...words);
  expect(stdout).toContain(completion);
  expect(stdout).not.toContain('--port');
});
