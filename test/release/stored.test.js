// fixtures/ has a config, a baseline and an output folder as 5bc5fe2 read and wrote them.
import { cpSync } from 'node:fs';
import { project } from '../support/project.js';

function released() {
  const made = project();
  cpSync(new URL('fixtures', import.meta.url), made.root, { recursive: true });
  return made;
}

test('its baseline excuses its failure, and no other', () => {
  const made = released();
  expect(made.report().summary).toMatchObject({ broken: 1, known: 1, failures: 0 });
  expect(made.run('--check').status).toBe(0);
  expect(made.write({ 't/b.t': '# L<Doc/New>\nok 1;\n' }).run('--check').status).toBe(1);
});

test('its config sets up a build, and its manifest lets the page of a removed document go', () => {
  const made = released().write({ 'site/by-hand.html': 'kept' });
  expect(made.has('site/Gone.html')).toBe(true);
  expect(made.run().status).toBe(0);
  expect(made.read('site/Doc.html')).toContain('id="line_3"');
  expect([made.has('site/Gone.html'), made.has('site/by-hand.html')]).toEqual([false, true]);
});
