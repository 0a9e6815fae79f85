const FRAMES_HELD = 12;

let held: { element: Element; top: number; frames: number } | undefined;

function holdStill(): void {
  if (!held) return;
  scrollBy(0, held.element.getBoundingClientRect().top - held.top);
  held.frames--;
  if (held.frames > 0) requestAnimationFrame(holdStill);
  else held = undefined;
}

/** Where the header ends, and some room. */
export function readingLine(): number {
  return parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop);
}

/**
 * Puts an element at a distance from the top of the screen. Sections are laid out only as they come near, which moves
 * those below them, so it is held there for a few frames, or until the reader does something.
 */
export function scrollToPut(element: Element, top: number): void {
  // An element may lie beyond the height that is guessed for its section, which would then never come near.
  element.closest('.sl-section')?.classList.add('sl-laid-out');
  held = { element, top, frames: FRAMES_HELD };
  holdStill();
}

for (const type of ['wheel', 'touchstart', 'keydown', 'pointerdown'])
  addEventListener(type, () => (held = undefined), { passive: true, capture: true });
