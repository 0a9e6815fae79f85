import { startEditor } from '../../scripts/editor.js';
import { project } from '../support/project.js';

test("a link's hover tells why its test failed", async () => {
  const { root } = project({
    'smartlinks.config.json': '{ "testRes": ["a.tap"] }',
    'specs/net.md': '# Retry\n\nA call is retried twice.\n',
    't/a.t': "# L<net/Retry/twice>\nis tries(), 2, 'retries';\n",
    'a.tap': '1..1\nnot ok 1 - retries\n# got: 3\n',
  });
  const editor = await startEditor(root, []);
  const { contents } = await editor.ask('hover', 't/a.t', 0, 6);
  await editor.stop();
  expect(contents.value).toMatch(/retried twice\.\n\nfailing: "retries" failed at line 2\n\ngot: 3/);
});
