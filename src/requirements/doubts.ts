import { sectionFilter } from '../coverage/ignored.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { Document, Paragraph } from '../spec/document.ts';
import { shorten, squeeze } from '../text/strings.ts';
import { levelOf, levelsFrom, type Level } from './keywords.ts';
import type { Requirement } from './requirements.ts';

const SHOWN_LENGTH = 60;

/** Prose can be taken for code by its indent alone. A block that names its language is surely code. */
function hidesMust({ node, source }: Paragraph): boolean {
  return node.type === 'code' && !node.lang && /\b(?:MUST|SHALL|REQUIRED)\b/.test(source) && levelOf(source) === 'MUST';
}

/** A warning for each code block or figure with a MUST, which no count of requirements has. */
export function findUncounted(documents: Document[], ignoreSections?: string[]): Problem[] {
  const isIgnored = sectionFilter(ignoreSections);
  return documents.flatMap((document) => {
    const sections = document.sections.filter((section) => !isIgnored(document, section));
    const lines = sections.flatMap(({ paragraphs }) => paragraphs.filter(hidesMust));
    const firstInBlock = lines.filter(({ block }, index) => block !== lines[index - 1]?.block);
    return firstInBlock.map(({ source, from }) => {
      const shown = shorten(squeeze(source), SHOWN_LENGTH);
      const message = `"${shown}" stands in a code block or figure, so it is not counted as a requirement`;
      return warning('uncounted-keyword', message, document.file, from);
    });
  });
}

/** A gate with nothing to hold proves nothing. It fails if the specs have no requirement of any level. */
export function findEmptyGate(requirements: Requirement[], required: Level): Problem[] {
  const wanted = levelsFrom(required);
  if (requirements.some(({ level }) => wanted.includes(level))) return [];
  const idle = `so --require ${required.toLowerCase()} has nothing to check`;
  if (requirements.length > 0)
    return [warning('no-requirements', `the specs have no requirement as strong as ${required}, ${idle}`)];
  const message = `the specs have no requirement (a sentence with MUST, SHOULD, MAY or their like, in capitals), ${idle}`;
  return [{ severity: 'error', rule: 'no-requirements', message }];
}
