import { distance } from 'fastest-levenshtein';

export interface Alignment {
  /** From 0 to 1: how much of the wanted words' weight stands in the text, in order and close together. */
  quality: number;
  /** For each wanted word, its index in the text or -1. */
  found: number[];
}

/** The cost of each word in between, in the units of word weights. */
const GAP_COST = 0.5;
const LARGEST_GAP_COST = 3;

/** 1 for the same word; less for a typo, or for a longer or shorter form of it. */
function likeness(a: string, b: string): number {
  if (a === b) return 1;
  const shorter = Math.min(a.length, b.length);
  if (shorter < 4) return 0;
  const startsAlike = a.charCodeAt(0) === b.charCodeAt(0);
  if (startsAlike && (a.startsWith(b) || b.startsWith(a))) return 0.7;
  const allowed = shorter >= 7 ? 2 : 1;
  if (Math.abs(a.length - b.length) > allowed) return 0;
  if (!startsAlike && a.charCodeAt(a.length - 1) !== b.charCodeAt(b.length - 1)) return 0;
  const edits = distance(a, b);
  const isSwap = edits === 2 && startsAlike && [...a].sort().join('') === [...b].sort().join('');
  return edits <= allowed || isSwap ? 0.7 : 0;
}

interface Step {
  wanted: number;
  at: number;
  score: number;
  previous?: Step;
}

const STEPS_KEPT = 200;

/** The best chain of the wanted words through a text. */
export function align(wanted: string[], weights: number[], text: string[]): Alignment {
  let steps: Step[] = [];
  wanted.forEach((word, index) => {
    const added: Step[] = [];
    for (let at = 0; at < text.length && added.length < STEPS_KEPT; at++) {
      const alike = likeness(word, text[at]);
      if (alike === 0) continue;
      const gain = alike * weights[index];
      const step: Step = { wanted: index, at, score: gain };
      for (const previous of steps) {
        if (previous.at >= at) continue;
        const score = previous.score + gain - Math.min(LARGEST_GAP_COST, GAP_COST * (at - previous.at - 1));
        if (score > step.score) Object.assign(step, { score, previous });
      }
      added.push(step);
    }
    if (added.length > 0)
      steps = steps
        .concat(added)
        .sort((a, b) => b.score - a.score)
        .slice(0, STEPS_KEPT);
  });
  const found = wanted.map(() => -1);
  for (let step: Step | undefined = steps.at(0); step; step = step.previous) found[step.wanted] = step.at;
  return { quality: (steps.at(0)?.score ?? 0) / (weights.reduce((a, b) => a + b, 0) || 1), found };
}
