import {
  ErrorCodes,
  MessageType,
  Position,
  Range,
  ResponseError,
  type CancellationToken,
  type ExecuteCommandParams,
  type Location,
} from 'vscode-languageserver';
import { acceptLinks } from '../jobs/accept.ts';
import { InputError, messageFor } from '../problems/problem.ts';
import { plural } from '../text/strings.ts';
import { acceptableAt } from './accept.ts';
import { COMMANDS } from './capabilities.ts';
import { distinct } from './distinct.ts';
import { specsAt, testAt, type Editor } from './editor.ts';
import type { FileChange } from './places.ts';
import type { View } from './served-project.ts';
import { absoluteChanges } from './uris.ts';
import { offersAt } from './actions.ts';
import { testsLinkingTo } from './references.ts';

type Handler = (editor: Editor, args: unknown[], token: CancellationToken) => Promise<unknown>;

function refusal(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

/** Edits that were worked out for one text must not be made in another. */
async function whileUnedited<Result>({ projects }: Editor, work: () => Promise<Result>): Promise<Result> {
  const before = projects.edits;
  const result = await work();
  if (projects.edits !== before) throw new InputError('nothing was edited, since a buffer changed meanwhile');
  return result;
}

async function showTests(editor: Editor, args: unknown[]): Promise<Location[]> {
  const [uri, position] = args;
  if (args.length !== 2 || !isText(uri) || !Position.is(position))
    throw refusal(`${COMMANDS.showTests} takes a URI and a position`);
  const tests = testsLinkingTo(editor, await specsAt(editor, uri), position.line + 1);
  editor.client.tell(tests.map(({ link }) => `${link.file}:${link.line}`).join(', ') || 'no test links here.');
  return tests.map(({ location }) => location);
}

async function copyLink({ client }: Editor, args: unknown[]): Promise<string> {
  const [link] = args;
  if (args.length !== 1 || !isText(link)) throw refusal(`${COMMANDS.copy} takes a link`);
  client.copy(link);
  client.tell(link);
  return link;
}

/** The edit is worked out anew, so that no argument can say what is written. */
async function applyAction(editor: Editor, args: unknown[], token: CancellationToken): Promise<null> {
  const [uri, range, title] = args;
  if (args.length !== 3 || !isText(uri) || !Range.is(range) || !isText(title))
    throw refusal(`${COMMANDS.applyAction} takes a URI, a range and a title`);
  const offers = await whileUnedited(editor, () => offersAt(editor, uri, range, token));
  const edit = offers.find((offer) => offer.title === title)?.edit;
  if (!edit) throw new InputError('nothing was edited, since that action is not on offer now');
  await editor.client.applyEdit(title, edit);
  return null;
}

/** The project of the test that the arguments name, or with none, all projects. */
async function projectsToMend(editor: Editor, args: unknown[]): Promise<View[]> {
  if (args.length === 0) return editor.projects.views();
  const [uri] = args;
  const view = args.length === 1 && isText(uri) ? await testAt(editor, uri) : undefined;
  if (!view) throw refusal(`${COMMANDS.mendAll} takes the URI of a test, or nothing`);
  return [view];
}

async function mendAll(editor: Editor, args: unknown[], token: CancellationToken): Promise<null> {
  let count = 0;
  const changes: FileChange[] = [];
  await whileUnedited(editor, async () => {
    const views = await projectsToMend(editor, args);
    if (views.length === 0) throw new InputError('nothing was mended, since no project can be read');
    for (const { project, snapshot } of views) {
      const paths = snapshot.tests.map(({ file }) => snapshot.workspace.absolute(file));
      const foreign = new Set(paths.filter((path) => !editor.projects.speaksFor(project, path)));
      const mended = await project.helper.run(token, 'mendAll', foreign);
      count += mended.count;
      changes.push(...absoluteChanges(snapshot, mended.changes));
    }
  });
  const edit = editor.uris.editOf(distinct(changes, ({ file, span }) => [file, span]));
  if (count > 0) await editor.client.applyEdit('Mend links', edit);
  editor.client.tell(`mended ${plural(count, 'link')}.`);
  return null;
}

async function accept(editor: Editor, args: unknown[]): Promise<null> {
  const [uri, position, digest] = args;
  if (args.length !== 3 || !isText(uri) || !Position.is(position) || !isText(digest))
    throw refusal(`${COMMANDS.accept} takes a URI, a position and the digest of a code action`);
  const offer = (await acceptableAt(editor, uri, position.line + 1)).find((one) => one.digest === digest);
  if (!offer) throw new InputError('nothing was accepted, since the rule or its links changed meanwhile');
  await acceptLinks(offer.snapshot, offer.links);
  editor.client.tell(`accepted the rule for ${plural(offer.links.length, 'link')}.`);
  return null;
}

const HANDLERS = new Map<string, Handler>([
  [COMMANDS.accept, accept],
  [COMMANDS.applyAction, applyAction],
  [COMMANDS.copy, copyLink],
  [COMMANDS.mendAll, mendAll],
  [COMMANDS.showTests, showTests],
]);

/** A wrong request gets an error. Any other failure is shown to the user, since editors hide a command's answer. */
export async function executeCommand(
  editor: Editor,
  params: ExecuteCommandParams,
  token: CancellationToken,
): Promise<unknown> {
  const handler = HANDLERS.get(params.command);
  const args: unknown = params.arguments ?? [];
  if (!handler) throw refusal(`smartlinks has no command ${params.command}`);
  if (!Array.isArray(args)) throw refusal(`the arguments of ${params.command} must be a list`);
  try {
    return await handler(editor, args, token);
  } catch (error) {
    if (error instanceof ResponseError) throw error;
    editor.client.tell(messageFor(error), MessageType.Error);
    return null;
  }
}
