import { lines, paragraphs } from '../support/documents.js';
import { addSubmodule, LAYOUTS } from '../support/layouts.js';
import { project } from '../support/project.js';
import { repairsIn } from '../support/repairs.js';

const KEPT = 'Partial application binds some arguments early and returns a new routine for the rest.';
const RULE = 'names are resolved at compile time, innermost scope first, and never again afterwards.';
const DOOMED = 'Quantum superpositions collapse whenever somebody prints them.';

test('history follows a renamed section and a reworded paragraph, and names the commit that removed text', async () => {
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

  const [section, paragraph, gone] = await repairsIn(scratch);
  expect(section.suggestions[0]).toMatchObject({
    link: 'L<S06/Priming>',
    safe: true,
    target: { file: 'specs/S06-subs.pod', from: 1, to: 1 },
  });
  expect(paragraph.suggestions[0]).toMatchObject({
    link: 'L<S06/Lookup/"Lexical symbols and names are resolved at compile time">',
    safe: false,
    diff: `Lexical [-identifiers-] {+symbols+} and ${RULE}`,
    group: 'identifiers → symbols',
  });
  expect(gone.explanation).toMatch(new RegExp(`gone: commit ${removal}.*Drop it`));
  expect(gone.suggestions.filter(({ safe }) => safe)).toEqual([]);
});

test('a twin that stood beside the removed text all along is not what it became', async () => {
  const method = (owner, text) => [`=head1 ${owner}`, '=over', '=item push', text, '=back'];
  const hash = method('Hash', 'Adds pairs, and collects the values of equal keys.');
  const scratch = project({ 't/a.t': lines('# L<Doc/Array/=item push>', 'ok 1;') });
  scratch.commit('Start', { 'specs/Doc.pod': paragraphs(...method('Array', 'Appends elements to the end.'), ...hash) });
  scratch.commit('Drop it', { 'specs/Doc.pod': paragraphs('=head1 Array', 'A sequence.', ...hash) });
  const [{ explanation, suggestions }] = await repairsIn(scratch);
  expect(explanation).toMatch(/gone: .*Drop it/);
  expect(suggestions.filter(({ safe }) => safe)).toEqual([]);
});

test.each(['=item append', '=item size'])('nor is one that was reworded as the term became %s', async (term) => {
  const spec = (own, verb) => ({
    'specs/Doc.pod': paragraphs(
      ...['=head1 Array', '=over', own, term.endsWith('size') && own === term ? 'A count.' : 'Adds values.', '=back'],
      ...['=head1 Hash', '=over', '=item push', `${verb} values.`, '=back'],
    ),
  });
  const scratch = project({ 't/a.t': lines('# L<Doc/Array/=item push>', 'ok 1;') });
  scratch.commit('Start', spec('=item push', 'Collects'));
  scratch.commit('Edit both', spec(term, 'Gathers'));
  expect((await repairsIn(scratch))[0].suggestions.filter(({ safe }) => safe)).toEqual([]);
});

const WAITS = 'A client waits twice as long after each failure.';
const TEST = lines('# L<Spec/Backoff/"twice as long">', 'ok 1;');
const BEFORE = { 'Spec.md': paragraphs('# Backoff', WAITS, '# Greeting', 'A peer says hello.') };
const MOVED = { 'Spec.md': paragraphs('# Greeting', 'A peer says hello.'), 'Timing.md': paragraphs('# Delays', WAITS) };
const inSpecs = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`specs/${name}`, text]));
const firstIn = async (scratch, options) => (await repairsIn(scratch, options))[0].suggestions[0];
const FOLLOWED = { link: 'L<Timing/Delays/"twice as long">', safe: true };
const TWIN = { safe: false, reason: expect.stringContaining('more than one place before') };
const UNKNOWN = { safe: false, reason: expect.stringContaining('git cannot tell') };

function startedWith(specs, more = {}) {
  const scratch = project({ 't/a.t': TEST, ...more });
  scratch.commit('Start', inSpecs(specs));
  return scratch;
}

describe.each(Object.keys(LAYOUTS))('with the specs %s', (layout) => {
  test('a rule that moves is followed', async () => {
    expect(await firstIn(LAYOUTS[layout](BEFORE, MOVED, TEST).scratch)).toMatchObject(FOLLOWED);
  });

  test('its twin in another document is not', async () => {
    const { scratch } = LAYOUTS[layout]({ ...MOVED, ...BEFORE }, MOVED, TEST);
    expect(await firstIn(scratch)).toMatchObject(TWIN);
  });
});

test('a file is followed back to the folder that it came from', async () => {
  const scratch = startedWith({ 'Other.md': '# Other\n' }, { 'notes/Spec.md': BEFORE['Spec.md'] });
  scratch.commit('Change', { 'notes/Spec.md': MOVED['Spec.md'], 'specs/Timing.md': MOVED['Timing.md'] });
  scratch.git('mv', 'notes/Spec.md', 'specs');
  scratch.commit('Move');
  expect(await firstIn(scratch)).toMatchObject(FOLLOWED);
});

test.each([
  ['stood there all along', MOVED['Timing.md'], TWIN],
  ['is new', '# Delays\n', { safe: true }],
])('a submodule within the folder of specs tells that its copy %s', async (_, old, expected) => {
  const upstream = project();
  upstream.commit('Start', { 'Timing.md': old });
  const scratch = startedWith(BEFORE);
  addSubmodule(scratch, upstream, 'specs/more');
  scratch.write({ 'specs/Spec.md': MOVED['Spec.md'], 'specs/more/Timing.md': MOVED['Timing.md'] });
  expect(await firstIn(scratch)).toMatchObject(expected);
});

test('a file that became a symbolic link keeps its history', async () => {
  const scratch = startedWith({ 'Spec.md': BEFORE['Spec.md'] });
  scratch.commit('Change', { 'specs/Spec.md': paragraphs('# Delays', WAITS) });
  scratch.shell('mv specs/Spec.md SPEC.md && ln -s ../SPEC.md specs/Spec.md');
  scratch.commit('Link it');
  expect(await firstIn(scratch)).toMatchObject({ link: 'L<Spec/Delays/"twice as long">', safe: true });
});

test('a twin is seen in a document that only an annotation brings in', async () => {
  const scratch = startedWith(BEFORE, {
    'notes/Timing.md': MOVED['Timing.md'],
    't/b.t': '//= notes/Timing.md#delays\nok;\n',
  });
  scratch.write({ 'specs/Spec.md': MOVED['Spec.md'] });
  expect(await firstIn(scratch, { duvet: true })).toMatchObject(TWIN);
});

test('a twin in the same document is not followed', async () => {
  const scratch = startedWith({ 'Spec.md': paragraphs('# Backoff', WAITS, '# Delays', WAITS) });
  expect(await firstIn(scratch.write({ 'specs/Spec.md': MOVED['Timing.md'] }))).toMatchObject(TWIN);
});

describe('a copy in another checkout', () => {
  function commitOn(scratch, day, files) {
    scratch.write(files).env.GIT_COMMITTER_DATE = `2020-01-0${day}T12:00:00Z`;
    scratch.shell('git init -q && git add -A && git -c user.name=a -c user.email=a@example.org commit -qm Change');
    return scratch;
  }
  function removedOnDay2() {
    const scratch = commitOn(project({ 't/a.t': TEST }), 1, inSpecs(BEFORE));
    return commitOn(scratch, 2, { 'specs/Spec.md': MOVED['Spec.md'] });
  }
  const copiedOn = (day) => commitOn(project(), day, { 'Timing.md': MOVED['Timing.md'] });

  test.each([
    [1, TWIN],
    [2, TWIN],
    [3, FOLLOWED],
  ])('is judged by its commit on day %i', async (day, expected) => {
    expect(await firstIn(removedOnDay2(), { specs: ['specs', copiedOn(day).root] })).toMatchObject(expected);
  });

  test('is of unknown age in a shallow clone', async () => {
    const clone = project();
    clone.git('clone', '-q', '--depth=1', `file://${commitOn(copiedOn(1), 3, { 'more.txt': '' }).root}`, '.');
    expect(await firstIn(removedOnDay2(), { specs: ['specs', clone.root] })).toMatchObject(UNKNOWN);
  });
});

test('a twin is seen through markup inside a word', async () => {
  const twin = { 'Timing.md': MOVED['Timing.md'].replace('failure', 'fail**ure**') };
  const scratch = startedWith({ ...BEFORE, ...twin }).write(inSpecs(MOVED));
  expect(await firstIn(scratch)).toMatchObject(TWIN);
});

test('a twin that went before the rule moved does not count', async () => {
  const scratch = startedWith({ ...BEFORE, 'Copy.md': MOVED['Timing.md'] });
  scratch.remove('specs/Copy.md');
  scratch.commit('Drop the copy');
  scratch.commit('Move', inSpecs(MOVED));
  expect(await firstIn(scratch)).toMatchObject(FOLLOWED);
});

test('nor does one that is left out of the specs', async () => {
  const scratch = startedWith({ ...BEFORE, 'Copy.md': MOVED['Timing.md'] }).write(inSpecs(MOVED));
  expect(await firstIn(scratch, { exclude: ['Copy.md'] })).toMatchObject(FOLLOWED);
});

test('a document that git ignores may have had the text all along', async () => {
  const scratch = startedWith(BEFORE, { '.gitignore': 'Timing.md\n' }).write(inSpecs(MOVED));
  expect(await firstIn(scratch)).toMatchObject(UNKNOWN);
});

test('and so may one in no checkout', async () => {
  const outside = project({ 'Timing.md': MOVED['Timing.md'] });
  const scratch = startedWith(BEFORE).write({ 'specs/Spec.md': MOVED['Spec.md'] });
  expect(await firstIn(scratch, { specs: ['specs', outside.root] })).toMatchObject(UNKNOWN);
});

test('a version that cannot be read may have had a twin', async () => {
  const scratch = startedWith({ ...BEFORE, 'Timing.md': '\0\0\0' }).write(inSpecs(MOVED));
  expect(await firstIn(scratch)).toMatchObject(UNKNOWN);
});

test('a shallow clone proves a move that it has', async () => {
  const upstream = startedWith(BEFORE);
  upstream.commit('More', { 'README.md': 'More.\n' });
  const scratch = project();
  scratch.git('clone', '-q', '--depth=1', `file://${upstream.root}`, '.');
  expect(await firstIn(scratch.write(inSpecs(MOVED)))).toMatchObject(FOLLOWED);
});

test('punctuation is not mended unasked where the rule changed too', async () => {
  const changed = BEFORE['Spec.md'].replace('waits twice as', 'never waits twice, as');
  expect(await firstIn(startedWith(BEFORE).write({ 'specs/Spec.md': changed }))).toMatchObject({
    safe: false,
    reason: 'the rule changed',
    diff: expect.stringContaining('{+never+}'),
  });
});

test.each([
  ['Spec.md/"Backoff"/"twice as long"', true],
  ['specs/Spec/Backoff/"twice as long"', true],
  ['Spec.pod/Backoff/"twice as long"', false],
])('history is asked about L<%s> only as far as its words go', async (link, safe) => {
  const scratch = startedWith(BEFORE).write({ ...inSpecs(MOVED), 't/a.t': `# L<${link}>\nok 1;\n` });
  expect(await firstIn(scratch)).toMatchObject({ link: expect.stringContaining('Delays'), safe });
});
