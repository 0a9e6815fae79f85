import { changeText, type Change, type FileChanges } from '../edit/changes.ts';
import { planEdits, WHILE_UNREADABLE } from '../edit/planner.ts';
import type { Replacement } from '../edit/wanted.ts';
import { Matcher } from '../match/match.ts';
import { samePlace, type Place, type Verdict } from '../match/verdict.ts';
import { InputError } from '../problems/problem.ts';
import { isComplete, type Snapshot } from '../project/project.ts';
import { surroundingsOf } from '../project/surroundings.ts';
import { hazardsIn } from '../repair/index.ts';
import { withPattern } from '../repair/readings.ts';
import { Rewriter } from '../repair/rewrite.ts';
import type { Document, Section } from '../spec/document.ts';
import { parseDocument } from '../spec/parse.ts';
import { printCitation } from '../syntax/duvet/citation.ts';
import type { Link, Span } from '../syntax/link.ts';
import { bodyOf, printLink } from '../syntax/smartlink/print.ts';
import { splitLines } from '../text/strings.ts';
import { changesToFollow, specLinksIn, strayLink, type Renaming } from './spec-links.ts';

/** The specs after a renaming. */
interface NewSpecs {
  edits: FileChanges[];
  /** What each edited document has become. */
  heirs: Map<Document, Document>;
  matcher: Matcher;
}

/** What starts a heading in Markdown, in Pod and in front matter. */
const HEADING_MARK = /^\s*(?:#+|=\S+|title *[:=])?/;
const TAG = /<[^<>]*>/g;

/** Where a heading's title stands in its line; undefined if that is not plain to see. */
export function titleSpan({ text }: Document, { from, title, heading }: Section): Span | undefined {
  if (!heading || title === '') return undefined;
  const line = splitLines(text)[from - 1] ?? '';
  const markLength = line.length - line.replace(HEADING_MARK, '').length;
  // An id in HTML often repeats the title.
  const shown = heading.data?.isParsed ? line.replace(TAG, (tag) => '\0'.repeat(tag.length)) : line;
  const start = shown.indexOf(title, markLength);
  return start < 0 ? undefined : { line: from, start, end: start + title.length };
}

async function withChanges({ workspace }: Snapshot, document: Document, changes: Change[]): Promise<Document> {
  const text = changeText(document.text, changes);
  const parsed = await parseDocument(document, { text }, surroundingsOf(workspace, document, new Map()));
  if (parsed.document.sections.length !== document.sections.length) throw new InputError('that is no title');
  return parsed.document;
}

function cannotFollow(file: string, line: number, reason?: string): InputError {
  return new InputError(`the link at ${file}:${line} could not follow that title${reason ? `, since ${reason}` : ''}`);
}

/** Changes the title and the specs' own links to it, and reads the specs again to see that each link leads where it did. */
async function renameInSpecs(snapshot: Snapshot, renaming: Renaming, ofTitle: Change): Promise<NewSpecs> {
  const { documents } = snapshot.matcher;
  const links = new Map(documents.map((document) => [document, specLinksIn(document, snapshot.matcher)]));
  const edits: FileChanges[] = [];
  const heirs = new Map<Document, Document>();
  for (const [document, own] of links) {
    const ofLinks = changesToFollow(document, own, renaming);
    const changes = document === renaming.before ? [ofTitle, ...ofLinks] : ofLinks;
    if (changes.length === 0) continue;
    edits.push({ file: document.file, changes });
    heirs.set(document, await withChanges(snapshot, document, changes));
  }

  const matcher = new Matcher(documents.map((document) => heirs.get(document) ?? document));
  for (const [document, own] of links) {
    const stray = strayLink(document, own, specLinksIn(heirs.get(document) ?? document, matcher), renaming);
    if (stray) throw cannotFollow(document.file, stray.from);
  }
  return { edits, heirs, matcher };
}

function placeIn(heir: Document, { document, section, paragraph }: Place & { section: Section }): Place {
  const own = heir.sections[document.sections.indexOf(section)];
  return {
    document: heir,
    section: own,
    paragraph: paragraph && own.paragraphs[section.paragraphs.indexOf(paragraph)],
  };
}

/** A link to a section, with the keyphrases of an old one. */
function withKeyphrasesOf(old: Link, toSection: string): string {
  if (old.isQuote) return printCitation(toSection, old.pattern);
  return printLink(bodyOf(toSection).replace(/\/$/, ''), old.pattern);
}

/** What keeps each of the tests' links where it lands. */
function replacementsFor(snapshot: Snapshot, { heirs, matcher }: NewSpecs, renamed: Section): Replacement[] {
  const rewriter = new Rewriter(matcher);
  const hazardsOf = hazardsIn(snapshot.tests);
  const follow = ({ link: old, place: landing }: Verdict): Replacement | [] => {
    if (old.malformed) return [];
    // A link whose keyphrases are broken still names the heading.
    const address = landing ? old : withPattern(old, '');
    const place = landing ?? snapshot.matcher.resolve(address).place;
    const heir = place && heirs.get(place.document);
    if (!heir || !place.section || place.whole) return [];

    const wanted = placeIn(heir, { ...place, section: place.section });
    const now = matcher.resolve(address);
    const stillLands = now.place !== undefined && samePlace(now.place, wanted);
    if (stillLands && (now.match === 'exact' || place.section !== renamed)) return [];
    const rewriting = rewriter.rewrite(old, hazardsOf(old), address, wanted);
    if (!rewriting) throw cannotFollow(old.file, old.line);
    if (landing) return { old, link: rewriting.text };
    return { old, link: withKeyphrasesOf(old, rewriting.text), mayStayBroken: true };
  };
  return snapshot.verdicts.flatMap(follow);
}

/**
 * The changes that give a heading another title, and keep every link of the tests and the specs where it lands.
 * Throws where some link cannot be kept.
 */
export async function renameHeading(
  snapshot: Snapshot,
  document: Document,
  section: Section,
  title: string,
): Promise<FileChanges[]> {
  const span = titleSpan(document, section);
  if (!span) throw new InputError('that heading cannot be renamed in place');
  if (title.trim() === '' || /[\r\n]/.test(title)) throw new InputError('that is no title');
  // The document that cannot be read may have links to the heading.
  if (!isComplete(snapshot)) throw new InputError(WHILE_UNREADABLE);
  const ofTitle = { span, part: title };
  const after = await withChanges(snapshot, document, [ofTitle]);
  const renaming = { before: document, after, title, index: document.sections.indexOf(section) };
  const specs = await renameInSpecs(snapshot, renaming, ofTitle);

  const wanted = replacementsFor(snapshot, specs, section);
  const { edits, outcomes } = await planEdits({ ...snapshot, matcher: specs.matcher }, wanted);
  for (const [index, outcome] of outcomes.entries()) {
    const { file, line } = wanted[index].old;
    if (outcome.status === 'refused') throw cannotFollow(file, line, outcome.reason);
  }
  return [...specs.edits, ...edits];
}
