import type { Matcher } from '../../match/match.ts';
import { hasIds, placesNamed } from '../../match/lookups.ts';
import type { Place } from '../../match/verdict.ts';
import { Binder } from '../../references/bind.ts';
import { findReferencesIn, type Cited } from '../../references/find.ts';
import { STYLE_NAMES } from '../../references/setting.ts';
import type { Style } from '../../references/style.ts';
import { stylesOf } from '../../references/styles.ts';
import type { Link } from '../../syntax/link.ts';
import { withGroups, type SplitFile, type Unit } from '../units.ts';
import { mentionOf, standsInAside } from './asides.ts';
import type { Evidence, Mention } from './evidence.ts';

/** A reference in a style that the config need not have turned on, with the place that it names. */
export interface Citation {
  link: Link;
  place: Place;
  mention?: Mention;
  doubt?: string;
}

/** Finds what a file's tests cite, with the readers of every built-in style of reference. */
export class CitationFinder {
  private readonly matcher: Matcher;
  private readonly binder: Binder;
  private readonly styles: Style[];

  constructor(matcher: Matcher) {
    const { documents } = matcher;
    this.matcher = matcher;
    this.binder = new Binder(documents);
    this.styles = stylesOf([...STYLE_NAMES]).filter(({ lookup }) => documents.some((one) => hasIds(one, lookup)));
  }

  findIn(split: SplitFile): Citation[] {
    const { file, links } = split;
    const { text } = split.text;
    const test = { file, text, links };
    // A name that is a scenario's title is judged with the other names, against every namesake.
    const isName = ({ style, isTentative }: Cited): boolean => style.lookup === 'scenario' && isTentative === true;
    const found = findReferencesIn(split.text, this.styles, links).filter((cited) => !isName(cited));
    return found.flatMap((cited) => {
      const link = this.binder.linkFor(cited, test);
      const citation = link && this.citationOf(link, cited);
      if (!citation) return [];
      if (standsInAside(split.text, link)) return { ...citation, doubt: 'only as something that is not done' };
      return { ...citation, mention: mentionOf(split.text, link) };
    });
  }

  private citationOf(link: Link, cited: Cited): Citation | undefined {
    const { place } = this.matcher.resolve(link);
    if (place) return { link, place, doubt: this.doubtOn(cited) };
    const unquoted = this.matcher.resolve({ ...link, pattern: '' }).place;
    return unquoted && { link, place: unquoted, doubt: 'the words that it quotes are not there' };
  }

  private doubtOn({ link, style, origin }: Cited): string | undefined {
    if (link.kind !== 'test') return 'not as what it verifies';
    if (origin) return undefined;
    const declaring = this.matcher.documents.filter((one) => placesNamed(one, style.lookup, link.section).length > 0);
    return declaring.length > 1 ? `${declaring.length} documents have that id` : undefined;
  }
}

function asEvidence({ link, place, mention, doubt }: Citation, who: string): Evidence | [] {
  const { document, section, paragraph, whole } = place;
  if (whole || !section) return [];
  const words = link.pattern === '' ? undefined : link.pattern;
  return {
    kind: 'citation',
    place: { document, section, paragraph },
    words,
    mention,
    reason: `${who} cites ${link.text}`,
    doubt,
  };
}

/** The sections that a unit cites, or else its innermost group that cites any. */
export function citedBy(unit: Unit, citations: Citation[]): Evidence[] {
  const heads = withGroups(unit.test?.parent).map(({ top, line }) => ({ line: top, end: line }));
  for (const lines of [unit, ...heads]) {
    const own = citations.filter(({ link }) => lines.line <= link.line && link.line <= lines.end);
    const who = lines === unit ? 'the test' : "the test's group";
    const evidence = own.flatMap((citation) => asEvidence(citation, who));
    if (evidence.length > 0) return evidence;
  }
  return [];
}
