import { execFileSync, spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../bin/smartlinks.js', import.meta.url));

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A scratch folder with files in it, and the real command to run there. */
export function project(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'smartlinks-test-')));
  folders.push(root);
  const self = {
    root,
    env: {},
    path: (name) => join(root, name),
    has: (name) => existsSync(self.path(name)),
    read: (name, encoding = 'utf8') => readFileSync(self.path(name), encoding),
    list: (name = '.') => readdirSync(self.path(name), { recursive: true }).sort(),
    remove: (name) => rmSync(self.path(name), { recursive: true }),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(self.path(name)), { recursive: true });
        writeFileSync(self.path(name), content);
      }
      return self;
    },
    spawn(program, args, options) {
      return spawnSync(program, args, {
        cwd: root,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
        env: { ...process.env, ...self.env },
        ...options,
      });
    },
    run: (...args) => self.spawn(process.execPath, [COMMAND, ...args]),
    /** Runs a shell line in which `smartlinks` is the command. */
    shell: (line) => self.spawn('bash', ['-c', `smartlinks() { "$0" "${COMMAND}" "$@"; }; ${line}`, process.execPath]),
    report: (...args) => JSON.parse(self.run('--check', '--format', 'json', ...args).stdout),
    git: (...args) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], {
        cwd: root,
        encoding: 'utf8',
        stdio: 'pipe',
      }),
    commit(message, more = {}) {
      if (!self.has('.git')) self.git('init', '-q');
      self.write(more).git('add', '-A');
      self.git('commit', '-qm', message);
      return self.git('rev-parse', '--short', 'HEAD').trim();
    },
  };
  return self.write(files);
}
