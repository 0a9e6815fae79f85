import type { Root } from 'mdast';
import type { Plugin, Processor } from 'unified';
import type { VFile } from 'vfile';
import type { ProblemId } from '../problems/ids.ts';
import { warning, type Problem } from '../problems/problem.ts';
import type { Warn } from './tree.ts';

const WARNINGS_PER_DOCUMENT = 200;

export function warnerFor(file: VFile): Warn {
  return (ruleId, reason, line) => {
    if (file.messages.length < WARNINGS_PER_DOCUMENT)
      file.message(reason, { place: { line, column: 1 }, ruleId, source: 'smartlinks' });
  };
}

export function problemsOn(file: VFile, path: string): Problem[] {
  return file.messages.map(({ ruleId, reason, line }) => warning(ruleId as ProblemId, reason, path, line));
}

/** A unified plugin for a parser of ours. Its warnings become messages on the file. */
export function parserPlugin(parse: (text: string, warn: Warn, data: VFile['data']) => Root): Plugin<[], string, Root> {
  return function (this: Processor) {
    this.parser = (text, file) => parse(text, warnerFor(file), file.data);
  };
}
