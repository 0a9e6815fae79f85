import { causeOf, InputError, type Problem } from '../problems/problem.ts';
import { parseToml, tablesIn } from '../syntax/duvet/tables.ts';
import type { CitationStyle } from '../syntax/link.ts';
import type { FileFilter, Listing } from '../workspace/listing.ts';
import { mayExist, type Workspace } from '../workspace/workspace.ts';
import { expandAsDuvet } from './duvet-globs.ts';
import type { SpecRoot } from './find-specs.ts';
import { openableIn } from './find-tests.ts';
import { DUVET_CONFIG, inProject, type InputOptions } from './options.ts';

/** Where a project keeps duvet's annotations, and the specs that they cite. */
export interface DuvetSetup {
  /** The folder that the patterns start at. */
  root: string;
  sources: (CitationStyle & { pattern: string })[];
  /** Globs of TOML files with exceptions and todos. */
  tables: string[];
  specs: string[];
}

const USUAL_SPECS = ['.duvet/specifications', 'specs'];
const USUAL_TABLES = ['requirements', 'todos', 'exceptions'].map((folder) => `.duvet/${folder}/**/*.toml`);

const textOr = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);

async function readConfig(workspace: Workspace, file: string): Promise<Record<string, unknown>> {
  try {
    return mayExist(workspace, file) ? parseToml((await workspace.read(file)).text) : {};
  } catch (error) {
    const line = error instanceof InputError && error.line ? `line ${error.line}: ` : '';
    throw new InputError(`${file}: ${line}${causeOf(error)}`);
  }
}

export async function readDuvetSetup(workspace: Workspace, options: InputOptions): Promise<DuvetSetup> {
  const located = (path: string): string => inProject(options, path);
  const data = await readConfig(workspace, located(DUVET_CONFIG));
  const valuesOf = (table: string, key: string): string[] =>
    tablesIn(data[table]).flatMap((entry) => textOr(entry[key]) ?? []);
  const sources = tablesIn(data.source).flatMap((source) => {
    const { meta, content } = (source['comment-style'] ?? {}) as Record<string, unknown>;
    const marks: [string, string] = [textOr(meta) ?? '//=', textOr(content) ?? '//#'];
    const pattern = textOr(source.pattern);
    return pattern ? { pattern, marks, kind: textOr(source.type) } : [];
  });
  const local = valuesOf('specification', 'source').filter((source) => !source.includes('://'));
  return {
    root: located('.'),
    sources,
    tables: [...USUAL_TABLES, ...valuesOf('requirement', 'pattern')],
    // A spec that the config names must be there, and the usual folders need not be.
    specs: [...USUAL_SPECS.map(located).filter((path) => mayExist(workspace, path)), ...local.map(located)],
  };
}

/**
 * The files of the sources and tables, each with its style. A pattern may match nothing. Unless it `readsSources`,
 * they only lend their styles, and so have no problems.
 */
export function findCited(
  workspace: Workspace,
  { root, sources, tables }: DuvetSetup,
  roots: SpecRoot[],
  filter: FileFilter,
  { readsSources }: { readsSources: boolean },
): { styles: Map<string, CitationStyle>; problems: Problem[] } {
  const styles = new Map<string, CitationStyle>();
  const problems: Problem[] = [];
  const matching = (pattern: string, from = root): Listing => expandAsDuvet(workspace, from, pattern, filter);
  const add = (listing: Listing, style: CitationStyle, isRead: boolean): void => {
    const found = openableIn([listing]);
    for (const file of found.files) if (!styles.has(file)) styles.set(file, style);
    if (isRead) problems.push(...found.problems);
  };

  for (const { pattern, ...style } of sources) add(matching(pattern), style, readsSources);
  for (const pattern of tables) add(matching(pattern), {}, true);
  for (const { folder, only } of roots) if (only === undefined) add(matching('**/*.toml', folder), {}, true);
  return { styles, problems };
}
