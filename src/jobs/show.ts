import { groupBy } from '../collections.ts';
import { failuresOf, type Snippet } from '../coverage/snippets.ts';
import { isCodeFile } from '../language/languages.ts';
import { causeOfVerdict } from '../match/messages.ts';
import { targetOf, type Place, type Target, type Verdict } from '../match/verdict.ts';
import { withLevels } from '../problems/levels.ts';
import { InputError, isError, type Problem } from '../problems/problem.ts';
import type { CheckOptions, InputOptions } from '../project/options.ts';
import { Project, type Snapshot } from '../project/project.ts';
import type { LikelyTests } from '../propose/likely.ts';
import type { ShownRule, ShownTest } from '../report/shown.ts';
import { tally } from '../results/outcome.ts';
import type { Document } from '../spec/document.ts';
import type { Link } from '../syntax/link.ts';
import { countLines } from '../text/strings.ts';
import { disk } from '../workspace/disk.ts';
import { asFilePlace, linkHasLine, type FilePlace } from './file-place.ts';
import { covers, findPlace, placeAtLine } from './locate.ts';
import { measure } from './measure.ts';
import { testsOf } from './open.ts';

export type { ShownRule, ShownTest };

export interface Shown {
  /** None, if what was asked about names no place, or has no link. */
  rules: ShownRule[];
  /** Why there are none. */
  why?: string;
  problems: Problem[];
}

export type ShowOptions = Pick<
  CheckOptions,
  keyof InputOptions | 'testRes' | 'impl' | 'problems' | 'propose' | 'ignoreSection'
>;

function isSameFile(a: string, b: string): boolean {
  return disk.real(a) === disk.real(b);
}

function linesOf(place: Place): Target {
  const { document, section, paragraph, whole } = place;
  if (paragraph) return targetOf(place);
  const next = section && !whole ? document.sections[document.sections.indexOf(section) + 1] : undefined;
  return {
    file: document.file,
    from: whole ? 1 : targetOf(place).from,
    to: next ? next.from - 1 : countLines(document.text),
  };
}

function shownTest(verdict: Verdict, snippet: Snippet | undefined): ShownTest {
  const { file, line, snippetEnd, text, kind } = verdict.link;
  const test = { file, line, snippetEnd, link: text, kind };
  if (!verdict.place || !snippet)
    return { ...test, message: causeOfVerdict(verdict), failures: snippet && failuresOf(snippet) };
  const { state, reason, results } = snippet;
  const failures = failuresOf(snippet);
  return { ...test, state, reason, ...(results.length > 0 && { results: tally(results), failures }) };
}

/** Answers questions about one snapshot. */
class Answers {
  private readonly snapshot: Snapshot;
  private readonly snippets: Map<Link, Snippet>;
  private readonly likely?: LikelyTests;

  constructor(snapshot: Snapshot, snippets: Snippet[], likely?: LikelyTests) {
    this.likely = likely;
    this.snapshot = snapshot;
    this.snippets = new Map(snippets.map((snippet) => [snippet.link, snippet]));
  }

  private rule(place: Place | undefined, verdicts: Verdict[]): ShownRule {
    const tests = verdicts.map((verdict) => shownTest(verdict, this.snippets.get(verdict.link)));
    if (!place) return { target: null, tests };
    const target = linesOf(place);
    const lines = place.document.text.split('\n').slice(target.from - 1, target.to);
    const rule = { target, section: place.section?.title, text: lines.join('\n').trimEnd(), tests };
    return this.likely ? { ...rule, likely: this.likely.at(place) } : rule;
  }

  /** One rule for each place that the links name, in the order of the first link to it. */
  private rulesOf(verdicts: Verdict[]): ShownRule[] {
    const byPlace = groupBy(verdicts, ({ place }) => place && JSON.stringify(linesOf(place)));
    return [...byPlace.values()].map((own) => this.rule(own[0].place, own));
  }

  /** A link to a whole section tests each of its paragraphs too. */
  aboutPlace(asked: Place): ShownRule[] {
    const isAbout = (linked: Place): boolean =>
      covers(linked, asked) || (!linked.paragraph && covers(linked, { ...asked, paragraph: undefined }));
    const verdicts = this.snapshot.verdicts.filter(({ link }) => {
      // A failing test whose keyphrases broke has its section for a place.
      const place = this.snippets.get(link)?.place;
      return place && isAbout(place);
    });
    return [this.rule(asked, verdicts)];
  }

  /** Its linked places, and the sections with no link that have likely tests. */
  aboutDocument(document: Document): ShownRule[] {
    const verdicts = this.snapshot.verdicts.filter(({ place }) => place?.document === document);
    const linked = new Set(verdicts.map(({ place }) => place?.section));
    const gaps = document.sections.filter((section) => !linked.has(section) && this.likely?.inSection(section).length);
    const rules = [...this.rulesOf(verdicts), ...gaps.map((section) => this.rule({ document, section }, []))];
    return rules.sort((a, b) => (a.target?.from ?? 0) - (b.target?.from ?? 0));
  }

  aboutTest({ file, line }: FilePlace): ShownRule[] {
    const test = this.snapshot.tests.find((some) => some.links.length > 0 && isSameFile(some.file, file));
    const hasLine = (link: Link): boolean => line === undefined || linkHasLine(link, line);
    return this.rulesOf(this.snapshot.verdicts.filter(({ link }) => link.file === test?.file && hasLine(link)));
  }
}

function answer(subject: string, snapshot: Snapshot, answers: Answers): Pick<Shown, 'rules' | 'why'> {
  const asked = asFilePlace(subject);
  if (!asked) {
    const place = findPlace(subject, snapshot.matcher);
    return place
      ? { rules: answers.aboutPlace(place) }
      : { rules: [], why: 'is no file, and names no place in the specs' };
  }
  const ofTest = answers.aboutTest(asked);
  const document = snapshot.matcher.documents.find(({ file }) => isSameFile(file, asked.file));
  if (ofTest.length > 0) return { rules: ofTest };
  if (!document) return { rules: [], why: asked.line === undefined ? 'has no link' : "is in no link's snippet" };
  if (asked.line === undefined) return { rules: answers.aboutDocument(document), why: 'has no linked test' };
  if (asked.line < 1 || asked.line > countLines(document.text))
    throw new InputError(`${asked.file} has no line ${asked.line}`);
  return { rules: answers.aboutPlace(placeAtLine(document, asked.line)) };
}

/**
 * For a test file or `FILE:LINE` in one, the rules that it covers. For a link, a spec or `FILE:LINE` in one, that text
 * with its tests.
 */
export async function show(subject: string, options: ShowOptions = {}): Promise<Shown> {
  const file = asFilePlace(subject)?.file;
  // A named test is read even if it is not among the project's.
  const tests = [...testsOf(options), ...(file !== undefined && isCodeFile(file) ? [file] : [])];
  const snapshot = await new Project(disk, { ...options, tests }).snapshot('all');
  const measured = await measure(snapshot, options);
  const proposing = options.propose ? await import('../propose/propose.ts') : undefined;
  const likely = await proposing?.findLikelyTests(snapshot, options);
  const answers = new Answers(snapshot, [...measured.snippets, ...measured.failingUnlinked], likely);
  const { rules, why } = answer(subject, snapshot, answers);
  const failures = [...snapshot.problems, ...snapshot.otherProblems].filter(isError);
  const problems = withLevels([...failures, ...measured.problems], options.problems);
  return rules.length > 0 ? { rules, problems } : { rules, why, problems };
}
