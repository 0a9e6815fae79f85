import { isatty } from 'node:tty';
import { init } from '../jobs/init.ts';
import type { Settings } from '../options/settings.ts';
import { InputError, isError } from '../problems/problem.ts';
import { findingLines } from '../report/text.ts';
import type { Person } from '../setup/choose-config.ts';
import { statOf } from '../workspace/disk.ts';
import { Prompt } from './prompt.ts';
import { setupLines } from './setup-lines.ts';
import { CLEAN } from './status.ts';
import type { Terminal } from './terminal.ts';

function faultInPath(path: string): string | undefined {
  return statOf(path) ? undefined : `There is no ${path || 'answer'}.`;
}

function personAt(terminal: Terminal): Person {
  const prompt = new Prompt(terminal);
  async function ask(message: string, faultIn: (answer: string) => string | undefined): Promise<string> {
    const answer = await prompt.ask(message, faultIn);
    if (answer === undefined) throw new InputError('nothing was written');
    return answer;
  }
  return {
    async whereAreSpecs(choices) {
      terminal.print(choices.map((paths, index) => `  ${index + 1}. ${paths.join(', ')}`));
      const chosenBy = (answer: string): string[] | undefined => choices[Number(answer || 1) - 1];
      const how = choices.length > 0 ? ' (a number, or a path; Enter for 1)' : '';
      const answer = await ask(`Where are the specs?${how}`, (typed) =>
        chosenBy(typed) ? undefined : faultInPath(typed),
      );
      return chosenBy(answer) ?? [answer];
    },
    async whereAreTests() {
      const question = 'Where are the tests? (a folder; Enter if there are none yet)';
      const answer = await ask(question, (typed) => (typed === '' ? undefined : faultInPath(typed)));
      return answer === '' ? [] : [answer];
    },
  };
}

export async function runInit(flags: Settings, terminal: Terminal): Promise<number> {
  const setup = await init(flags, isatty(0) && isatty(2) ? personAt(terminal) : undefined);
  const { problems, otherProblems } = setup.snapshot;
  terminal.tell(findingLines([...problems, ...otherProblems].filter(isError)));
  terminal.print(setupLines(setup));
  return CLEAN;
}
