import { buildSite } from '../../src/index.ts';
import { lines, paragraphs } from '../support/documents.js';
import { project } from '../support/project.js';

async function built(files) {
  const scratch = project({ 't/a.t': 'ok 1;\n', ...files });
  await buildSite({ podDir: scratch.path('specs'), tests: [scratch.path('t')], outDir: scratch.path('html') });
  return scratch;
}

test('addresses outlast edits above them, in the spec and in the test, and rewrapping', async () => {
  const addressesWith = async (above, gap) => {
    const scratch = await built({
      'specs/A.md': paragraphs('# A', `${above}Twice.`, 'Twice.', `It MUST${gap}stop. It MAY wait.`),
      't/a.t': lines(`${above}# L<A/A/"MAY wait">`, 'ok 1;'),
    });
    return scratch.read('html/A.html').match(/(?<= id=")a~[^"]+/g);
  };
  const before = await addressesWith('', ' ');
  expect(new Set(before).size).toBe(6);
  expect((await addressesWith('New.\n\n', '\n')).slice(1)).toEqual(before);
});

test.each([
  ['A.md', '# A\n\nAn aside. The client MUST wait a while. The client MUST wait no more. It **MAY** go.\n', 3],
  ['A.md', 'No title. It MUST stop. It MUST start.\n', 2],
  ['A.md', '# A\n\n| a | b |\n|---|---|\n| It MUST stop. | It MAY go. |\n', 2],
  ['A.pod', '=head1 A\n\nC<a> MUST I<stop>. C<b> MUST\nI<start>.\n', 2],
])("in %s, each requirement's button gives a link that credits it alone: %j", async (name, text, count) => {
  const spec = { [`specs/${name}`]: text };
  const page = (await built(spec)).read('html/A.html');
  const links = [...page.matchAll(/class="sl-requirement [^>]* data-link="([^"]*)"/g)].map(([, link]) => link);
  expect(links).toHaveLength(count);
  for (const [index, link] of links.entries()) {
    const linked = await built({ ...spec, 't/a.t': `# ${link.replaceAll('&quot;', '"')}\nok 1;\n` });
    const states = linked.read('html/A.html').match(/(?<=class="sl-requirement sl-)\w+/g);
    expect(states).toEqual(links.map((_, other) => (other === index ? 'tested' : 'untested')));
  }
});
