import { causeOf, InputError } from '../problems/problem.ts';
import { parseToml, tablesIn } from '../syntax/duvet/tables.ts';
import type { CitationStyle } from '../syntax/link.ts';
import { prefixOf, tidyPath } from '../text/paths.ts';
import { globWalk } from '../workspace/globs.ts';
import { isGenerated, type Workspace } from '../workspace/workspace.ts';
import type { SpecRoot } from './find-specs.ts';
import type { Skips } from './find-tests.ts';
import { DUVET_CONFIG } from './options.ts';

/** Where a project keeps duvet's annotations, and the specs that they cite. */
export interface DuvetSetup {
  sources: (CitationStyle & { pattern: string })[];
  /** Globs of TOML files with exceptions and todos. */
  tables: string[];
  specs: string[];
}

const textOr = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);

export async function readDuvetSetup(workspace: Workspace): Promise<DuvetSetup> {
  let data: Record<string, unknown> = {};
  try {
    if (workspace.kindOf(DUVET_CONFIG)) data = parseToml((await workspace.read(DUVET_CONFIG)).text);
  } catch (error) {
    throw new InputError(
      `${DUVET_CONFIG}: ${error instanceof InputError && error.line ? `line ${error.line}: ` : ''}${causeOf(error)}`,
    );
  }
  const valuesOf = (table: string, key: string): string[] =>
    tablesIn(data[table]).flatMap((entry) => textOr(entry[key]) ?? []);
  const sources = tablesIn(data.source).flatMap((source) => {
    const { meta, content } = (source['comment-style'] ?? {}) as Record<string, unknown>;
    const marks: [string, string] = [textOr(meta) ?? '//=', textOr(content) ?? '//#'];
    const pattern = textOr(source.pattern);
    return pattern ? { pattern: tidyPath(pattern), marks, kind: textOr(source.type) } : [];
  });
  const local = valuesOf('specification', 'source').filter((source) => !source.includes('://'));
  return {
    sources,
    tables: ['.duvet/{requirements,todos,exceptions}/**/*.toml', ...valuesOf('requirement', 'pattern')],
    specs: ['.duvet/specifications', 'specs', ...local].filter((path) => workspace.kindOf(path)),
  };
}

/** The files of the sources and tables, each with its style. A pattern may match nothing. */
export function findCited(
  workspace: Workspace,
  { sources, tables }: DuvetSetup,
  roots: SpecRoot[],
  skips: Skips,
): Map<string, CitationStyle> {
  const styles = new Map<string, CitationStyle>();
  const amongSpecs = roots.flatMap(({ folder, only }) =>
    only ? [] : `${prefixOf(folder).replace(/[*?[\]{}()!]/g, '\\$&')}**/*.toml`,
  );
  const enters = (folder: string): boolean => !isGenerated(workspace, folder);
  for (const { pattern, ...style } of [...sources, ...[...tables, ...amongSpecs].map((glob) => ({ pattern: glob }))]) {
    const search = globWalk(pattern, () => false);
    const found =
      search && workspace.kindOf(search.root)
        ? workspace.list(search.root, { ...skips, wants: search.wants, enters }).files
        : [];
    for (const file of workspace.kindOf(pattern) === 'file'
      ? [pattern]
      : found.filter(({ fault }) => !fault).map((one) => one.file))
      if (!styles.has(file)) styles.set(file, style);
  }
  return styles;
}
