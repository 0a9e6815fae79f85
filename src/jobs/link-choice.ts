import { distance } from 'fastest-levenshtein';
import { isDeepStrictEqual } from 'node:util';
import { faultInTarget, faultInText, looseLink } from '../edit/link-text.ts';
import { shortestLink } from '../edit/shortest-link.ts';
import type { Matcher } from '../match/match.ts';
import { targetOf, type Verdict } from '../match/verdict.ts';
import { LinkWriter } from '../match/write-link.ts';
import type { InputOptions } from '../project/options.ts';
import type { Snapshot } from '../project/project.ts';
import type { Suggestion } from '../search/suggestion.ts';
import { asLink } from '../syntax/smartlink/print.ts';
import { countLines } from '../text/strings.ts';
import { placeAtLine } from './locate.ts';
import { findRepairs } from './report.ts';

/** The link to write, or why there is none. */
export type Choice = { link: string } | { reason: string; nearest?: string[] };

const MOST_NEAREST = 3;
const FILE_AND_LINE = /^(?!L<)(?<file>.+):(?<line>\d+)$/s;

function linkToLine({ matcher, workspace }: Snapshot, file: string, line: number, hazards: string[]): Choice {
  const document = matcher.documents.find((one) => workspace.real(one.file) === workspace.real(file));
  if (!document) return { reason: `${file} is not among the specs` };
  if (line < 1 || line > countLines(document.text)) return { reason: `${file} has no line ${line}` };
  const place = placeAtLine(document, line);
  const isHeading = place.section?.heading !== undefined && place.section.from === line;
  if (!place.paragraph && !isHeading) return { reason: `${file} has no paragraph or heading at line ${line}` };

  const link = shortestLink(matcher, place, (text) => !faultInText(text, hazards));
  if (link !== undefined) return { link };
  const writer = new LinkWriter(matcher);
  const nearest = [writer.linkTo(place), writer.linkTo({ ...place, paragraph: undefined })];
  return {
    reason: `no link that can stand in this file names only ${file}:${line}`,
    nearest: [...new Set(nearest.filter((one) => one !== undefined))],
  };
}

/** For a link that resembles no text: the sections whose links are spelled most like it. */
function sectionsLike(text: string, matcher: Matcher): string[] {
  const named = matcher.names.find(looseLink(text).document).entries;
  const writer = new LinkWriter(matcher);
  const links = (named.length > 0 ? named : matcher.documents).flatMap((document) =>
    document.sections.flatMap((section) => (section.heading && writer.linkTo({ document, section })) ?? []),
  );
  const changes = new Map(links.map((link) => [link, distance(link.toLowerCase(), text.toLowerCase())]));
  return [...changes].sort((a, b) => a[1] - b[1]).map(([link]) => link);
}

async function suggestionsFor(verdict: Verdict, snapshot: Snapshot, options: InputOptions): Promise<Suggestion[]> {
  const { exclude, signal } = options;
  const { byLink } = await findRepairs({ ...snapshot, verdicts: [verdict] }, { exclude, signal, strict: true });
  return byLink.get(verdict.link)?.suggestions ?? [];
}

/** `asked` is a link, or a spec's `FILE:LINE`. `hazards` cannot stand in the comment that it is for. */
export async function chooseLink(
  asked: string,
  hazards: string[],
  snapshot: Snapshot,
  options: InputOptions,
): Promise<Choice> {
  const { matcher } = snapshot;
  const inSpec = FILE_AND_LINE.exec(asked)?.groups;
  if (inSpec) return linkToLine(snapshot, inSpec.file, Number(inSpec.line), hazards);

  const link = asLink(asked);
  const unwritable = faultInText(link, hazards);
  if (unwritable) return { reason: unwritable };
  const reason = faultInTarget(link, matcher);
  if (!reason) return { link };

  const verdict = matcher.verdictOn({ ...looseLink(link), hazards });
  const suggestions = await suggestionsFor(verdict, snapshot, options);
  // One that differs only in case, spacing or markup is written as the spec has it.
  const { place } = verdict;
  const exact = place && suggestions.find(({ target }) => isDeepStrictEqual(target, targetOf(place)));
  if (exact) return { link: exact.link };
  const nearest = suggestions.length > 0 ? suggestions.map((one) => one.link) : sectionsLike(link, matcher);
  return { reason, nearest: nearest.slice(0, MOST_NEAREST) };
}
