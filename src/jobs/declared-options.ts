import type { Settings } from '../options/settings.ts';
import type { BuildOptions, CheckOptions } from '../project/options.ts';
import type { FixOptions } from './fix.ts';
import type { LocateOptions } from './locate.ts';

// The compiler holds the library's options to the declared ones here. It names any that only one side has.

type LibraryOptions = CheckOptions & BuildOptions & FixOptions & LocateOptions;

type OnlyInLibrary = 'podDir' | 'onlyNew' | 'mend' | 'choose' | 'onProgress' | 'signal' | 'mayLackSpecs';

/** They choose the job, or say how the terminal shows its result. */
type OnlyInCommand =
  | ('config' | 'dir' | 'all' | 'fix' | 'interactive' | 'check' | 'fast')
  | ('format' | 'quiet' | 'missing' | 'count' | 'wiki')
  | ('watch' | 'port' | 'stdio');

type None<Names extends never> = Names;

type Shared = keyof Settings & keyof LibraryOptions;

export type Undeclared = None<Exclude<keyof LibraryOptions, keyof Settings | OnlyInLibrary>>;

export type NotInLibrary = None<Exclude<keyof Settings, keyof LibraryOptions | OnlyInCommand>>;

export type OfAnotherType = None<
  { [Name in Shared]: Settings[Name] extends LibraryOptions[Name] ? never : Name }[Shared]
>;
