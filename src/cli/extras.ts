import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Report } from '../report/report.ts';
import type { Line } from '../report/text.ts';
import type { Settings } from './flags.ts';

async function urlFinder({ sourceUrl: template, tests }: Settings): Promise<(file: string) => string> {
  if (template === undefined) return (file) => pathToFileURL(resolve(file)).href;
  const { sourceUrl } = await import('../site/urls.ts');
  const paths = new (await import('../jobs/test-paths.ts')).TestPaths(tests);
  return (file) => sourceUrl(template.replace(/#[^#]*\{(from|line|to)\}.*$/, ''), paths.inRepository(file), 1, 1);
}

/** The lists and the table that flags ask for beside a check or a build. */
export async function listings({ files, coverage }: Report, settings: Settings): Promise<string[]> {
  const urlOf = settings.wiki ? await urlFinder(settings) : undefined;
  const lines: string[] = [];
  const listed = settings.count || settings.missing || urlOf ? files : [];
  for (const { file, links } of listed) {
    if (links > 0 && settings.count) lines.push(`Found ${links} links in <${file}>`);
    if (links === 0 && settings.missing) lines.push(`No smartlink found in <${file}>`);
    if (links === 0 && urlOf) lines.push(`"${file}"<${urlOf(file)}>`);
  }
  return settings.coverage && coverage
    ? lines.concat((await import('../report/coverage.ts')).coverageTable(coverage))
    : lines;
}

export function coverageShortfall({ coverage }: Report, { failUnder }: Settings): Line[] {
  if (!coverage || !failUnder) return [];
  const { tested, total, percent } = coverage.sections;
  if (total > 0 && tested * 100 >= failUnder * total) return [];
  return [
    {
      label: 'ERROR',
      text: `${percent}% of the sections are tested (${tested} of ${total}), which is under ${failUnder}%.`,
    },
  ];
}
