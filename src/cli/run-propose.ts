import type { Invocation } from './command-shape.ts';

export async function runPropose(invocation: Invocation): Promise<number> {
  const { settings, terminal } = invocation;
  if (settings.fix || settings.interactive)
    return (await import('./run-fix.ts')).runFix({ ...settings, mend: false }, terminal);
  return (await import('./run-check.ts')).runCheckCommand(invocation);
}
