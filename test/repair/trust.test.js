import { chmodSync, readFileSync } from 'node:fs';
import { lines, paragraphs } from '../support/documents.js';
import { COMMAND, project } from '../support/project.js';

const spec = (...blocks) => ({ 'specs/Doc.pod': paragraphs(...blocks) });
const linking = (...links) => ({ 't/a.t': lines(...links.flatMap((link) => [`# L<Doc/${link}>`, 'ok 1;'])) });

function edited(blocks, change, ...links) {
  const scratch = project(linking(...links));
  scratch.commit('Start', spec(...blocks));
  scratch.commit('Edit', spec(...blocks.map(change)));
  return scratch;
}

describe('without history', () => {
  const twin = (kind) => `The length of an empty ${kind} is always reported as zero by the size method.`;
  const BLOCKS = ['=head1 Strings', twin('string'), 'Strings are immutable.', '=head1 Arrays', twin('array')];
  const LINKS = [
    'Strings/"length of an empty" "always reported as zero by the size"',
    'Strings/"Strings are, immutable"',
  ];
  const made = () => edited(BLOCKS, (text) => (text === twin('string') ? 'Other.' : text), ...LINKS);
  const clone = (flag) =>
    `git config uploadpack.allowFilter true; git clone -q ${flag} "file://$PWD" .clone; cd .clone`;

  test.each([
    ['--unshallow', clone('--depth 1')],
    ['--no-filter', clone('--filter=blob:none')],
    ['no git checkout', 'rm -rf .git'],
    ['install it', 'PATH=/nonexistent'],
    ['safe.directory', 'export GIT_TEST_ASSUME_DIFFERENT_OWNER=1 GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1'],
  ])('the advice has "%s", once, and only punctuation is safe to mend', (advice, setUp) => {
    const { problems, links } = JSON.parse(made().shell(`${setUp}; smartlinks --suggest --format json`).stdout);
    expect(problems).toMatchObject([{ rule: 'no-history', message: expect.stringContaining(advice) }]);
    expect(links.map(({ suggestions }) => suggestions[0].safe)).toEqual([false, true]);
  });
});

test.each([
  ['--exclude', 'smartlinks --fix --exclude Doc.pod'],
  ['missing from this checkout', 'git update-index --skip-worktree specs/Doc.pod; rm specs/Doc.pod; smartlinks --fix'],
  ['cannot be read', 'printf "\\0\\0\\0" > specs/Doc.pod; smartlinks --fix'],
])('a link is not sent away from a document that was not read: %s', (cause, line) => {
  const text = paragraphs('=head1 A', 'Strings are immutable sequences of graphemes.');
  const scratch = project(linking('A/"immutable sequences of graphemes"'));
  scratch.commit('Start', { 'specs/Doc.pod': text, 'specs/Summary.pod': text });
  expect(scratch.shell(line).stderr).toMatch(
    new RegExp(`line 1: the link is not repaired, since specs/Doc.pod .*${cause}`),
  );
  expect(scratch.git('diff', 't')).toBe('');
});

describe('a repair never ends its comment', () => {
  const fixed = (title, name, text) => {
    const RULE = 'A star matches any run of characters.';
    const scratch = project({ [name]: text });
    scratch.commit('Start', { 'specs/glob.md': paragraphs('# Globs', 'Intro.', RULE) });
    scratch.write({ 'specs/glob.md': paragraphs('# Globs', 'Intro.', `## ${title}`, RULE) });
    return [scratch.run('--fix', '--suggest', name).stderr, scratch.read(name)];
  };
  const LINK = 'L<glob/Globs/"star matches any run of characters">';

  test('it takes another spelling', () => {
    expect(fixed('The star *', 'a.js', `/* ${LINK} */\nf();\n`)[1]).toContain('/* L<glob/"The star *"/"star matches');
  });

  test.each([
    ['`**/x`', 'a.js', `/* ${LINK} */\nf();\n`, '*/'],
    ['Tags ?> end', 'a.php', `// ${LINK}\nf();\n`, '?>'],
    ['The \\\\u escape', 'A.java', `// ${LINK}\nf();\n`, '\\u'],
  ])('or says why not, for the title %s', (title, name, text, hazard) => {
    expect(fixed(title, name, text)).toEqual([expect.stringContaining(`${hazard} cannot stand in this comment`), text]);
  });
});

test.each([
  ['is read-only', 'chmod 444 t/a.t'],
  ['has other hard links', 'ln t/a.t other'],
])('a file that %s is left alone, and leftovers go', (cause, setUp) => {
  const scratch = project({ ...spec('=head1 Alpha', 'Text.'), 't/a.t': '# L<Doc.x/Alpha>\n# L<doc/alpha>\nok;\n' });
  const before = scratch.read('t/a.t');
  const { stderr, status } = scratch.shell(
    `${setUp}; true & wait; touch t/.smartlinks-$!-a.tmp; smartlinks --fix --strict`,
  );
  expect([status, stderr, scratch.read('t/a.t'), scratch.list('t')]).toEqual([
    1,
    expect.stringContaining(cause),
    before,
    ['a.t'],
  ]);
});

test('a wrong folder of specs leaves the site as it is, unless --prune is given', () => {
  const scratch = project({ ...spec('=head1 A', 'Text.'), ...linking('A'), 'wrong/Other.md': '# Other\n' });
  scratch.run();
  const before = scratch.list('html');
  expect(scratch.run('-q', '--pod-dir', 'wrong')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--prune'),
  });
  expect(scratch.list('html')).toEqual(before);
  expect([scratch.run('--pod-dir', 'wrong', '--prune').status, scratch.has('html/Doc.html')]).toEqual([0, false]);
});

test('the pre-commit recipe checks what is staged', () => {
  const [recipe] = /^#!\/bin\/sh\n[^`]+/m.exec(readFileSync(new URL('../../docs/ci.md', import.meta.url), 'utf8'));
  const scratch = project({ ...spec('=head1 A', 'Text.'), ...linking('A'), '.gitignore': 'node_modules\n' });
  scratch.commit('Start', { 'node_modules/.bin/smartlinks': `#!/bin/sh\nexec node ${COMMAND} "$@"`, hook: recipe });
  chmodSync(scratch.path('node_modules/.bin/smartlinks'), 0o755);
  expect(scratch.write(linking('Unstaged')).shell('sh hook').status).toBe(0);
  scratch.git('add', 't');
  expect(scratch.write(linking('A')).shell('sh hook').status).toBe(1);
});
