/** An entry of a book's summary or a site's navigation. */
export interface Listed {
  path: string;
  title?: string;
  depth: number;
}
