import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { runOrExit } from '../tools.js';

/** Runs a check and a build of the built-in example and `warm-up/`, so that the functions which they use are compiled and saved. */
export function saveBytecode() {
  const scratch = mkdtempSync(`${tmpdir()}/smartlinks-build-`);
  cpSync('specs', `${scratch}/specs`, { recursive: true });
  cpSync('scripts/build/warm-up', `${scratch}/specs`, { recursive: true });
  const args = ['--pod-dir', `${scratch}/specs`, '--out-dir', `${scratch}/html`, 't', `${scratch}/specs`];
  for (const [name, mode] of [
    ['plain-check', '--check'],
    ['main', '--line-anchor'],
  ]) {
    runOrExit(process.execPath, ['scripts/build/warm-up/run.cjs', name, mode, ...args], {
      stdio: 'ignore',
    });
  }
  rmSync(scratch, { recursive: true });
}
