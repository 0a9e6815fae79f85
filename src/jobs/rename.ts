import { Matcher } from '../match/match.ts';
import { samePlace } from '../match/verdict.ts';
import { InputError } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import { surroundingsOf } from '../project/surroundings.ts';
import type { Edit } from '../repair/edit.ts';
import { hazardsIn } from '../repair/index.ts';
import { withPattern } from '../repair/readings.ts';
import { Rewriter } from '../repair/rewrite.ts';
import type { Document, Section } from '../spec/document.ts';
import { parseDocument } from '../spec/parse.ts';
import { printCitation } from '../syntax/duvet/citation.ts';
import type { Span } from '../syntax/link.ts';
import { bodyOf, printLink } from '../syntax/smartlink/print.ts';
import { splitLines } from '../text/strings.ts';

/** Where a heading's title stands in its line; undefined if that is not plain to see. */
export function titleSpan({ text }: Document, { from, title, heading }: Section): Span | undefined {
  const line = splitLines(text)[from - 1] ?? '';
  const start =
    heading && title !== '' ? line.indexOf(title, /^\s*(?:#+|=\S+|title *[:=])?/.exec(line)![0].length) : -1;
  return start < 0 ? undefined : { line: from, start, end: start + title.length };
}

/** The edits that keep every link where it lands, once a heading has another title. Throws where some link cannot be kept. */
export async function renameHeading(
  snapshot: Snapshot,
  document: Document,
  section: Section,
  title: string,
): Promise<Edit[]> {
  const span = titleSpan(document, section)!;
  const lines = document.text.split('\n');
  lines[span.line - 1] = lines[span.line - 1].slice(0, span.start) + title + lines[span.line - 1].slice(span.end);
  const surroundings = surroundingsOf(snapshot.workspace, document, new Map());
  const { document: renamed } = await parseDocument(document, { text: lines.join('\n') }, surroundings);
  if (title.trim() === '' || /[\r\n]/.test(title) || renamed.sections.length !== document.sections.length)
    throw new InputError('that is no title');
  const matcher = new Matcher(snapshot.matcher.documents.map((one) => (one === document ? renamed : one)));
  const rewriter = new Rewriter(matcher);
  const hazardsOf = hazardsIn(snapshot.tests);

  return snapshot.verdicts.flatMap(({ link, place: landing }): Edit | [] => {
    // A link whose keyphrases are broken still names the heading.
    const place = landing ?? (link.malformed ? undefined : snapshot.matcher.resolve(withPattern(link, '')).place);
    if (place?.document !== document || place.whole) return [];
    const heir = renamed.sections[document.sections.indexOf(place.section!)];
    const wanted = {
      document: renamed,
      section: heir,
      paragraph: place.paragraph && heir.paragraphs[place.section!.paragraphs.indexOf(place.paragraph)],
    };
    const address = landing ? link : withPattern(link, '');
    const now = matcher.resolve(address);
    if (now.place && samePlace(now.place, wanted) && (now.match === 'exact' || place.section !== section)) return [];
    const rewriting = rewriter.rewrite(link, hazardsOf(link), address, wanted, { phrases: [], swaps: [] });
    if (!rewriting || rewriting.hazard)
      throw new InputError(`the link at ${link.file}:${link.line} could not follow that title`);
    if (landing) return { link, replacement: rewriting.text };
    const opening = link.isQuote ? undefined : bodyOf(rewriting.text).replace(/\/$/, '');
    return {
      link,
      replacement: opening ? printLink(opening, link.pattern) : printCitation(rewriting.text, link.pattern),
    };
  });
}
