import { readFileSync, writeFileSync } from 'node:fs';
import { Script } from 'node:vm';
import type * as Main from './main.ts';

// This file runs only as CommonJS, beside the command's bundles. It loads one with bytecode that the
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

async function run(name: string, args: string[], saveBytecode: boolean): Promise<number | undefined> {
  const filename = `${__dirname}/${name}.js`;
  const bytecodeFile = `${__dirname}/${name}.bytecode`;
  // The build makes a bundle one function expression in ASCII, which needs no decoding.
  const source = readFileSync(filename, 'latin1');
  const script = new Script(source, { filename, cachedData: savedBytecode(bytecodeFile) });
  const module = { exports: {} };
  (script.runInThisContext() as Bundle)(module, require, filename);

  const status = await (module.exports as typeof Main).main(args);
  if (saveBytecode) writeFileSync(bytecodeFile, script.createCachedData());
  return status;
}

/** Runs the command. With `saveBytecode`, it then saves all that was compiled for the next run of the kind. */
export async function launch(args: string[], saveBytecode = false): Promise<number | undefined> {
  const status = args.includes('--check') ? await run('plain-check', args, saveBytecode) : undefined;
  return status ?? run('main', args, saveBytecode);
}
