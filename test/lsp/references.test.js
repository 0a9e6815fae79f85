import { startEditor } from '../../scripts/editor.js';
import { project } from '../support/project.js';

test('a reference has a hover and a definition, and a broken one no edit', async () => {
  const { root } = project({
    'smartlinks.config.json': '{ "references": ["tracey"] }',
    'specs/net.md': '# Retry\n\nr[net.retry]\nA call is retried twice.\n',
    't/a.t': '# r[verify net.retry]\nok 1;\n# r[verify net.retri]\nok 1;\n',
  });
  const editor = await startEditor(root, []);
  const hover = await editor.ask('hover', 't/a.t', 0, 6);
  const definition = await editor.ask('definition', 't/a.t', 0, 6);
  const start = { line: 2, character: 6 };
  const actions = await editor.ask('codeAction', 't/a.t', 2, 6, {
    range: { start, end: start },
    context: { diagnostics: [] },
  });
  await editor.stop();
  expect(hover.contents.value).toContain('retried twice');
  expect([definition].flat()[0].range.start.line).toBe(2);
  expect(actions).toEqual([]);
});
