import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const CHANGED =
  '<del>It MUST retry.</del> It MUST be <del>10</del><ins>20</ins> or 2<sup>32</sup> the 1<sup>st</sup> time.';
const STATED = 'It MUST be 20 or 2^32 the 1st time.';

const made = (name, text, test = '') => project({ [`specs/${name}`]: text, 't/a.t': `${test}\nok;\n` });
const json = async ({ root }, command) => JSON.parse((await runIn(root, command, '--format', 'json')).stdout);

test.each([
  ['a.html', `<h1>A</h1><p>${CHANGED}</p><p><s>It MUST log.</s></p>`, STATED],
  ['a.md', `# A\n\nSo. ${CHANGED}\n\n~~It MUST log.~~\n`, STATED],
  ['a.md', '# A\n\nThe <s> token MUST lead.\n', 'The token MUST lead.'],
  ['a.rakudoc', '=begin pod\nO<It MUST log.> It MUST be 2H<32>.\n=end pod\n', 'It MUST be 2^32.'],
])('a requirement in %s is what %j still states', async (name, text, stated) => {
  const { requirements } = await json(made(name, text), 'requirements');
  expect(requirements.map((requirement) => requirement.text)).toEqual([stated]);
});

test('a page marks the sentence, and still shows what is struck out', async () => {
  const scratch = made('a.html', '<h1>A</h1><p>It <del>never ever</del> is 2<sup>3</sup>. It MUST wait. So.</p>');
  await runIn(scratch.root, 'build');
  expect(scratch.read('html/a.html')).toMatch(/<del>never ever<\/del>.*requirement-[\d-]+">It MUST wait\.<\/span>/);
});

test.each([
  ['"be 20 or 2^32"', 'ok'],
  ['"MUST retry"', 'no-paragraph'],
])('the keyphrase %s in HTML is %s', async (phrase, status) => {
  const { links } = await json(made('a.html', `<h1>A</h1><p>${CHANGED}</p>`, `# L<a/A/${phrase}>`), 'check');
  expect(links).toMatchObject([{ status }]);
});

test('the lock sees that words were struck out', async () => {
  const scratch = made('a.html', '<h1>A</h1><p>It waits. It MUST log.</p>', '# L<a/A/"It waits">');
  await runIn(scratch.root, 'accept');
  expect((await runIn(scratch.root, 'check')).status).toBe(0);
  scratch.write({ 'specs/a.html': '<h1>A</h1><p>It waits. <s>It MUST log.</s></p>' });
  expect((await runIn(scratch.root, 'check')).status).toBe(1);
});
