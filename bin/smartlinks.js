#!/usr/bin/env node
import module from 'node:module';

// From Node 22.8 on, later runs then skip most of the compiling.
module.enableCompileCache?.();
const { main } = module.createRequire(import.meta.url)('../dist/command/command.cjs');
process.exit(await main(process.argv.slice(2)));
