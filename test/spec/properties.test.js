import fc from 'fast-check';
import { plainParagraph, plainTitle } from '../../src/spec/plain.ts';
import { visitBlocks } from '../../src/spec/tree.ts';
import { countLines } from '../../src/text/strings.ts';
import { FUZZ, parse, textFrom } from '../support/documents.js';
import { MARKUP_PIECES } from '../support/markup.js';

test.each(Object.keys(MARKUP_PIECES))('any %s parses, with every position inside the source', async (name) => {
  await fc.assert(
    fc.asyncProperty(textFrom(MARKUP_PIECES[name]), async (text) => {
      const { document, problems } = await parse(name, text);
      const lines = problems.map(({ line }) => [line, line]);
      visitBlocks(
        document.tree,
        ({ position }) =>
          void lines.push([
            position.start.line,
            Math.min(position.end.line, position.end.column > 1 ? Infinity : countLines(document.text)),
          ]),
      );
      for (const section of document.sections) {
        expect(plainTitle(document, section)).not.toContain('\n');
        for (const paragraph of section.paragraphs) {
          expect(plainParagraph(document, paragraph)).not.toContain('\n');
          lines.push([paragraph.from, paragraph.to]);
        }
      }
      expect(lines.filter(([from, to]) => !(from >= 1 && from <= to && to <= countLines(document.text)))).toEqual([]);
    }),
    FUZZ,
  );
});
