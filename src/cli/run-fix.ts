import { fixProject, type FixOptions, type FixReport } from '../jobs/fix.ts';
import { openProject } from '../jobs/open.ts';
import type { Settings } from '../options/settings.ts';
import { fails } from '../report/findings.ts';
import type { LinkReport } from '../report/report.ts';
import { findingLines, type Line } from '../report/text.ts';
import { plural } from '../text/strings.ts';
import { exitStatus } from './status.ts';
import type { Terminal } from './terminal.ts';

const info = (text: string): Line => ({ label: 'info', text });
const hint = (text: string): Line => ({ label: 'hint', text });

function changeLines({ mended, added }: FixReport): Line[] {
  return [
    ...mended.map(({ file, line, from, to }) => info(`${file}: line ${line}: ${from} is now ${to}`)),
    ...added.map(({ file, line, link }) => info(`${file}: line ${line}: added ${link}`)),
  ];
}

function countOfMended({ mended, remaining }: FixReport, { dryRun }: Settings): Line {
  const files = new Set(mended.map(({ file }) => file));
  const links = `${plural(mended.length, 'link')} in ${plural(files.size, 'file')}`;
  const broken = remaining.filter(({ changed }) => !changed).length;
  if (dryRun) return info(`would mend ${links}; ${broken} would remain broken.`);
  return info(`mended ${links}; ${broken} ${broken === 1 ? 'remains' : 'remain'} broken.`);
}

function countOfAdded({ added }: FixReport, { dryRun }: Settings): Line {
  return info(`${dryRun ? 'would add' : 'added'} ${plural(added.length, 'link')}.`);
}

function closingLines(report: FixReport, settings: Settings): Line[] {
  const unsure = report.remaining.filter(({ suggestions }) => suggestions?.[0]?.safe === false).length;
  const known = report.remaining.filter((link) => link.known).length;
  const lines: Line[] = [];
  if (unsure > 0 && !settings.interactive)
    lines.push(hint(`"smartlinks fix --interactive" asks about the ${unsure} with no safe suggestion.`));
  lines.push(countOfMended(report, settings));
  if (settings.propose) lines.push(countOfAdded(report, settings));
  if (known > 0 && !settings.all) lines.push(hint(`--all also mends the ${known} that the baseline knows.`));
  return lines;
}

/** A rule that changed is always shown, since its test may be wrong now. */
function withChangedRuleOnly(link: LinkReport): LinkReport {
  const changed = link.suggestions?.slice(0, 1).filter(({ diff }) => diff !== undefined);
  return { ...link, suggestions: changed, explanation: changed?.length ? link.explanation : undefined };
}

export async function runFix(settings: Settings & Pick<FixOptions, 'mend'>, terminal: Terminal): Promise<number> {
  const { dryRun, suggest } = settings;
  const ask = settings.interactive ? (await import('./interview.ts')).interviewer(terminal) : undefined;
  const options = { ...settings, onlyNew: !settings.all };
  const report = await fixProject(openProject(settings), options, ask);
  const { mended, remaining, problems } = report;
  if (dryRun) terminal.writePatch(report.patch);
  else terminal.tell(changeLines(report));

  if (settings.mend === false) {
    terminal.tell([...findingLines(problems), countOfAdded(report, settings)]);
    return exitStatus(problems);
  }
  const shown = suggest ? remaining : remaining.map(withChangedRuleOnly);
  terminal.tell([...findingLines(problems, shown), ...closingLines(report, settings)]);
  return exitStatus(problems, remaining.some(fails) || Boolean(dryRun && mended.length > 0));
}
