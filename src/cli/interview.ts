import type { Asker, Question } from '../jobs/questions.ts';
import { asLink } from '../syntax/smartlink/print.ts';
import { Prompt } from './prompt.ts';
import { offeredOn, showGroup, showQuestion, type Group, type Screen } from './question-screen.ts';
import type { Terminal } from './terminal.ts';

/** A link, or none, for each question that one answer settles. */
type Step = Map<Question, string | undefined>;

const KEYS = { stop: 'q', undo: 'u', takeGroup: 'a', listGroup: 'l' };
const SEARCH = /^\/\s*(?<words>.*)$/;
const SKIPS = /^[sn]?!?$/;
const FOR_EQUAL_LINKS = /\s*!$/;
const LOOKS_LIKE_LINK = /^(?:#\s*)?L<|\w[/#]/;

function linkIn(answer: string, screen: Screen): string | undefined {
  const { text } = screen.question;
  const suggestions = offeredOn(screen);
  const typed = answer.replace(FOR_EQUAL_LINKS, '');
  if (typed === 'y') return suggestions[0]?.link;
  if (/^\d+$/.test(typed)) return suggestions[Number(typed) - 1]?.link;
  if (!LOOKS_LIKE_LINK.test(typed)) return undefined;
  return text === undefined || text.startsWith('L<') ? asLink(typed) : typed;
}

function faultIn(answer: string, screen: Screen): string | undefined {
  const { question, group, canUndo } = screen;
  const words = SEARCH.exec(answer)?.groups?.words;
  if (words) return question.search(words).length > 0 ? undefined : 'The specs have none of those words.';
  if (words !== undefined) return undefined;
  if (answer === KEYS.stop || SKIPS.test(answer)) return undefined;
  if (answer === KEYS.undo) return canUndo ? undefined : 'There is nothing to undo.';
  if (answer === KEYS.takeGroup || answer === KEYS.listGroup) return group ? undefined : 'This link is in no group.';
  const link = linkIn(answer, screen);
  if (link === undefined)
    return 'Give one of the numbers, a link such as L<document/section/words>, /words to search, or s, u or q.';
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

function stepFor(answer: string, screen: Screen, open: Question[]): Step {
  const { question, group } = screen;
  if (answer === KEYS.takeGroup && group) return new Map(group.questions.map((one) => [one, one.suggestions[0].link]));
  const link = linkIn(answer, screen);
  const meant = FOR_EQUAL_LINKS.test(answer) ? equalTo(question, open) : [question];
  return new Map(meant.filter((one) => link === undefined || !one.faultIn(link)).map((one) => [one, link]));
}

/** The screen with the hits for some words in the place of its suggestions. No words bring those back. */
function withHits(asked: Screen, words: string): Screen {
  if (words === '') return asked;
  return { ...asked, hits: { words, suggestions: asked.question.search(words) }, group: undefined };
}

/** Asks until the answer is no search and no call for a list. Gives it with the screen that it is for. */
async function answerTo(
  asked: Screen,
  terminal: Terminal,
  prompt: Prompt,
): Promise<{ answer?: string; screen: Screen }> {
  let screen = asked;
  showQuestion(terminal, screen);
  for (;;) {
    const answer = await prompt.ask('Use which?', (typed) => faultIn(typed, screen));
    const words = SEARCH.exec(answer ?? '')?.groups?.words;
    if (words !== undefined) {
      screen = withHits(asked, words);
      showQuestion(terminal, screen);
    } else if (answer === KEYS.listGroup && screen.group) showGroup(terminal, screen.group);
    else return { answer, screen };
  }
}

/** Lets a person choose a link for one question after another, until all are settled or the person stops. */
async function interview(questions: Question[], terminal: Terminal, prompt: Prompt): Promise<Step> {
  const steps: Step[] = [];
  for (;;) {
    const answers: Step = new Map(steps.flatMap((step) => [...step]));
    const open = questions.filter((one) => !answers.has(one));
    if (open.length === 0) return answers;
    const [question] = open;
    const asked: Screen = {
      question,
      number: questions.indexOf(question) + 1,
      count: questions.length,
      equalLinks: equalTo(question, open).length,
      group: groupOf(question, open),
      canUndo: steps.length > 0,
    };
    const { answer, screen } = await answerTo(asked, terminal, prompt);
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
