import fc from 'fast-check';
import rehypeParse from 'rehype-parse';
import { unified } from 'unified';
import { declaredIds } from '../../src/spec/ids.ts';
import { firstLineOf, lastLineOf, visitBlocks } from '../../src/spec/tree.ts';
import { countLines } from '../../src/text/strings.ts';
import { FUZZ, parse, textFrom } from '../support/documents.js';
import { runIn } from '../support/in-process.js';
import { project } from '../support/project.js';

const TAGS = 'p h1 h2 section div ul ol li dl dt dd table tr td caption pre b del details summary svg math xmp';
const OF_ECMARKUP = 'emu-clause emu-alg emu-note emu-grammar emu-xref emu-table';
const STRUCTURE = [
  ...`${TAGS} ${OF_ECMARKUP}`.split(' ').flatMap((tag) => [`<${tag}>`, `<${tag} id="${tag}">`, `</${tag}>`]),
  ...['<div class="note">', '<span class="secno">', '<!--', '-->', '<br>', '&#10;', '<!-- respecConfig -->'],
  ...['\n', '\n', '\n  1. ', '\n    * ', 'word', 'word ', '_x_', '*', '`', '[=a=]'],
];

/** Whatever has `evil` in it would run or restyle the page, if it came through as markup. */
const HOSTILE = [
  '<script>evil()</script>',
  '<script src="evil.js">',
  '<style>.evil {}</style>',
  '<link rel="stylesheet" href="evil.css">',
  '<p onclick="evil()" style="color: evil" class="evil">',
  '<td colspan="2 onclick=evil()" onmouseover=evil()>',
  '<ol start="1 onclick=evil()"><li>',
  '<details open ontoggle="evil()">',
  '<a href="javascript:evil()">a</a>',
  '<a href=" JaVa&#9;script:evil()">a</a>',
  '<a href="data:text/html,evil">a</a>',
  '<img src=x onerror="evil()">',
  '<svg onload="evil()"><script>evil()</script>',
  '<iframe srcdoc="evil"></iframe>',
  '<object data="evil"></object>',
  '<form action="evil"><button formaction="evil">',
  '<base href="evil">',
  '<meta http-equiv="refresh" content="0; url=evil">',
  '<noscript><p title="</noscript><img src=x onerror=evil()>">',
  '<div data-alert="x&quot; onclick=&quot;evil()">',
  '<pre class="language-evil">',
];

function elementsOf(node) {
  return [...(node.type === 'element' ? [node] : []), ...(node.children ?? []).flatMap(elementsOf)];
}

test('any page is read, with blocks that have lines of the file and ids that have a section', async () => {
  await fc.assert(
    fc.asyncProperty(textFrom(STRUCTURE), async (text) => {
      const { document } = await parse('Doc.html', `${text}\n`);
      const last = countLines(`${text}\n`);
      const isInFile = (from, to) => 1 <= from && from <= to && to <= last;
      const strays = document.sections.flatMap(({ paragraphs }) =>
        paragraphs.filter(({ from, to }) => !isInFile(from, to)),
      );
      visitBlocks(document.tree, (node) => {
        if (!node.position || !isInFile(firstLineOf(node), lastLineOf(node))) strays.push(node);
      });
      expect(strays).toEqual([]);
      expect(declaredIds(document).filter(({ section }) => !document.sections.includes(section))).toEqual([]);
    }),
    FUZZ,
  );
});

test('a word is found on the line that has it', async () => {
  const wrappers = [
    '<p>',
    '<ul><li>',
    '<pre>\n',
    '<pre>',
    '<div>\n\n',
    '<dl><dd>\n',
    '<emu-alg>\n 1. ',
    '<table><tr><td>',
  ];
  const closers = '</pre></table></emu-alg></ul></dl></div>\n';
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...wrappers), { minLength: 1, maxLength: 8 }), async (chosen) => {
      const text = `<emu-clause><h1>A</h1>\n${chosen.map((wrapper, index) => `${wrapper}word${index}${closers}`).join('')}`;
      const { document } = await parse('Doc.html', text);
      const lineOf = (word) => text.split('\n').findIndex((line) => line.includes(word)) + 1;
      expect(document.sections[0].paragraphs.map(({ source, from }) => [source, from])).toEqual(
        chosen.map((_, index) => [`word${index}`, lineOf(`word${index}`)]),
      );
    }),
    { ...FUZZ, numRuns: FUZZ.numRuns / 5 },
  );
});

test('no script, style or handler of a spec reaches its page', async () => {
  const mixed = fc.sample(textFrom([...STRUCTURE, ...HOSTILE, ...HOSTILE]), { ...FUZZ, numRuns: FUZZ.numRuns / 5 });
  const pages = [...HOSTILE.map((piece) => `<h1>A</h1>${piece}word`), ...mixed];
  const files = Object.fromEntries(pages.map((text, index) => [`specs/p${index}.html`, text]));
  const made = project({ ...files, 't/a.t': 'ok 1;\n' });
  expect((await runIn(made.root)).status).toBe(0);
  const isHostile = ({ tagName, properties, children }) =>
    // A link's keyphrases and an anchor's name are the spec's text, and run nothing.
    Object.entries(properties).some(([name, value]) => !/^(dataLink|id)$/.test(name) && /^[^#]*evil/.test(value)) ||
    (/^(script|style)$/.test(tagName) && children.some(({ value }) => value.includes('evil')));
  pages.forEach((text, index) => {
    const page = unified()
      .use(rehypeParse)
      .parse(made.read(`html/p${index}.html`));
    expect([text, elementsOf(page).filter(isHostile)]).toEqual([text, []]);
  });
});
