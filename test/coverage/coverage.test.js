import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const scratch = () =>
  project({
    'specs/A.pod': paragraphs(
      '=head1 VERSION',
      '1',
      '=head1 Parent',
      '=head2 One',
      'First.',
      ' x\n y',
      '=head2 Two',
      'Second.',
      '=head2 Three',
      'Third.',
      '=head1 Copyright and License',
      'Free.',
    ),
    'specs/B.md': paragraphs('Before.', '# Name', 'Text.'),
    't/a.t': lines(
      '# L<A/One/x>',
      '# L<A/One/y>',
      '# L<A/Two>',
      'todo "later";',
      '# L<B>',
      '# L<A/None>',
      'ok 1;',
      '# L<A/Three/Third>',
    ),
  });

test('the table counts sections and paragraphs, and writes no site', () => {
  const site = scratch();
  const { status, stdout } = site.run('--coverage');
  expect(stdout.split('\n').map((row) => row.split(/ +/).join(' '))).toEqual([
    'document sections paragraphs links broken todo skip',
    'A 2/3 66.6% 1/4 25.0% 5 1 1 0',
    'B 0/1 0.0% 0/1 0.0% 1 0 1 0',
    'total 2/4 50.0% 1/5 20.0% 6 1 1 0',
    '',
  ]);
  expect([status, site.has('html')]).toEqual([0, false]);
});

test('--fail-under gates on what --ignore-section leaves', () => {
  expect(scratch().run('--fail-under', '60')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('50% of the sections are tested (2 of 4), which is under 60%'),
  });
  expect(scratch().run('--fail-under', '100', '--ignore-section', 'three', '--ignore-section', 'B/Name').status).toBe(
    0,
  );
});
