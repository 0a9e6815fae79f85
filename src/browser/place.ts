import { all } from './dom.ts';
import { applyFilters } from './filters.ts';
import { fillGroup } from './groups.ts';
import { readingLine, scrollToPut } from './scroll.ts';
import { withStorage } from './storage.ts';
import { markTarget, showTarget } from './target.ts';

// The browser keeps a reader's place in pixels, which mean nothing while the sections above are not laid out. So each
// entry of the history keeps it by the text on the screen instead.

/** An element, and how far from the screen's top it stands. */
type Landmark = [id: string, top: number];

interface Place {
  /** Best first. An edit may have taken some away. */
  landmarks: Landmark[];
  /** The ids of the summaries of open snippets, and of open groups. */
  open: string[];
}

/** These ids have line numbers, which edits move. */
const HAS_STABLE_ID = '[id]:not(.sl-snippet, span)';

let entry = '';
let landmarks: Landmark[] = [];

function landmarksInView(): Landmark[] {
  const line = readingLine();
  const reachesScreen = (element: Element): boolean => element.getBoundingClientRect().bottom > line;
  const section = all('.sl-section').find(reachesScreen);
  const isOnScreen = section && section.getBoundingClientRect().top < innerHeight;
  const inSection = isOnScreen && scrollY > 0 ? all(HAS_STABLE_ID, section) : [];
  const elements = [inSection.findLast(startsAbove) ?? inSection[0], inSection[0], document.querySelector('main')];
  return elements.flatMap((element): Landmark[] =>
    element ? [[element.id, element.getBoundingClientRect().top]] : [],
  );

  function startsAbove(element: Element): boolean {
    const { top, height } = element.getBoundingClientRect();
    return height > 0 && top <= line;
  }
}

function savePlace(): void {
  const open = all('.sl-group[open], .sl-snippet[open] > summary').map(({ id }) => id);
  const place: Place = { landmarks, open };
  withStorage(() => sessionStorage.setItem(entry, JSON.stringify(place)));
}

async function restore(place: Place): Promise<void> {
  // A group comes before the snippets in it.
  for (const id of place.open) {
    const details = document.getElementById(id)?.closest('details');
    if (details) details.open = true;
    if (details?.matches('.sl-group')) await fillGroup(details);
  }
  await markTarget();
  for (const [id, top] of place.landmarks) {
    const element = document.getElementById(id);
    if (element) return scrollToPut(element, top);
  }
}

/** Gives a new entry of the history a name to keep its place under. */
function nameOfEntry(): string {
  if (typeof history.state !== 'string') history.replaceState(`smartlinks-place ${Math.random()}`, '');
  return history.state as string;
}

async function arrive(): Promise<void> {
  entry = nameOfEntry();
  applyFilters();
  const saved = withStorage(() => sessionStorage.getItem(entry));
  history.scrollRestoration = saved === undefined ? 'auto' : 'manual';
  await (saved ? restore(JSON.parse(saved) as Place) : showTarget());
  notePlace();
}

function notePlace(): void {
  landmarks = landmarksInView();
}

/** Call it once the page has all its controls, since they take room. */
export function setUpPlace(): void {
  // By the time that a jump within the page is told of, the place before it is gone.
  addEventListener('scroll', notePlace, { passive: true });
  addEventListener('click', notePlace, { capture: true });
  addEventListener('popstate', () => {
    savePlace();
    void arrive();
  });
  addEventListener('pagehide', () => {
    notePlace();
    savePlace();
  });
  void arrive();
}
