import { fixProject, type FixOptions } from '../jobs/fix.ts';
import { openProject } from '../jobs/open.ts';
import type { Settings } from '../options/settings.ts';
import { fails } from '../report/findings.ts';
import { findingLines, type Line } from '../report/text.ts';
import { plural } from '../text/strings.ts';
import { exitStatus } from './status.ts';
import type { Terminal } from './terminal.ts';

export async function runFix(settings: Settings & Pick<FixOptions, 'mend'>, terminal: Terminal): Promise<number> {
  const { dryRun, suggest } = settings;
  const ask = settings.interactive ? (await import('./interview.ts')).interviewer(terminal) : undefined;
  const options = { ...settings, onlyNew: !settings.all };
  const { mended, added, remaining, patch, problems } = await fixProject(openProject(settings), options, ask);
  if (dryRun) terminal.writePatch(patch);

  const changes = mended.map(({ file, line, from, to }): Line => ({
    label: 'info',
    text: `${file}: line ${line}: ${from} is now ${to}`,
  }));
  changes.push(
    ...added.map(({ file, line, link }): Line => ({ label: 'info', text: `${file}: line ${line}: added ${link}` })),
  );
  const files = plural(new Set(mended.map(({ file }) => file)).size, 'file');
  const unsure = remaining.filter(({ suggestions }) => suggestions?.[0]?.safe === false).length;
  const closing: Line[] = [
    {
      label: 'info',
      text: `${dryRun ? 'would mend' : 'mended'} ${plural(mended.length, 'link')} in ${files}; ${remaining.length} ${dryRun ? 'would remain' : remaining.length === 1 ? 'remains' : 'remain'} broken.`,
    },
  ];
  if (settings.propose)
    closing.push({ label: 'info', text: `${dryRun ? 'would add' : 'added'} ${plural(added.length, 'link')}.` });
  if (unsure > 0 && !ask)
    closing.unshift({
      label: 'hint',
      text: `"smartlinks fix --interactive" asks about the ${unsure} with no safe suggestion.`,
    });
  const known = options.onlyNew ? remaining.filter((link) => link.known).length : 0;
  if (known > 0) closing.push({ label: 'hint', text: `--all also mends the ${known} that the baseline knows.` });
  if (settings.mend === false) {
    terminal.tell([...(dryRun ? [] : changes), ...findingLines(problems, []), ...closing.slice(1)]);
    return exitStatus(problems, false);
  }
  // A rule that changed is always shown, since its test may be wrong now.
  const shown = remaining.map((link) => {
    const changed = link.suggestions?.slice(0, 1).filter(({ diff }) => diff !== undefined);
    return suggest
      ? link
      : { ...link, suggestions: changed, explanation: changed?.length ? link.explanation : undefined };
  });
  terminal.tell([...(dryRun ? [] : changes), ...findingLines(problems, shown), ...closing]);
  return exitStatus(problems, remaining.some(fails) || Boolean(dryRun && mended.length > 0));
}
