import fc from 'fast-check';
import { linkReport } from '../../src/jobs/report.ts';
import { InputError } from '../../src/problems/problem.ts';
import { Project } from '../../src/project/project.ts';
import { FUZZ, inMemory } from '../support/documents.js';

const OPTIONS = { tests: ['t'], podDir: 'specs' };
const TEXTS = {
  spec: [
    '',
    '=head1 A\n\none\n',
    '=head1 B\n\n=head1 A\n\ntwo\n\nONE\n',
    '# A\n\none\n',
    '=back\n',
    `=pod\n\n${'B<'.repeat(200)}`,
  ],
  test: [
    'ok 1;\n',
    '# L<Doc/A/one>\nok 1;\n',
    '# L<doc/A>\n# L<S01/B>\nok 1;\n',
    '# L<Doc.pod/A/two>\n',
    '# L<S01-b/A\n',
  ],
};
const SPECS = ['Doc.pod', 'Doc.md', 'Doc.pm', 'doc.pl', 'S01-a.pod', 'S01-b.pod'].map((name) => `specs/${name}`);
const edit = fc.oneof(
  fc.tuple(fc.constantFrom(...SPECS), fc.option(fc.constantFrom(...TEXTS.spec))),
  fc.tuple(fc.constantFrom('t/a.t', 't/b.t', 't/deep/c.t'), fc.option(fc.constantFrom(...TEXTS.test))),
);

async function findings(opened, documents) {
  try {
    const { verdicts, problems, tests } = await opened.snapshot(documents);
    return { links: verdicts.map((verdict) => linkReport(verdict)), problems, files: tests.map(({ file }) => file) };
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

test('after any series of updates a project equals a fresh one, whichever documents it reads', async () => {
  const step = fc.tuple(fc.array(edit, { maxLength: 3 }), fc.constantFrom('named', 'all'));
  await fc.assert(
    fc.asyncProperty(fc.array(step), async (steps) => {
      const workspace = inMemory({ 'specs/Doc.pod': TEXTS.spec[1], 't/a.t': TEXTS.test[1] });
      const kept = new Project(workspace, OPTIONS);
      for (const [edits, documents] of steps) {
        for (const [path, text] of edits) {
          if (text === null) workspace.delete(path);
          else workspace.set(path, text);
          kept.update(path);
        }
        expect(await findings(kept, documents)).toEqual(await findings(new Project(workspace, OPTIONS), 'all'));
      }
    }),
    FUZZ,
  );
});

test('an update drops only what was made from that file', async () => {
  const workspace = inMemory({
    'specs/A.pod': '=head1 A\n',
    'specs/B.pod': '=head1 B\n',
    't/a.t': '# L<A>\n',
    't/b.t': '# L<B>\n',
  });
  const opened = new Project(workspace, OPTIONS);
  const parts = async () => {
    const { tests, matcher } = await opened.snapshot('all');
    return [...tests, ...matcher.documents];
  };
  const before = await parts();
  workspace.set('specs/B.pod', '=head1 C\n');
  opened.update('/specs/B.pod');
  opened.update('t');
  expect((await parts()).map((part, index) => part === before[index])).toEqual([true, true, true, false]);
});

test('a program with no Pod does not hide the document whose name differs in case', async () => {
  const workspace = inMemory({
    'specs/Foo.pod': '=head1 A\n',
    'specs/foo.pl': 'print 1;\n',
    't/a.t': '# L<foo/A>\nok 1;\n',
  });
  expect((await new Project(workspace, OPTIONS).snapshot('named')).verdicts[0].match).toBe('tolerant');
});
