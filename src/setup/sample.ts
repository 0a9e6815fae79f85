import { measureCoverage } from '../coverage/coverage.ts';
import type { Place } from '../match/verdict.ts';
import { LinkWriter } from '../match/write-link.ts';
import type { Snapshot } from '../project/project.ts';
import type { Paragraph } from '../spec/document.ts';

const SHORTEST_SAMPLE = 60;
const PLAIN_SENTENCE = /^[A-Z][a-z]* [a-z][^]*\.$/;
/** These would end or change a comment in some language. */
const UNFIT_FOR_COMMENT = /\*\/|\\|-->/;

function isPlainProse({ node, source }: Paragraph): boolean {
  return node.type === 'paragraph' && source.length > SHORTEST_SAMPLE && PLAIN_SENTENCE.test(source);
}

/** A link to a paragraph of plain prose if there is one, from a section that counts for coverage. */
export function sampleLink({ matcher }: Snapshot): string | undefined {
  const { documents } = measureCoverage(matcher, [], []);
  const largestFirst = documents.toSorted((a, b) => b.paragraphs.total - a.paragraphs.total);
  const counted = largestFirst.flatMap(({ document, bySection }) =>
    bySection.filter(({ state }) => state !== 'ignored').map(({ section }) => ({ document, section })),
  );
  // A document's first section is its introduction.
  const inProse = counted
    .filter(({ document }, index) => counted[index - 1]?.document === document)
    .map((place) => ({ ...place, paragraph: place.section.paragraphs.find(isPlainProse) }))
    .filter(({ paragraph }) => paragraph);
  const inAnyText = counted.map((place): Place => ({ ...place, paragraph: place.section.paragraphs.at(0) }));

  const writer = new LinkWriter(matcher);
  for (const place of [...inProse, ...inAnyText]) {
    const link = writer.linkTo(place);
    if (link && !UNFIT_FOR_COMMENT.test(link)) return link;
  }
  return undefined;
}
