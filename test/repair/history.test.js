import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

const KEPT = 'Partial application binds some arguments early and returns a new routine for the rest.';
const RULE = 'names are resolved at compile time, innermost scope first, and never again afterwards.';
const DOOMED = 'Quantum superpositions collapse whenever somebody prints them.';

test('history follows a renamed section and a reworded paragraph, and names the commit that removed text', () => {
  const scratch = project({
    't/a.t': lines(
      '# L<S06/Currying>',
      '# L<S06/Names/"Lexical identifiers">',
      '# L<S06/Names/superpositions>',
      'ok 1;',
    ),
  });
  scratch.commit('Start', {
    'specs/S06.pod': paragraphs('=head1 Currying', KEPT, '=head1 Names', `Lexical identifiers and ${RULE}`, DOOMED),
  });
  scratch.remove('specs/S06.pod');
  scratch.commit('Rename', {
    'specs/S06-subs.pod': paragraphs('=head1 Priming', KEPT, '=head1 Lookup', `Lexical symbols and ${RULE}`, DOOMED),
  });
  const removal = scratch.commit('Drop it', {
    'specs/S06-subs.pod': paragraphs('=head1 Priming', KEPT, '=head1 Lookup', `Lexical symbols and ${RULE}`),
  });
  scratch.commit('Later', { 'specs/S07.pod': '=head1 Other\n' });

  const [section, paragraph, gone] = scratch.report('--suggest').links;
  expect(section.suggestions[0]).toMatchObject({
    link: 'L<S06/Priming>',
    safe: true,
    target: { file: 'specs/S06-subs.pod', from: 1, to: 1 },
  });
  expect(paragraph.suggestions[0]).toMatchObject({
    link: 'L<S06/Lookup/"Lexical symbols and names are resolved at compile time">',
    safe: false,
    diff: 'Lexical [-identifiers-] {+symbols+}',
  });
  expect(gone.explanation).toMatch(new RegExp(`gone: commit ${removal}.*Drop it`));
  expect(gone.suggestions.filter(({ safe }) => safe)).toEqual([]);
});

test('a twin that stood beside the removed text all along is not what it became', () => {
  const method = (owner, text) => [`=head1 ${owner}`, '=over', '=item push', text, '=back'];
  const hash = method('Hash', 'Adds pairs, and collects the values of equal keys.');
  const scratch = project({ 't/a.t': lines('# L<Doc/Array/=item push>', 'ok 1;') });
  scratch.commit('Start', { 'specs/Doc.pod': paragraphs(...method('Array', 'Appends elements to the end.'), ...hash) });
  scratch.commit('Drop it', { 'specs/Doc.pod': paragraphs('=head1 Array', 'A sequence.', ...hash) });
  const [{ explanation, suggestions }] = scratch.report('--suggest').links;
  expect(explanation).toMatch(/gone: .*Drop it/);
  expect(suggestions.filter(({ safe }) => safe)).toEqual([]);
});

test.each(['=item append', '=item size'])('nor is one that was reworded as the term became %s', (term) => {
  const spec = (own, verb) => ({
    'specs/Doc.pod': paragraphs(
      ...['=head1 Array', '=over', own, term.endsWith('size') && own === term ? 'A count.' : 'Adds values.', '=back'],
      ...['=head1 Hash', '=over', '=item push', `${verb} values.`, '=back'],
    ),
  });
  const scratch = project({ 't/a.t': lines('# L<Doc/Array/=item push>', 'ok 1;') });
  scratch.commit('Start', spec('=item push', 'Collects'));
  scratch.commit('Edit both', spec(term, 'Gathers'));
  expect(scratch.report('--suggest').links[0].suggestions.filter(({ safe }) => safe)).toEqual([]);
});
