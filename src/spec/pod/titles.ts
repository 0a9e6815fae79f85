export type WantsSection = (heading: string) => boolean;

const UNCLEAR = /[^BCI\W]<|[^ -~\s]/;
const NO_PART_OF_KEY = /[BCI]<|[^a-zA-Z\d]+/g;

/** The same for any two titles that match, exactly or tolerantly. Undefined where that is not plain to see. */
function roughKey(title: string): string | undefined {
  return UNCLEAR.test(title) ? undefined : title.replace(NO_PART_OF_KEY, '').toLowerCase() || undefined;
}

/** A quick test that passes every heading which a link to one of these titles can mean, and few others. */
export function mayBeOneOf(titles: string[]): WantsSection {
  const written = new Set(titles);
  const wanted = new Set(titles.map(roughKey));
  if (wanted.has(undefined)) return () => true;
  wanted.add(undefined);
  return (heading) => written.has(heading) || wanted.has(roughKey(heading));
}
