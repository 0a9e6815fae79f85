import { spansOf, type Link } from '../syntax/link.ts';
import { syntaxOf } from '../syntax/syntaxes.ts';
import type { Change } from './changes.ts';
import { faultInTarget, faultInText } from './link-text.ts';
import type { Source } from './source.ts';
import type { Replacement } from './wanted.ts';

/** The entries of duvet's TOML files are links themselves, and their syntax says what they can hold. */
export function isData(link: Link): boolean {
  return link.hazards !== undefined;
}

function obstacleIn({ scan }: Source, link: Link): string | undefined {
  for (const { line, start } of spansOf(link)) {
    const offset = scan.lineStart(line) + start;
    const unsure = scan.unsureAt(offset);
    if (unsure) return `the file may be misread there: ${unsure.reason}`;
    if (scan.literalAt(offset)) return 'it stands in a string or here-document';
    // An empty line of a quote has its span at the end of its comment.
    if (!scan.commentAt(offset) && !scan.commentAt(offset - 1)) return 'it stands in no comment';
  }
  return undefined;
}

export function faultInReplacement(source: Source, { old, link, mayStayBroken }: Replacement): string | undefined {
  if (syntaxOf(link) !== syntaxOf(old.text)) return 'the new link is written in another syntax';
  const obstacle = isData(old) ? undefined : obstacleIn(source, old);
  const hazards = old.hazards ?? source.scan.hazardsAt(old.line, old.column);
  return obstacle ?? faultInText(link, hazards) ?? (mayStayBroken ? undefined : faultInTarget(link, source.matcher));
}

export function changesToReplace({ old, link }: Replacement): Change[] {
  const spans = spansOf(old);
  const parts = syntaxOf(old.text).respell(old, link);
  return parts.flatMap((part, index) => (part === undefined ? [] : { part, span: spans[index] }));
}
