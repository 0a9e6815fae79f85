import { countOf, lineEndAt } from '../../input/text.ts';

/** The same for any two titles that match, exactly or tolerantly. Undefined where that is not plain to see. */
function roughKey(title: string): string | undefined {
  return /[ELXZ]<|[^ -~\s]/.test(title)
    ? undefined
    : title.replace(/[A-Z]<|[^a-zA-Z\d]/g, '').toLowerCase() || undefined;
}

/** The text with the bodies of all other sections left blank, so that the parser spends nothing on them. */
export function keepOnlySections(text: string, titles: Iterable<string>): string {
  const wanted = new Set([...titles].map(roughKey));
  if (wanted.has(undefined)) return text;
  const parts: string[] = [];
  let kept = 0;
  let region = -1;
  const nextRegion = /\n=(?:begin|end)\b/g;
  for (let at = text.indexOf('\n=head'), next; at >= 0; at = next) {
    const from = lineEndAt(text, at + 1);
    next = text.indexOf('\n=head', from);
    const to = next < 0 ? text.length : next;
    if (region < from) {
      nextRegion.lastIndex = from;
      region = nextRegion.exec(text)?.index ?? Infinity;
    }
    const key = roughKey(/^=head\d+(.*)/.exec(text.slice(at + 1, from))?.[1] ?? '');
    // A region can hide the headings after it, so its marks stay.
    if (key === undefined || wanted.has(key) || region < to) continue;
    parts.push(text.slice(kept, from), '\n'.repeat(countOf('\n', text, from, to)));
    kept = to;
  }
  return parts.join('') + text.slice(kept);
}
