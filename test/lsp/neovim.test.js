import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { COMMAND, project } from '../support/project.js';

(spawnSync('nvim', ['--version']).error ? test.skip : test)('Neovim finds, mends, shows and renames', () => {
  const scratch = project({
    'specs/net.md': '# Retry\n\nA call is retried twice.\n',
    't/a.t': 'ok "😀é"; # L<specs/net/Retry/twice>\r\nok 2;\r\n',
  });
  scratch.env = {
    NODE: process.execPath,
    SMARTLINKS: COMMAND,
    XDG_CACHE_HOME: scratch.path('.nvim'),
    XDG_STATE_HOME: scratch.path('.nvim'),
  };
  const script = fileURLToPath(new URL('neovim.lua', import.meta.url));
  const { stdout } = scratch.spawn('nvim', ['--headless', '--clean', '-n', '-i', 'NONE', '-c', `luafile ${script}`], {
    timeout: 50_000,
  });
  expect(JSON.parse(stdout)).toEqual({
    client: 1,
    marked: 'L<specs/net/Retry/twice>',
    hover: 'net: Retry\n\nA call is retried twice.',
    definition: 2,
    completion: 'Retry',
    references: 1,
    lens: '1 test',
    warning: 'This edit breaks 1 link: t/a.t:1.',
  });
  expect(scratch.read('t/a.t')).toBe('ok "😀é"; # L<net/Again/twice>\r\nok 2;\r\n');
});
