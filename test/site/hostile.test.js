import fc from 'fast-check';
import { raw } from 'hast-util-raw';
import { buildSite } from '../../src/index.ts';
import { FUZZ, lines, paragraphs, textFrom } from '../support/documents.js';
import { MARKUP_PIECES } from '../support/markup.js';
import { project } from '../support/project.js';

const HOSTILE = [
  '<evil>',
  '" onclick="evil',
  "' onclick='evil",
  '</script>',
  '</pre>',
  '<!--',
  '&lt;',
  '<script>',
  'javascript:',
  '#',
  '%',
  ' ',
  'a',
  '\x01',
];

function elementsIn(html) {
  const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
  return flatten(raw({ type: 'root', children: [{ type: 'raw', value: html }] })).filter(
    ({ type }) => type === 'element',
  );
}

/** Builds a site, and gives all in it that could run, that leads nowhere, or whose id is taken. */
async function faultsInSite(files, options) {
  const scratch = project(files);
  const { problems } = await buildSite({
    podDir: scratch.path('specs'),
    tests: [scratch.path('t')],
    outDir: scratch.path('html'),
    lineAnchor: true,
    ...options?.(scratch),
  });
  const faults = problems.filter(({ severity }) => severity === 'error');
  for (const name of scratch.list('html').filter((file) => file.endsWith('.html'))) {
    const elements = elementsIn(scratch.read(`html/${name}`));
    const ids = elements.flatMap(({ properties }) => properties.id ?? []);
    if (new Set(ids).size < ids.length) faults.push(`${name}: an id stands twice`);
    for (const { tagName, properties } of elements) {
      const { href = '', src, onClick } = properties;
      const isForeign =
        tagName === 'evil' || (tagName === 'script' && !/^(\.\.\/)?smartlinks-assets\/page\.js$/.test(src));
      const isDead = href.startsWith('#') && !ids.includes(decodeURIComponent(href.slice(1)));
      if (isForeign || isDead || onClick || /^\s*javascript:/i.test(href))
        faults.push(`${name}: ${tagName} ${JSON.stringify(properties)}`);
    }
  }
  scratch.remove('.');
  return faults;
}

const FEWER = { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 12) };

test('hostile text in specs, tests, file names and results stays text', async () => {
  const hostile = fc
    .array(fc.constantFrom(...HOSTILE), { minLength: 1, maxLength: 6 })
    .map((pieces) => pieces.join(''));
  await fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const name = `n${text.replaceAll('/', '')}`;
      const files = {
        [`specs/${name}.pod`]: paragraphs(
          `=head1 ${text}`,
          `${text} L<${text}> X<${text}>`,
          ` ${text}`,
          `=for html ${text}`,
        ),
        'specs/B.md': paragraphs('# A', `[a](${text}) ![${text}](${text})`, text),
        [`t/${name}.t`]: lines('# L<B/A>', `ok 1, '${text}';`, `# L<${text}/${text}>`),
        [`tap/${name}.t`]: lines(`not ok 1 - ${text}`, 'not ok 2', `Bail out! ${text}`),
      };
      const options = (scratch) => ({
        testRes: scratch.path('tap'),
        suggest: true,
        version: text,
        sourceUrl: 'https://example.org/{file}',
      });
      expect(await faultsInSite(files, options)).toEqual([]);
    }),
    FEWER,
  );
});

test('any documents give sound pages', async () => {
  const documents = fc.record(
    Object.fromEntries(Object.entries(MARKUP_PIECES).map(([name, pieces]) => [`specs/${name}`, textFrom(pieces)])),
  );
  await fc.assert(
    fc.asyncProperty(documents, async (files) =>
      expect(await faultsInSite({ ...files, 't/a.t': '# L<Doc>\nok 1;\n' })).toEqual([]),
    ),
    FEWER,
  );
});
