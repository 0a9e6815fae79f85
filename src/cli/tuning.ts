import { bindingOfNode20 } from '../input/system.ts';

const MANY_FILES = 100;

/**
 * A run is too short to earn back much optimisation or a large young heap: touching new memory costs more
 * than collecting often. So that heap never grows once a plain check reads its tests, or any other run has.
 * Other versions of V8 have other flags, and are left alone. Some flags crash a V8 that has started; these do not.
 */
export class EngineTuner {
  private readonly isPlainCheck: boolean;
  private holdsOptimiser = false;
  private holdsHeap = false;

  constructor(isPlainCheck: boolean) {
    this.isPlainCheck = isPlainCheck;
  }

  onTests(read: number, found: number): void {
    if (found < MANY_FILES || this.holdsHeap) return;
    if (!this.holdsOptimiser)
      setFlags(
        '--no-turbo-inlining --interrupt-budget=600000 --max-bytecode-size-for-early-opt=0 --regexp-tier-up-ticks=0 --no-parallel-scavenge --no-allocation-site-pretenuring',
      );
    this.holdsOptimiser = true;
    // A thread that starts resets this flag, so it waits until all tests are found.
    this.holdsHeap = this.isPlainCheck ? read > 0 : read === found;
    if (this.holdsHeap) setFlags('--semi-space-growth-factor=1');
  }
}

function setFlags(flags: string): void {
  bindingOfNode20('v8')?.setFlagsFromString(flags);
}
