const MANY_FILES = 100;

/**
 * A run is too short to earn back deep optimisation, and a plain check a growing heap: touching new
 * memory costs more than collecting often. Other versions of V8 have other flags, and are left alone.
 */
export function tuneEngine(testFiles: number, isPlainCheck: boolean): void {
  // For a few files, loading the module would cost more than it saves.
  if (testFiles < MANY_FILES || !process.versions.v8.startsWith('11.')) return;
  const flags = `--no-turbo-inlining --no-parallel-scavenge --interrupt-budget=600000 --semi-space-growth-factor=1${isPlainCheck ? ' ' : ''}`;
  process.getBuiltinModule('node:v8').setFlagsFromString(flags);
}
