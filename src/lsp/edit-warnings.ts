import { diffArrays } from 'diff';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { getOrAdd, groupBy } from '../collections.ts';
import { Matcher } from '../match/match.ts';
import { targetOf, type Place, type Verdict } from '../match/verdict.ts';
import { levelOf, type Levels } from '../problems/levels.ts';
import { ifReadable } from '../problems/problem.ts';
import type { Snapshot } from '../project/project.ts';
import { surroundingsOf } from '../project/surroundings.ts';
import type { Document } from '../spec/document.ts';
import { parseDocument } from '../spec/parse.ts';
import type { Link } from '../syntax/link.ts';
import { unifyLineEnds } from '../text/decode.ts';
import { countLines, plural } from '../text/strings.ts';
import { linesRange } from './places.ts';
import type { Uris } from './uris.ts';

const PROBLEM_ID = 'breaks-links';
const TESTS_NAMED = 5;
/** Past so many changed lines a diff takes too long, and a warning keeps its old line. */
const MOST_CHANGED_LINES = 2000;

interface Lines {
  from: number;
  to: number;
}

/** Where a link landed, in an earlier text of its document. */
interface Landing {
  text: string;
  section: Lines;
  target: Lines;
}

/** A text that the editor has opened or saved. It is parsed only if a link breaks. */
interface Milestone {
  text: string;
  matcher?: Matcher;
}

function milestoneOf(text: string): Milestone {
  return { text: unifyLineEnds(text.replace(/^\ufeff/, '')) };
}

function landingAt(place: Place): Landing {
  const { document, section } = place;
  return { text: document.text, section: targetOf({ document, section }), target: targetOf(place) };
}

/** Gives the line that each line of one text has in another, or where it stood if it is gone. */
function lineMapper(before: string, after: string): (line: number) => number {
  const parts = diffArrays(before.split('\n'), after.split('\n'), { maxEditLength: MOST_CHANGED_LINES });
  const lastLine = Math.max(1, countLines(after));

  function lineAfter(line: number): number {
    let linesBefore = 0;
    let linesAfter = 0;
    for (const { count, added, removed } of parts ?? []) {
      if (!added && line <= linesBefore + count) return linesAfter + (removed ? 1 : line - linesBefore);
      if (!added) linesBefore += count;
      if (!removed) linesAfter += count;
    }
    return line;
  }
  return (line) => Math.min(lastLine, lineAfter(line));
}

function messageAbout(links: Link[]): string {
  const named = links.slice(0, TESTS_NAMED).map(({ file, line }) => `${file}:${line}`);
  const more = links.length > TESTS_NAMED ? ' and more' : '';
  return `This edit breaks ${plural(links.length, 'link')}: ${named.join(', ')}${more}.`;
}

/**
 * Warns at each place of an open spec where an edit has broken links.
 * Each link is held against the last text in which it resolved, so the warning outlasts saves and renames.
 */
export class EditWarnings {
  /** By the text of the link. */
  private landings = new Map<string, Landing>();
  /** Quick edits are checked together, so these texts may never have been. */
  private readonly opened: Milestone;
  private saved?: Milestone;

  constructor(text: string) {
    this.opened = milestoneOf(text);
  }

  noteSave(text: string): void {
    this.saved = milestoneOf(text);
  }

  async diagnose(snapshot: Snapshot, document: Document, uris: Uris, levels?: Levels): Promise<Diagnostic[]> {
    const level = levelOf(PROBLEM_ID, levels);
    if (level === 'off') return [];
    const broken = await this.brokenByEdits(snapshot, document);
    const mappers = new Map<string, (line: number) => number>();
    const placed = broken.map(({ link, status, landing }) => {
      const lineNow = getOrAdd(mappers, landing.text, (text) => lineMapper(text, document.text));
      const { from, to } = status === 'unknown-section' ? landing.section : landing.target;
      return { link, from: lineNow(from), to: lineNow(to) };
    });
    return [...groupBy(placed, ({ from }) => from).values()].map((group) => {
      const links = group.map(({ link }) => link);
      return {
        range: linesRange(group[0].from, group[0].to, document.text),
        severity: level === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        source: 'smartlinks',
        code: PROBLEM_ID,
        message: messageAbout(links),
        relatedInformation: links.map((link) => ({ location: uris.locationOf(snapshot, link), message: link.text })),
      };
    });
  }

  /** Also notes where each link lands now. */
  private async brokenByEdits(snapshot: Snapshot, document: Document): Promise<(Verdict & { landing: Landing })[]> {
    const landings = new Map<string, Landing>();
    const broken = [];
    for (const verdict of snapshot.verdicts) {
      const { link, place } = verdict;
      if (place?.document === document) landings.set(link.text, landingAt(place));
      if (place || link.malformed || !snapshot.matcher.names.find(link.document).entries.includes(document)) continue;

      const landing = this.landings.get(link.text) ?? (await this.landingInMilestones(link, snapshot, document));
      if (!landing || landing.text === document.text) continue;
      landings.set(link.text, landing);
      broken.push({ ...verdict, landing });
    }
    this.landings = landings;
    return broken;
  }

  private async landingInMilestones(link: Link, snapshot: Snapshot, document: Document): Promise<Landing | undefined> {
    for (const milestone of [this.saved, this.opened]) {
      if (!milestone || milestone.text === document.text) continue;
      if (!milestone.matcher) {
        const surroundings = surroundingsOf(snapshot.workspace, document, new Map());
        const parsed = await parseDocument(document, milestone, surroundings).catch(ifReadable);
        milestone.matcher = new Matcher(parsed ? [parsed.document] : []);
      }
      const { place } = milestone.matcher.resolve(link);
      if (place) return landingAt(place);
    }
    return undefined;
  }
}
