import { project } from '../support/project.js';

const VERSION_1 = `{
  "version": 1,
  "broken": [
    { "file": "t/a.t", "link": "L<Doc/Gone>" },
    { "file": "t/b.t", "link": "L<Doc/A/lost>" }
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
  expect(made.read('known.json')).toBe(VERSION_1);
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
  expect(made.read('known.json')).toBe(VERSION_1);
});

test.each([
  ['{"version": 3, "broken": []}', 'from a newer smartlinks'],
  ['{\n"version" 1}', 'known.json: line 2: not valid JSON'],
  ['{"name": "another file"}', 'is not a baseline'],
])('%j is refused, and not overwritten', (text, message) => {
  const made = scratch().write({ 'known.json': text });
  expect(check(made, '--update-baseline')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(made.read('known.json')).toBe(text);
});

test('a build leaves a configured baseline alone', () => {
  const made = scratch().write({ 'smartlinks.config.json': '{ "baseline": "missing.json" }' });
  expect(made.run()).toMatchObject({ status: 0, stderr: expect.stringContaining('2 broken') });
});
