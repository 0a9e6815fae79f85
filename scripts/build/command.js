import { build } from 'rolldown';

/**
 * Bundles the command, and gives the files that went into it. Each `import()` stays lazy. Node loads CommonJS much
 * sooner than ES modules, and one file at a time, so that a low limit on open files is enough.
 */
export async function buildCommand() {
  const { output } = await build({
    input: { command: 'src/cli/command.ts', helper: 'src/lsp/helper-thread.ts' },
    platform: 'node',
    // yargs brings three copies of string-width to lay out help, and loading them takes a sixth of a short run.
    resolve: { alias: { 'string-width': 'fast-string-width' } },
    transform: { target: 'node20.19' },
    // yargs asks `import.meta` to resolve a config's `extends`, which we never give it.
    checks: { emptyImportMeta: false },
    output: {
      dir: 'dist/command',
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      minify: true,
      comments: false,
    },
  });
  return output.flatMap(({ moduleIds = [] }) => moduleIds).filter((id) => !id.startsWith('\0'));
}
