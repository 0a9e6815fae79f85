const MANY_FILES = 100;

/** Other versions of V8 have other flags, and are left alone. Some flags crash a V8 that has started; these do not. */
function setFlags(flags: string): void {
  if (process.versions.v8.startsWith('11.')) process.getBuiltinModule('node:v8').setFlagsFromString(flags);
}

/**
 * A run is too short to earn back much optimisation or a large young heap: touching new memory costs more
 * than collecting often. So that heap never grows in a plain check, and else only while the tests are read.
 */
export function tuneEngine(testsRead: number, tests: number, isPlainCheck: boolean): void {
  // For a few files, loading the module would cost more than it saves.
  if (tests < MANY_FILES) return;
  if (testsRead === 1) setFlags('--no-turbo-inlining --interrupt-budget=600000 --no-parallel-scavenge');
  if (testsRead === (isPlainCheck ? 1 : tests)) setFlags('--semi-space-growth-factor=1');
}
