import { writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const OUT = 'dist/browser';

/** Builds the pages' scripts, styles and grammars, and gives the files that went into them. */
export async function buildBrowser() {
  const { metafile } = await build({
    entryPoints: ['page.ts', 'page.css', 'search.ts', 'highlight.ts', 'live.ts', 'live.css'].map(
      (name) => `src/browser/${name}`,
    ),
    outdir: OUT,
    bundle: true,
    minify: true,
    // In a page, `process` is the heading with that id, which a library would take for Node's.
    define: { process: 'undefined' },
    format: 'iife',
    target: ['chrome110', 'firefox115', 'safari16'],
    metafile: true,
  });
  const { GRAMMARS } = await import('../../dist/language/languages.js');
  for (const language of GRAMMARS) {
    // A grammar comes last after those that it can embed, such as HTML in a Perl here-document.
    const grammar = (await import(`shiki/langs/${language}.mjs`)).default.at(-1);
    const own = JSON.stringify([{ ...grammar, embeddedLangs: [] }]);
    writeFileSync(`${OUT}/language-${language}.js`, `(window.smartlinksGrammars ??= {}).${language} = ${own};\n`);
  }
  return Object.keys(metafile.inputs);
}
