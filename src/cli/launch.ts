import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import type * as Main from './main.ts';

// This file runs only as CommonJS, beside the command's bundle. It loads that with bytecode that the
// build saved, which spares most of the start-up. Another version of Node ignores the bytecode.
declare const __dirname: string;
declare const require: unknown;

type Bundle = (module: { exports: object }, require: unknown, __filename: string) => void;

function savedBytecode(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

/** Runs the command. With `saveBytecode`, it then saves all that was compiled for the next run of the kind. */
export async function launch(args: string[], saveBytecode = false): Promise<number> {
  const checks = args.includes('--check') && !args.includes('--suggest');
  // A run is too short to earn back deep optimisation, and a check a growing heap. Other versions of V8 have other flags.
  if (process.versions.v8.startsWith('11.')) {
    setFlagsFromString(`--no-turbo-inlining --no-parallel-scavenge${checks ? ' --semi-space-growth-factor=1' : ''}`);
  }

  const filename = join(__dirname, 'main.cjs');
  const bytecodeFile = join(__dirname, checks ? 'check.bytecode' : 'build.bytecode');
  const source = `(function (module, require, __filename) {${readFileSync(filename, 'utf8')}\n})`;
  const script = new Script(source, { filename, cachedData: savedBytecode(bytecodeFile) });
  const module = { exports: {} };
  (script.runInThisContext() as Bundle)(module, require, filename);

  const status = await (module.exports as typeof Main).main(args);
  if (saveBytecode) writeFileSync(bytecodeFile, script.createCachedData());
  return status;
}
