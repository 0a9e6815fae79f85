// A filter's value lives in the URL's query, so that it can be shared, and is right after Back.

const filters = new Map<string, { apply: (value: string) => void; value?: string }>();

/** Brings the page in line with its URL. */
export function applyFilters(): void {
  const query = new URLSearchParams(location.search);
  for (const [name, filter] of filters) {
    const value = query.get(name) ?? '';
    if (value !== filter.value) filter.apply(value);
    filter.value = value;
  }
}

/** `apply` hides what does not fit, by the `hidden` attribute, and sets the control. No filter is the value ''. */
export function addFilter(name: string, apply: (value: string) => void): void {
  filters.set(name, { apply });
}

export function setFilter(name: string, value: string): void {
  const url = new URL(location.href);
  if (value === '') url.searchParams.delete(name);
  else url.searchParams.set(name, value);
  history.replaceState(history.state, '', url);
  applyFilters();
}

export function clearFilters(): void {
  for (const name of filters.keys()) setFilter(name, '');
}
