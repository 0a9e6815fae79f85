import { measureCoverage } from '../coverage/coverage.ts';
import { LinkWriter } from '../match/write-link.ts';
import type { Snapshot } from '../project/project.ts';

/** A link to a paragraph of plain prose, from a section that counts for coverage. */
export function sampleLink({ matcher }: Snapshot): string | undefined {
  const writer = new LinkWriter(matcher);
  const { documents } = measureCoverage(matcher, [], []);
  for (const isChoosy of [true, false]) {
    for (const { document, bySection } of documents.toSorted((a, b) => b.paragraphs.total - a.paragraphs.total)) {
      for (const { section } of bySection.filter(({ state }) => state !== 'ignored').slice(Number(isChoosy))) {
        const paragraph = section.paragraphs.find(
          ({ node, source }) =>
            !isChoosy || (node.type === 'paragraph' && source.length > 60 && /^[A-Z][a-z]* [a-z][^]*\.$/.test(source)),
        );
        const link = writer.linkTo({ document, section, paragraph });
        if (link && (paragraph || !isChoosy) && !/\*\/|\\|-->/.test(link)) return link;
      }
    }
  }
  return undefined;
}
