import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { accept, fix } from '../../src/index.ts';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';
import { SAVED_FORMS } from '../support/saved-forms.js';

const SPECS = {
  'specs/S32-lib/Str.pod': paragraphs(
    '=head1 Café',
    'It removes one trailing newline.',
    '=head1 Left',
    'Checked twice.',
    '=head1 Right',
    'Checked twice too.',
  ),
};
const testWith = (id) =>
  lines(
    'ok "5 €";',
    `{ # L<${id}/Café> a remark`,
    `\t# L<<${id}/Café/removes`,
    '\t#   "trailing newline">>',
    'ok 1; }',
  );
const [BROKEN, MENDED] = [testWith('S32/Str'), testWith('S32::Str')];
const UNSURE = lines('# L<S32::Str/Gone/Checked twice>', 'ok 1;');

describe.each(Object.entries(SAVED_FORMS))('in %s', (_, save) => {
  test('only the links change, once', () => {
    const scratch = project({ ...SPECS, 't/a.t': save(BROKEN) });
    expect(scratch.run('--fix')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/mended 2 links in 1 file; 0 remain broken.\n$/),
    });
    expect(scratch.read('t/a.t', null)).toEqual(save(MENDED));
    expect(scratch.run('--fix').stderr).toContain('mended 0 links');
  });

  test('git applies the diff of a dry run', () => {
    const scratch = project({ ...SPECS, 't/a "é".t': save(BROKEN.trimEnd()) });
    scratch.shell('smartlinks --fix --dry-run > mend.diff');
    expect(scratch.read('t/a "é".t', null)).toEqual(save(BROKEN.trimEnd()));
    scratch.git('apply', '--whitespace=nowarn', 'mend.diff');
    expect(scratch.read('t/a "é".t', null)).toEqual(save(MENDED.trimEnd()));
  });
});

test('a stray byte beside a link stays', () => {
  const withStray = (link) =>
    Buffer.concat([Buffer.from('ok "😀é'), Buffer.from([0xe9]), Buffer.from(`"; # ${link} é\n`)]);
  const scratch = project({ ...SPECS, 't/a.t': withStray('L<S32/Str/Café>') });
  scratch.run('--fix');
  expect(scratch.read('t/a.t', null)).toEqual(withStray('L<S32::Str/Café>'));
});

test('the mode and a symbolic link stay', () => {
  const scratch = project({ ...SPECS, 'real/a.t': BROKEN, 't/b.t': '' });
  chmodSync(scratch.path('real/a.t'), 0o751);
  symlinkSync('../real/a.t', scratch.path('t/a.t'));
  scratch.run('--fix');
  expect(lstatSync(scratch.path('t/a.t')).isSymbolicLink()).toBe(true);
  expect([scratch.read('real/a.t'), statSync(scratch.path('real/a.t')).mode & 0o777]).toEqual([MENDED, 0o751]);
  expect(scratch.list('real')).toEqual(['a.t']);
});

test('a file that changes meanwhile is left alone', async () => {
  const scratch = project({ ...SPECS, 't/a.t': BROKEN + UNSURE });
  const choose = async () => void scratch.write({ 't/a.t': `# edited\n${BROKEN}` });
  const { mended, problems } = await fix({ podDir: scratch.path('specs'), tests: [scratch.path('t')], choose });
  expect(scratch.read('t/a.t')).toBe(`# edited\n${BROKEN}`);
  expect(mended).toEqual([]);
  expect(problems).toContainEqual(
    expect.objectContaining({ severity: 'error', message: expect.stringContaining('changed while') }),
  );
});

test('nothing is mended while a document cannot be read', () => {
  const scratch = project({ ...SPECS, 'specs/Other.pod': '\0\0\0', 't/a.t': BROKEN });
  expect(scratch.run('--fix').status).toBe(2);
  expect(scratch.read('t/a.t')).toBe(BROKEN);
});

test('with a lock, a link that is mended to a changed rule still fails', async () => {
  const spec = (title, verb) => ({ 'specs/Doc.md': paragraphs(`# ${title}`, `A client ${verb} retry.`, 'It waits.') });
  const scratch = project({
    ...spec('A', 'may'),
    't/a.t': lines('# L<Doc/A/client>', 'ok;', '# L<Doc/A/waits>', 'ok;'),
  });
  await accept([], { root: scratch.root });
  scratch.write(spec('B', 'must never'));
  const { mended, remaining } = await fix({ root: scratch.root, choose: async ({ suggestions }) => suggestions[0] });
  expect(mended.map(({ to }) => to)).toEqual(['L<Doc/B/client>', 'L<Doc/B/waits>']);
  expect(remaining).toMatchObject([
    { text: 'L<Doc/B/client>', changed: true, message: expect.stringContaining('[-may-] {+must never+}') },
  ]);
});
