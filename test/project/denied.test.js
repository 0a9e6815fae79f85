import { spawnSync } from 'node:child_process';
import { chmodSync, chownSync, statSync, symlinkSync } from 'node:fs';
import { COMMAND, project } from '../support/project.js';

// Modes bind root only once it gives up its rights, which takes a process of its own.
const IS_ROOT = process.getuid?.() === 0;
const AS_A_USER = IS_ROOT ? ['setpriv', '--bounding-set', '-dac_override,-dac_read_search,-chown'] : ['env'];
const canDeny = spawnSync(AS_A_USER[0], [...AS_A_USER.slice(1), 'true']).status === 0;
const testDenied = canDeny ? test : test.skip;

const RFC = 'Request for Comments: 9999                January 2024\n\n1.  Introduction\n\n   A peer MUST wait.\n';
const FILES = {
  'specs/Doc.md': '# A\n\n{{#include ../parts/rule.md}}\n\n![dot](dot.gif)\n',
  'specs/dot.gif': 'GIF89a',
  'specs/rfc9999.txt': RFC,
  'specs/sub/Deep.md': '# Deep\n',
  'parts/rule.md': 'A rule.\n',
  'vault/specs/Far.md': '# Far\n',
  'safe/t/far.t': '# L<Doc/A>\nok 1;\n',
  't/a.t': '# L<Doc/A>\nok 1;\n',
  't/sub/b.t': '# L<Doc/A>\nok 1;\n',
};

function linkedProject(more) {
  const scratch = project({ ...FILES, ...more });
  symlinkSync('../vault/specs', scratch.path('specs/linked'));
  symlinkSync('../safe/t', scratch.path('t/linked'));
  return scratch;
}

function runAsUser(scratch, args) {
  return scratch.spawn(AS_A_USER[0], [...AS_A_USER.slice(1), process.execPath, COMMAND, ...args]);
}

function runWithout(scratch, denied, ...args) {
  chmodSync(scratch.path(denied), 0);
  const { status, stdout, stderr } = runAsUser(scratch, args);
  chmodSync(scratch.path(denied), 0o755);
  return { status, said: stdout + stderr };
}

const failsOn = (name) => ({ status: 2, said: expect.stringMatching(new RegExp(`${name}: .*permission denied`)) });

testDenied.each([
  ['specs/rfc9999.txt', 'specs/rfc9999.txt'],
  ['specs/sub', 'specs/sub'],
  ['specs', 'specs'],
  ['vault', 'specs/linked'],
  ['parts/rule.md', 'parts/rule.md'],
])('with %s denied, a check and a build fail, and the site stays', (denied, name) => {
  const scratch = linkedProject();
  expect(scratch.run('--quiet').status).toBe(0);
  const site = scratch.list('html');
  const page = scratch.read('html/Doc.html');
  expect(runWithout(scratch, denied, '--check')).toEqual(failsOn(name));
  expect(runWithout(scratch, denied, '--quiet')).toEqual(failsOn(name));
  expect(scratch.list('html')).toEqual(expect.arrayContaining(site));
  expect([page, scratch.read('html/Doc.html')]).toEqual(Array(2).fill(expect.stringContaining('A rule.')));
});

testDenied.each([
  ['t/sub', [], 't/sub'],
  ['t', [], 't'],
  ['safe', [], 't/linked'],
  ['safe', ['safe/t/*.t'], 'safe/t'],
  ['safe', ['t', 'safe/t/far.t'], 'safe/t/far.t'],
  ['t/sub', ['t/sub/**/*.t'], 't/sub'],
])('with %s denied, a check of %j fails', (denied, tests, name) => {
  expect(runWithout(linkedProject(), denied, '--check', ...tests)).toEqual(failsOn(name));
});

testDenied.each([[['t/*.t']], [['t', '!t/sub']], [['--exclude', 't/sub']]])('%j does not name t/sub', (args) => {
  expect(runWithout(linkedProject(), 't/sub', '--check', ...args).status).toBe(0);
});

testDenied.each([
  ['.duvet', '.duvet/config.toml'],
  ['.duvet/todos', '.duvet/todos'],
  ['src/inner', 'src/inner'],
  ['t', 't'],
])("with %s denied, a check of duvet's annotations fails", (denied, name) => {
  const scratch = project({
    ...FILES,
    '.duvet/config.toml': '[[source]]\npattern = "src/**/*.rs"\n',
    '.duvet/todos/one.toml': '',
    'src/a.rs': '',
    'src/inner/b.rs': '',
  });
  expect(runWithout(scratch, denied, '--check')).toEqual(failsOn(name));
});

test('a dangling link that may have been a folder of tests is a warning', () => {
  const scratch = project(FILES);
  symlinkSync('../gone', scratch.path('t/more'));
  expect(scratch.report().problems).toMatchObject([{ file: 't/more', rule: 'skipped-file', severity: 'warning' }]);
});

(canDeny && IS_ROOT ? test : test.skip)("a fix does not take over another user's file", () => {
  const before = '# L<Doc/Greeting:>\nok 1;\n';
  const scratch = project({ 'specs/Doc.md': '# Greeting\n\nSay hello.\n', 't/a.t': before });
  const file = scratch.path('t/a.t');
  chmodSync(file, 0o666);
  chownSync(file, 1234, 1234);
  expect(runAsUser(scratch, ['--fix']).stderr).toContain('belongs to another user');
  expect([scratch.read('t/a.t'), statSync(file).uid]).toEqual([before, 1234]);
  // Root may give the new file back.
  scratch.run('--fix');
  expect([scratch.read('t/a.t'), statSync(file)]).toMatchObject([
    before.replace('Greeting:', 'Greeting'),
    { uid: 1234, gid: 1234, mode: 0o100666 },
  ]);
});
