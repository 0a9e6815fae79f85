import { build } from 'esbuild';

/** Bundles the command, which then starts sooner, and gives the files that went into it. Each `import()` stays lazy. */
export async function buildCommand() {
  const { metafile } = await build({
    entryPoints: { command: 'src/cli/command.ts', helper: 'src/lsp/helper-thread.ts' },
    outdir: 'dist/command',
    platform: 'node',
    target: 'node20.19',
    format: 'esm',
    bundle: true,
    splitting: true,
    minify: true,
    // Chunks are then loaded by `require`, for the reason given in bin/smartlinks.js.
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    // Packages in CommonJS ask for Node's own modules by `require`.
    banner: { js: "import{createRequire as __requireAt}from'node:module';const require=__requireAt(import.meta.url);" },
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}
