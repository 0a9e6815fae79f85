import { changeText } from '../../src/edit/changes.ts';
import { renameHeading } from '../../src/jobs/rename.ts';
import { snapshotOf } from '../support/planner.js';

/** The files that change when the first `Backoff` of the first file becomes `Slow down`. */
async function renamed(files) {
  const snapshot = await snapshotOf(files);
  const document = snapshot.matcher.documents.find(({ file }) => file === Object.keys(files)[0]);
  const section = document.sections.find(({ title }) => title === 'Backoff');
  const edits = await renameHeading(snapshot, document, section, 'Slow down');
  return Object.fromEntries(edits.map(({ file, changes }) => [file, changeText(files[file], changes)]));
}

test("Markdown's own links follow, and code and other documents' anchors stay", async () => {
  const files = (title, anchor) => ({
    'specs/net.md': `# ${title}\n\nSee [this](#${anchor}), [that][r] and \`[a](#backoff)\`.\n\n[r]: #${anchor}\n`,
    'specs/other.md': `# Backoff\n\n[Mine](#backoff) and [theirs](net.md#${anchor} "title").\n`,
    't/a.t': `# L<net/${title}>\nok 1;\n# L<other/Backoff>\nok 2;\n`,
  });
  expect(await renamed(files('Backoff', 'backoff'))).toEqual(files('Slow down', 'slow-down'));
});

test('a link to a repeat of the title follows its new number', async () => {
  const after = await renamed({ 'specs/net.md': '# Backoff\n\n[Next](#backoff-1).\n\n# Backoff\n' });
  expect(after).toEqual({ 'specs/net.md': '# Slow down\n\n[Next](#backoff).\n\n# Backoff\n' });
});

test("Pod's own links follow", async () => {
  const files = (title) => ({
    'specs/Net.pod': `=head1 ${title}\n\nSee L</${title}> and L<this|/"${title}">, on Backoff.\n`,
    'specs/Other.pod': `=head1 Other\n\nSee L<Net/${title}>.\n`,
  });
  expect(await renamed(files('Backoff'))).toEqual(files('Slow down'));
});

test('nothing is renamed if a link cannot follow', async () => {
  const files = { 'specs/net.md': '# Backoff\n', 't/a.t': 'my $a = q:to/E/;\n# L<net/Backoff>\nE\nok 1;\n' };
  await expect(renamed(files)).rejects.toThrow('t/a.t:2 could not follow that title, since it stands in a string');
});
