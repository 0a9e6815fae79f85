#!/usr/bin/env node
require('../dist/command/launch.cjs')
  .launch(process.argv.slice(2))
  .then((status) => process.exit(status));
