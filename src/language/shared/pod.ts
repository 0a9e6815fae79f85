import { getOrAdd } from '../../collections.ts';
import { endOf, matchAt, restOfFile, textEndAt, type Ending, type Form } from './form.ts';

const CUT = /^=cut\b/gm;
const PARAGRAPH_END = /\r?\n(?=[ \t]*(?:\r?\n|=begin\b))/g;
const DELIMITER = /^[ \t]{0,200}=(begin|end)[ \t]+([\w-]*)/gm;

function readPod5(text: string, from: number): Ending {
  const cut = matchAt(CUT, text, from);
  return { to: cut ? textEndAt(text, cut.index) : text.length };
}

function readDelimitedBlock(text: string, from: number, name: string): Ending {
  let depth = 1;
  for (let found = matchAt(DELIMITER, text, from); found; found = matchAt(DELIMITER, text, endOf(found))) {
    if (found[2] !== name) continue;
    // A block of code shows `=begin code` as it is.
    if (found[1] === 'begin' && name !== 'code') depth++;
    if (found[1] === 'end') depth--;
    if (depth === 0) return { to: textEndAt(text, found.index) };
  }
  return { to: text.length, isUnclosed: true };
}

// A sign comes first in these patterns, since a search for it is much faster than one for the start of a line.
export const END_OF_CODE = restOfFile(/__(?<=^__)(?:END|DATA)__\b/);

export const POD_5: Form = {
  kind: 'prose',
  start: /=(?<=^=)[a-zA-Z]/,
  read: ({ index }, { text }) => readPod5(text, index),
};

const lastCuts = new WeakMap<object, number>();

export const POD_6: Form = {
  kind: 'prose',
  start: /=(?=[a-zA-Z])(?<=^([ \t]{0,200})=)(\w+)[ \t]*([\w-]*)/,
  read(opening, reader) {
    const { 1: indent, 2: directive, 3: name, index } = opening;
    const { text } = reader;
    if (directive === 'begin') return readDelimitedBlock(text, endOf(opening), name);
    if (directive === 'finish' || directive === 'END') return { to: text.length };
    // Old tests in Raku have Perl's Pod, which shows in a `=cut` further down.
    const lastCut = getOrAdd(lastCuts, reader, () => text.lastIndexOf('\n=cut') + 1);
    if (lastCut > 0 && lastCut >= index) return indent === '' ? readPod5(text, index) : undefined;
    return { to: matchAt(PARAGRAPH_END, text, index)?.index ?? text.length };
  },
};
