/** The same for any two titles that match, exactly or tolerantly. Undefined where that is not plain to see. */
function roughKey(title: string): string | undefined {
  return /[ELXZ]<|[^ -~\s]/.test(title)
    ? undefined
    : title.replace(/[A-Z]<|[^a-zA-Z\d]+/g, '').toLowerCase() || undefined;
}

/** A quick test that passes every heading which a link to one of these titles can mean, and few others. */
export function mayBeOneOf(titles: string[]): (heading: string) => boolean {
  const wanted = new Set(titles.map(roughKey));
  if (wanted.has(undefined)) return () => true;
  wanted.add(undefined);
  return (heading) => wanted.has(roughKey(heading));
}
