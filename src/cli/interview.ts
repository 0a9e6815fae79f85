import type { Asker, Question } from '../jobs/questions.ts';
import { splitBody } from '../syntax/smartlink/address.ts';
import { asLink, bodyOf } from '../syntax/smartlink/print.ts';
import { shorten } from '../text/strings.ts';
import { wordDiff } from '../text/word-diff.ts';
import { Prompt } from './prompt.ts';
import type { Terminal } from './terminal.ts';
import { wrapped, type Style } from './wrap.ts';

const CODE_LINES = 4;

/** Lets a person choose a link for one question after another. */
class Interview {
  private readonly questions: Question[];
  private readonly terminal: Terminal;
  private readonly answers = new Map<Question, string | undefined>();
  /** The questions that each answer settled, for undoing it. */
  private readonly steps: Question[][] = [];

  constructor(questions: Question[], terminal: Terminal) {
    this.questions = questions;
    this.terminal = terminal;
  }

  async hold(prompt: Prompt): Promise<(string | undefined)[]> {
    const { questions, answers, steps } = this;
    for (let question; (question = questions.find((one) => !answers.has(one)));) {
      const asked = question;
      const equal = questions.filter(
        (one) => !answers.has(one) && (one === asked || (one.text !== undefined && one.text === asked.text)),
      );
      this.show(asked, equal.length);
      const answer = await prompt.ask('Use which?', (typed) => this.faultIn(typed, asked));
      if (answer === undefined || answer === 'q') break;
      if (answer === 'u') {
        for (const undone of steps.pop()!) answers.delete(undone);
        continue;
      }
      const link = linkIn(answer, asked);
      const settled = answer.endsWith('!') ? equal.filter((one) => link === undefined || !one.faultIn(link)) : [asked];
      for (const one of settled) answers.set(one, link);
      steps.push(settled);
    }
    return questions.map((question) => answers.get(question));
  }

  private faultIn(typed: string, question: Question): string | undefined {
    if (typed === 'u') return this.steps.length === 0 ? 'There is nothing to undo.' : undefined;
    if (/^(?:q|[sn]?!?)$/.test(typed)) return undefined;
    const link = linkIn(typed, question);
    return link === undefined
      ? 'Give one of the numbers, a link such as L<document/section/words>, or s, u or q.'
      : question.faultIn(link);
  }

  private show(question: Question, equal: number): void {
    const { file, line, text, note, code, suggestions } = question;
    const keys = [
      suggestions.length > 0 ? 'a number, or your own L<…>' : 'your own L<…>',
      'Enter to skip',
      this.steps.length > 0 && 'u to undo',
      'q to save and stop',
      equal > 1 && `end with ! to answer for all ${equal} equal links`,
    ];
    const first = code.filter((one) => one.trim() !== '').slice(0, CODE_LINES);
    this.terminal.prompt(
      [
        '',
        this.wrap(`${this.questions.indexOf(question) + 1} of ${this.questions.length}: ${file}:${line}`, 0, 'bold'),
        ...(text === undefined ? [] : [this.wrap(text, 2)]),
        ...first.map((one) => this.wrap(`| ${shorten(one.trim(), 200)}`, 2, 'faint')),
        this.wrap(note, 2),
        ...suggestions.flatMap(({ link, reason, diff, excerpt }, index) => [
          this.wrap(`${index + 1}. ${link}`, 2, 'bold'),
          this.wrap(`${reason}: ${diff ?? excerpt}`, 5),
          ...(text === undefined || diff !== undefined ? [] : [this.wrap(wordDiff(spaced(text), spaced(link)), 5)]),
        ]),
        `${this.wrap(keys.filter(Boolean).join('; '), 2, 'faint')}\n`,
      ].join('\n'),
    );
  }

  private wrap(text: string, indent: number, style?: Style): string {
    return wrapped(this.terminal, text, indent, style);
  }
}

/** A link's parts as words, so that a diff marks only those that differ. */
const spaced = (link: string): string => (link.startsWith('L<') ? splitBody(bodyOf(link)).join(' / ') : link);

function linkIn(answer: string, { suggestions, text }: Question): string | undefined {
  const typed = answer.replace(/\s*!$/, '');
  if (/^(?:\d+|y)$/.test(typed)) return suggestions[typed === 'y' ? 0 : Number(typed) - 1]?.link;
  if (!/^(?:#\s*)?L<|\w[/#]/.test(typed)) return undefined;
  return text === undefined || text.startsWith('L<') ? asLink(typed) : typed;
}

export function interviewer(terminal: Terminal): Asker {
  return async (questions) => {
    if (questions.length === 0) return [];
    const prompt = new Prompt(terminal);
    return new Interview(questions, terminal).hold(prompt).finally(() => prompt.close());
  };
}
