import { groupBy } from '../collections.ts';
import type { Verdict } from '../match/verdict.ts';
import type { InputOptions } from '../project/options.ts';
import { Project } from '../project/project.ts';
import type { Absent } from '../references/absent.ts';
import { ietfNameOf } from '../references/origins.ts';
import { STYLE_NAMES, type StyleName } from '../references/setting.ts';
import { surveyStyles, type StyleUse } from '../references/survey.ts';
import { extensionOf } from '../text/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** What the tests cite, in any way that can be read. */
export interface Citations {
  /** For each document's file, how often. */
  counts: Map<string, number>;
  styles: StyleUse[];
  /** The styles that name standards of which the project has no copy. */
  stylesOfAbsent: string[];
  hasSmartlinks: boolean;
  hasAnnotations: boolean;
}

/** If fewer of a style's references lead anywhere, they only look like that style. */
const LEAST_SHARE_RESOLVED = 0.2;

/** A page of the web that fewer tests point to is more likely an article than their spec. */
const FEWEST_CITATIONS_OF_PAGE = 3;

function isWorthACopy({ source, cited }: Absent): boolean {
  return ietfNameOf(source) !== undefined || cited.length >= FEWEST_CITATIONS_OF_PAGE;
}

function isAnnotation({ link, place }: Verdict): boolean {
  const isCertain = place !== undefined || link.text.includes('://');
  return Boolean(link.isQuote) && !link.reference && isCertain && extensionOf(link.file) !== 'toml';
}

/** Reads the tests with every style on, against all the documents that might be specs. */
export async function findCitations(workspace: Workspace, options: InputOptions): Promise<Citations> {
  const trial: InputOptions = { ...options, references: [...STYLE_NAMES], mayLackSpecs: true, lock: false };
  const { verdicts, absent } = await new Project(workspace, trial).snapshot('named');
  const styles = surveyStyles(verdicts).filter(
    ({ references, resolved, ambiguous }) => resolved + ambiguous >= references * LEAST_SHARE_RESOLVED,
  );
  const links = verdicts.filter(({ link }) => !link.reference);
  const linked = groupBy(
    links.flatMap(({ place }) => place?.document.file ?? []),
    (file) => file,
  );
  const counts = new Map([...linked].map(([file, { length }]) => [file, length]));
  for (const [file, count] of styles.flatMap(({ documents }) => [...documents]))
    counts.set(file, (counts.get(file) ?? 0) + count);
  return {
    counts,
    styles,
    stylesOfAbsent: absent.filter(isWorthACopy).flatMap(({ cited }) => cited.map(({ style }) => style.name)),
    hasSmartlinks: links.some(({ link }) => !link.isQuote),
    hasAnnotations: links.some(isAnnotation),
  };
}

/** The styles to turn on, once it is known which documents are the specs. */
export function stylesFor({ styles, stylesOfAbsent }: Citations, isSpec: (file: string) => boolean): StyleName[] {
  const used = styles.filter(({ documents }) => [...documents.keys()].some(isSpec)).map(({ style }) => style);
  return STYLE_NAMES.filter((name) => used.includes(name) || stylesOfAbsent.includes(name));
}
