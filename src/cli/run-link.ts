import { buffer } from 'node:stream/consumers';
import { link, type LinkAnswer, type LinkRequest } from '../jobs/link.ts';
import { InputError } from '../problems/problem.ts';
import { findingLines, type Line } from '../report/text.ts';
import { decode } from '../text/decode.ts';
import { printableJson } from '../text/printable.ts';
import { plural } from '../text/strings.ts';
import type { Invocation } from './command-shape.ts';
import { exitStatus } from './status.ts';

const FILE_AND_LINE = /^(?<file>.+):(?<line>[1-9]\d*)$/s;

/** The job refuses what is no request, in its turn. */
function parseRequest(line: string): LinkRequest {
  try {
    return JSON.parse(line) as LinkRequest;
  } catch {
    return {} as LinkRequest;
  }
}

async function requestsFrom([place, asked]: string[]): Promise<LinkRequest[]> {
  if (place === '-' && asked === undefined) {
    const lines = decode(await buffer(process.stdin)).split('\n');
    return lines.filter((line) => line.trim() !== '').map(parseRequest);
  }
  const test = FILE_AND_LINE.exec(place)?.groups;
  if (!test || asked === undefined)
    throw new InputError("write it as: smartlinks link FILE:LINE 'L<Spec/Section>' (see smartlinks link --help)");
  return [{ file: test.file, line: Number(test.line), link: asked }];
}

function linesFor(answer: LinkAnswer, index: number, added: string): Line[] {
  if (answer.status !== 'refused') {
    const { link: text, line } = answer.written;
    const what =
      answer.status === 'added' ? `${added} ${text} as line ${line}` : `has ${text} already, in line ${line}`;
    return [{ label: 'info', text: `${answer.file}: line ${answer.line}: ${what}.` }];
  }
  const { file, line, reason, nearest = [] } = answer;
  if (file === undefined) return [{ label: 'ERROR', text: `request ${index + 1} is refused, since ${reason}.` }];
  return [
    { label: 'ERROR', text: `${file}: line ${line}: ${answer.link} is refused, since ${reason}.` },
    ...nearest.map((near) => ({ text: `  nearest: ${near}` })),
  ];
}

export async function runLink({ operands, settings, terminal }: Invocation): Promise<number> {
  const { answers, patch, problems } = await link(await requestsFrom(operands), settings);
  const count = (wanted: LinkAnswer['status']): number => answers.filter(({ status }) => status === wanted).length;
  if (settings.format === 'json') {
    const diff = settings.dryRun ? Buffer.from(patch).toString() : undefined;
    terminal.write(printableJson({ answers, patch: diff, problems }));
  } else {
    if (settings.dryRun) terminal.writePatch(patch);
    const added = settings.dryRun ? 'would add' : 'added';
    terminal.tell([...answers.flatMap((answer, index) => linesFor(answer, index, added)), ...findingLines(problems)]);
    const counts = `${count('added')} ${settings.dryRun ? 'to add' : 'added'}, ${count('present')} there already, ${count('refused')} refused`;
    if (answers.length !== 1)
      terminal.tell([{ label: 'info', text: `${plural(answers.length, 'request')}: ${counts}.` }]);
  }
  return exitStatus(problems, count('refused') > 0);
}
