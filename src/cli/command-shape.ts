import type { OptionName } from '../options/declarations.ts';
import type { Settings } from '../options/settings.ts';
import type { InputOptions } from '../project/options.ts';
import type { Terminal } from './terminal.ts';

/** What a command is run with. */
export interface Invocation {
  /** What the command line sets, for a command that lasts and reads the config again. */
  flags: Settings;
  /** The flags over the config. */
  settings: Settings & Pick<InputOptions, 'onProgress'>;
  /** The arguments of a command that takes something else than tests. */
  operands: string[];
  terminal: Terminal;
}

/** Options that have an effect only beside others. */
export interface Condition {
  options: OptionName[];
  holds: (settings: Settings) => boolean;
  /** Completes "It goes with …". */
  goesWith: string;
}

export interface Command {
  summary: string;
  /** Its arguments, if they are not test files, folders and globs. */
  operands?: { usage: string; least: number; most: number };
  /** Each is what follows the command's name, and what that does. */
  examples: [args: string, effect: string][];
  options: OptionName[];
  /** Its choices for `--format`, if not the usual ones. */
  formats?: readonly string[];
  conditions?: Condition[];
  /** Settings that the command stands for. */
  implies?: Settings;
  /** It must start even if the config is broken, so `settings` are the flags alone. */
  startsWithoutConfig?: true;
  /** Gives the exit status. */
  run: (invocation: Invocation) => Promise<number>;
}
