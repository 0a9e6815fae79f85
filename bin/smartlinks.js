#!/usr/bin/env node
import module from 'node:module';

// From Node 22.8 on, later runs then skip most of the compiling.
module.enableCompileCache?.();
// Unlike `import`, `require` opens one file at a time, so a low limit on open files is enough.
const { main } = module.createRequire(import.meta.url)('../dist/command/command.js');
process.exit(await main(process.argv.slice(2)));
