import type { Asker, Question } from '../jobs/questions.ts';
import { asLink } from '../syntax/smartlink/print.ts';
import { Prompt } from './prompt.ts';
import { showGroup, showQuestion, type Group, type Screen } from './question-screen.ts';
import type { Terminal } from './terminal.ts';

/** A link, or none, for each question that one answer settles. */
type Step = Map<Question, string | undefined>;

const KEYS = { stop: 'q', undo: 'u', takeGroup: 'a', listGroup: 'l' };
const SKIPS = /^[sn]?!?$/;
const FOR_EQUAL_LINKS = /\s*!$/;
const LOOKS_LIKE_LINK = /^(?:#\s*)?L<|\w[/#]/;

function linkIn(answer: string, { suggestions, text }: Question): string | undefined {
  const typed = answer.replace(FOR_EQUAL_LINKS, '');
  if (typed === 'y') return suggestions[0]?.link;
  if (/^\d+$/.test(typed)) return suggestions[Number(typed) - 1]?.link;
  if (!LOOKS_LIKE_LINK.test(typed)) return undefined;
  return text === undefined || text.startsWith('L<') ? asLink(typed) : typed;
}

function faultIn(answer: string, { question, group, canUndo }: Screen): string | undefined {
  if (answer === KEYS.stop || SKIPS.test(answer)) return undefined;
  if (answer === KEYS.undo) return canUndo ? undefined : 'There is nothing to undo.';
  if (answer === KEYS.takeGroup || answer === KEYS.listGroup) return group ? undefined : 'This link is in no group.';
  const link = linkIn(answer, question);
  if (link === undefined) return 'Give one of the numbers, a link such as L<document/section/words>, or s, u or q.';
  return question.faultIn(link);
}

function equalTo(asked: Question, open: Question[]): Question[] {
  return asked.text === undefined ? [asked] : open.filter(({ text }) => text === asked.text);
}

function groupOf(asked: Question, open: Question[]): Group | undefined {
  const change = asked.suggestions.at(0)?.group;
  if (change === undefined) return undefined;
  const questions = open.filter(({ suggestions: [first], faultIn }) => first?.group === change && !faultIn(first.link));
  return questions.length > 1 && questions.includes(asked) ? { change, questions } : undefined;
}

function stepFor(answer: string, { question, group }: Screen, open: Question[]): Step {
  if (answer === KEYS.takeGroup && group) return new Map(group.questions.map((one) => [one, one.suggestions[0].link]));
  const link = linkIn(answer, question);
  const meant = FOR_EQUAL_LINKS.test(answer) ? equalTo(question, open) : [question];
  return new Map(meant.filter((one) => link === undefined || !one.faultIn(link)).map((one) => [one, link]));
}

/** Lets a person choose a link for one question after another, until all are settled or the person stops. */
async function interview(questions: Question[], terminal: Terminal, prompt: Prompt): Promise<Step> {
  const steps: Step[] = [];
  for (;;) {
    const answers: Step = new Map(steps.flatMap((step) => [...step]));
    const open = questions.filter((one) => !answers.has(one));
    if (open.length === 0) return answers;
    const [question] = open;
    const screen: Screen = {
      question,
      number: questions.indexOf(question) + 1,
      count: questions.length,
      equalLinks: equalTo(question, open).length,
      group: groupOf(question, open),
      canUndo: steps.length > 0,
    };
    showQuestion(terminal, screen);
    const ask = (): Promise<string | undefined> => prompt.ask('Use which?', (typed) => faultIn(typed, screen));
    let answer = await ask();
    while (answer === KEYS.listGroup && screen.group) {
      showGroup(terminal, screen.group);
      answer = await ask();
    }
    if (answer === undefined || answer === KEYS.stop) return answers;
    if (answer === KEYS.undo) steps.pop();
    else steps.push(stepFor(answer, screen, open));
  }
}

export function interviewer(terminal: Terminal): Asker {
  return async (questions) => {
    if (questions.length === 0) return [];
    const prompt = new Prompt(terminal);
    const answers = await interview(questions, terminal, prompt).finally(() => prompt.close());
    return questions.map((question) => answers.get(question));
  };
}
