import { project } from '../support/project.js';

const VERSION_1 = `{
  "version": 1,
  "broken": [
    { "file": "t/a.t", "link": "L<Doc/Gone>" },
    { "file": "t/b.t", "link": "L<Doc/A/lost>" }
  ]
}
`;
const VERSION_3 = `{
  "version": 3,
  "broken": [
    { "file": "t/a.t", "link": "L<Doc/Gone>" },

    { "file": "t/b.t", "link": "L<Doc/A/lost>" },

    "end"
  ],
  "warnings": [
    "end"
  ],
  "gaps": [
    "end"
  ]
}
`;
const scratch = () =>
  project({
    'specs/Doc.pod': '=head1 A\n',
    't/a.t': '# L<Doc/Gone>\nok 1;\n',
    't/b.t': '# L<Doc/A/lost>\nok 1;\n',
    'known.json': VERSION_1,
  });
const check = (made, ...args) => made.run('--check', '--baseline', 'known.json', ...args);

test('--update-baseline writes a sorted, versioned file', () => {
  const made = scratch();
  made.remove('known.json');
  expect(check(made)).toMatchObject({ status: 2, stderr: expect.stringContaining('make it with --update-baseline') });
  expect(check(made, '--update-baseline').status).toBe(0);
  expect(made.read('known.json')).toBe(VERSION_3);
});

test('known links pass wherever they move, and a second copy is new', () => {
  expect(check(scratch().write({ 't/a.t': '\n\n  #L<Doc/Gone>\nok 1;\n' })).status).toBe(0);
  const { status, stderr } = check(scratch().write({ 't/a.t': '# L<Doc/Gone>\nok 1;\n'.repeat(2) }));
  expect([status, stderr.match(/^ERROR: .*line \d/gm)]).toEqual([1, ['ERROR: t/a.t: line 3']]);
});

test('mended entries are reported', () => {
  expect(check(scratch().write({ 't/a.t': '# L<Doc/A>\nok 1;\n' }))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('t/a.t: L<Doc/Gone> is in the baseline, but is mended'),
  });
});

test('a run on some tests neither reports nor drops the entries of others', () => {
  const made = scratch();
  expect(check(made, 't/a.t').stderr).not.toContain('mended');
  check(made, 't/a.t', '--update-baseline');
  expect(made.read('known.json')).toBe(VERSION_3);
});

test.each([
  ['{"version": 4, "broken": []}', 'from a newer smartlinks'],
  ['{\n"version" 1}', 'known.json: line 2: not valid JSON'],
  ['{"name": "another file"}', 'is not a baseline'],
  ['{"version": 3, "broken": [], "warnings": [1]}', 'entry 1 of "warnings" needs'],
  ['{\n<<<<<<< ours\n', 'marks of a merge conflict'],
])('%j is refused, and not overwritten', (text, message) => {
  const made = scratch().write({ 'known.json': text });
  expect(check(made, '--update-baseline')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(made.read('known.json')).toBe(text);
});

test('with no command, a build leaves a configured baseline alone', () => {
  const made = scratch().write({ 'smartlinks.config.json': '{ "baseline": "missing.json" }' });
  expect(made.run()).toMatchObject({ status: 0, stderr: expect.stringContaining('2 broken') });
});

test('a quiet build speaks of a newly broken link, and of nothing else', () => {
  const made = scratch();
  const build = () => made.run('build', '--quiet', '--baseline', 'known.json');
  expect([build(), made.has('html/Doc.html')]).toMatchObject([{ status: 0, stdout: '', stderr: '' }, true]);
  made.write({ 't/c.t': '# L<Doc/New>\nok 1;\n' });
  expect(build()).toMatchObject({ status: 0, stderr: "ERROR: t/c.t: line 1: section ``New'' not found in Doc.\n" });
});

describe('warnings', () => {
  const IDLE = '# L<Doc/A>\n# nothing yet\n';
  const known = () => {
    const made = scratch().write({ 't/old.t': IDLE });
    check(made, '--update-baseline');
    return made;
  };

  test('only the new ones are shown, wherever the old ones move', () => {
    const made = known().write({ 't/old.t': `\n\n${IDLE}`, 't/new.t': IDLE });
    expect(check(made).stderr.match(/^WARNING: \S+/gm)).toEqual(['WARNING: t/new.t:']);
    expect(check(made, '--format', 'github').stdout).toMatch(/^::warning file=t\/new\.t,[^\n]*\n$/);
    expect(made.report('--baseline', 'known.json').problems).toMatchObject([{ file: 't/new.t' }, { known: true }]);
  });

  test('a known one fails nothing, even if the config makes it an error', () => {
    const made = known().write({ 'smartlinks.config.json': '{"problems": {"no-live-code": "error"}}' });
    expect(check(made).status).toBe(0);
    expect(check(made.write({ 't/new.t': IDLE })).status).toBe(1);
  });

  test('one that is gone is reported, and then dropped', () => {
    const made = known().write({ 't/old.t': '# L<Doc/A>\nok 1;\n' });
    expect(check(made).stderr).toContain('gone, but still in the baseline: 1 warning');
    check(made, '--update-baseline');
    expect(made.read('known.json')).not.toContain('old.t');
  });
});

test('with a baseline, suggest and fix work on what is new, unless --all is given', () => {
  const made = project({
    'specs/Doc.pod': '=head1 Wait, then retry\n',
    't/old.t': '# L<Doc/Wait then retry>\nok 1;\n',
  });
  check(made, '--update-baseline');
  made.write({ 't/new.t': made.read('t/old.t') });
  const suggested = (...args) =>
    JSON.parse(made.run('suggest', '--baseline', 'known.json', '--format', 'json', ...args).stdout)
      .links.filter(({ suggestions }) => suggestions)
      .map(({ file }) => file);
  expect([suggested(), suggested('--all')]).toEqual([['t/new.t'], ['t/new.t', 't/old.t']]);
  const patched = (...args) =>
    made.run(...args, '--dry-run', '--baseline', 'known.json').stdout.match(/(?<=^--- a\/)\S+/gm);
  expect(patched('fix')).toEqual(['t/new.t']);
  expect([patched('fix', '--all'), patched('--fix')]).toEqual(Array(2).fill(['t/new.t', 't/old.t']));
});
