type Pattern = Pick<RegExp, 'source' | 'flags'>;

type SearchPassage = [anchor: string, text: string, lead?: string, ids?: string[]];

interface SearchData {
  spots: [page: string, place: string, title: string, passages: SearchPassage[]][];
  files: [href: string, label: string][];
}

interface SearchHit {
  href: string;
  place: string;
  title: string;
  /** The text around the first match, which is its middle part. */
  excerpt: [string, string, string];
  /** For the words to mark on its page. */
  pattern?: Pattern;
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
  smartlinksGroups: Record<string, string>;
  smartlinksGroupAnchors: [group: string, anchors: string[]][];
  smartlinksSearchData: SearchData;
  smartlinksSearch: (query: string, limit: number) => Promise<{ hits: SearchHit[]; total: number }>;
  smartlinksGrammars?: Record<string, import('shiki/core').LanguageRegistration[]>;
  smartlinksHighlight?: (code: HTMLElement, language: string) => Promise<void>;
}
