import { runCommand } from './command.ts';

/** The whole command. It gives the exit status. */
export function main(args: string[]): Promise<number | undefined> {
  return runCommand(args, async (mode, settings, terminal) => {
    switch (mode) {
      case 'resolve':
        return (await import('./run-resolve.ts')).runResolve(settings.resolve!, settings, terminal);
      case 'fix':
        return (await import('./run-fix.ts')).runFix(settings, terminal);
      case 'build':
        return (await import('./run-build.ts')).runBuild(settings, terminal);
      default:
        return (await import('./run-check.ts')).runCheck({ ...settings, check: mode === 'check' }, terminal);
    }
  });
}
