import { createInterface } from 'node:readline';
import { fix, type FixOptions } from '../jobs/fix.ts';
import { fails } from '../report/findings.ts';
import { failureLines, findingLines, type Line } from '../report/text.ts';
import { plural } from '../text/strings.ts';
import type { Settings } from './flags.ts';
import { exitStatus } from './status.ts';
import type { Terminal } from './terminal.ts';

function asker(answers: AsyncIterator<string, undefined>, terminal: Terminal): FixOptions['choose'] {
  let quit = false;
  return async (link) => {
    const suggestions = link.suggestions ?? [];
    if (!quit) terminal.tell([{ text: '' }, ...failureLines(link), { text: `    now: ${link.text}` }]);
    while (!quit) {
      terminal.prompt(
        `Use which? [${suggestions.map((_, index) => index + 1).join(', ')}, Enter to skip, q to stop asking] `,
      );
      const answer = (await answers.next()).value?.trim().toLowerCase() ?? 'q';
      quit = answer === 'q';
      const chosen = suggestions.find((_, index) => answer === String(index + 1) || (answer === 'y' && index === 0));
      if (chosen || /^[sn]?$/.test(answer)) return chosen;
    }
    return undefined;
  };
}

export async function runFix(settings: Settings, terminal: Terminal): Promise<number> {
  const { dryRun, suggest } = settings;
  const input = settings.interactive ? createInterface({ input: process.stdin, terminal: false }) : undefined;
  const choose = input && asker(input[Symbol.asyncIterator](), terminal);
  const { mended, remaining, patch, problems } = await fix({
    ...settings,
    choose,
  }).finally(() => input?.close());
  if (dryRun) terminal.write(patch);

  const changes = mended.map(({ file, line, from, to }): Line => ({
    label: 'info',
    text: `${file}: line ${line}: ${from} is now ${to}`,
  }));
  const files = plural(new Set(mended.map(({ file }) => file)).size, 'file');
  const unsure = remaining.filter(({ suggestions }) => suggestions?.length).length;
  const closing: Line[] = [
    {
      label: 'info',
      text: `${dryRun ? 'would mend' : 'mended'} ${plural(mended.length, 'link')} in ${files}; ${remaining.length} ${dryRun ? 'would remain' : remaining.length === 1 ? 'remains' : 'remain'} broken.`,
    },
  ];
  if (unsure > 0 && !input)
    closing.unshift({ label: 'hint', text: `--fix --interactive asks about the ${unsure} with no safe suggestion.` });
  const shown = suggest ? remaining : remaining.map((link) => ({ ...link, explanation: undefined }));
  terminal.tell([...(dryRun ? [] : changes), ...findingLines(problems, shown), ...closing]);
  return exitStatus(problems, remaining.some(fails) || Boolean(dryRun && mended.length > 0));
}
