interface SearchHit {
  href: string;
  place: string;
  title: string;
  /** The text around the first match, which is its middle part. */
  excerpt: [string, string, string];
}

interface ListedDocument {
  href: string;
  title: string;
  /** Its name in links, unless the title has that. */
  name?: string;
  depth: number;
}

/** What the scripts that load late hand to the page's own. */
interface Window {
  smartlinksDocuments: ListedDocument[];
  smartlinksSearchData?: [href: string, place: string, title: string, text: string][];
  smartlinksSearch?: (query: string) => Promise<SearchHit[]>;
  smartlinksGrammars?: Record<string, import('shiki/core').LanguageRegistration[]>;
  smartlinksHighlight?: (code: HTMLElement, language: string) => Promise<void>;
}
