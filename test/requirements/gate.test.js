import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const SPEC = paragraphs('# A', 'The client MAY wait. The server **MUST** close.', 'It SHOULD log. Logs are text.');
const withLinks = (...links) =>
  project({ 'specs/d.md': SPEC, 't/a.t': lines(...links.flatMap((link) => [`# ${link}`, 'ok;'])) });
const states = (scratch) =>
  scratch
    .report('--requirements')
    .requirements.map(({ state }) => state)
    .join();

test.each([
  ['L<d/A>', 'untested,untested,untested'],
  ['L<d/A/The server>', 'untested,tested,untested'],
  ['L<d/A/wait close>', 'tested,tested,untested'],
  ['L<d/A/"Logs are text">', 'untested,untested,untested'],
  ['L<d/A/close> [exception: we never do]', 'untested,excused,untested'],
  ['L<d/A/close> [todo: 12]', 'untested,untested,untested'],
])('%s leaves them %s', (link, expected) => expect(states(withLinks(link))).toBe(expected));

test('--require fails on a gap, unless the baseline knows it', () => {
  const scratch = withLinks('L<d/A/close>');
  expect(['must', 'should'].map((level) => scratch.run('--require', level).status)).toEqual([0, 1]);
  expect(scratch.run('--require', 'should', '--format', 'github').stdout).toContain(
    'file=specs/d.md,line=5,title=untested-requirement',
  );
  const flags = ['--require', 'should', '--baseline', 'b.json'];
  scratch.run(...flags, '--update-baseline');
  scratch.run('--baseline', 'b.json', '--update-baseline');
  expect(JSON.parse(scratch.read('b.json')).gaps).toEqual([{ document: 'd', text: 'It SHOULD log.' }, 'end']);
  expect(scratch.write({ 'specs/d.md': `\n\n${SPEC}` }).run(...flags).status).toBe(0);
  expect(scratch.write({ 'specs/d.md': `${SPEC}\nIt MUST end.\n` }).run(...flags)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('It MUST end'),
  });
});

test('--requirements counts and lists, and pages mark each in its place', () => {
  const scratch = withLinks('L<d/A/wait>');
  expect(scratch.run('--requirements').stdout).toMatch(
    /total +MAY +1 +1 +0 +0 +0\n\n1 untested MUST:\nspecs\/d.md:3: A: The server MUST close.\n$/,
  );
  scratch.run();
  expect(scratch.read('html/d.html')).toMatch(
    /sl-requirement sl-tested"[^>]*>The client MAY wait.<\/span> <span class="sl-requirement sl-untested"[^>]*>The server <strong>MUST<\/strong> close.</,
  );
  expect(scratch.read('html/requirements.html').match(/data-level=/g)).toHaveLength(3);
});
