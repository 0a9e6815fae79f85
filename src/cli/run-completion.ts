import yargs from 'yargs';
import { CLEAN } from './status.ts';

export function runCompletion(): number {
  yargs([]).scriptName('smartlinks').showCompletionScript();
  return CLEAN;
}
