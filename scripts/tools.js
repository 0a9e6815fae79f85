import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const SMARTLINKS = fileURLToPath(new URL('../bin/smartlinks.js', import.meta.url));

/** Runs a program in the project's root with its output shown, and gives its exit status. */
export function run(program, args, options = {}) {
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status ?? 1;
}

export function runOrExit(program, args, options) {
  const status = run(program, args, options);
  if (status !== 0) process.exit(status);
}

export function hasProve() {
  return run('prove', ['--version'], { stdio: 'ignore' }) === 0;
}

export function npm(...args) {
  runOrExit('npm', args, { shell: process.platform === 'win32' });
}
