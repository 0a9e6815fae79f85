import type { PageNames } from '../site.ts';
import { hrefFrom } from '../urls.ts';

/** The most urgent first. */
export const LIST_IDS = ['failing', 'changed', 'broken', 'unsure', 'untested'] as const;
export type ListId = (typeof LIST_IDS)[number];

export function listPageName(folder: string, id: ListId, number = 1): string {
  return number === 1 ? `${folder}/${id}.html` : `${folder}/${id}-${number}.html`;
}

/** The first page of a list has the anchor of every group, so this address holds however long the list grows. */
export function listHref(from: string, { lists }: PageNames, id: ListId, anchor?: string): string {
  return hrefFrom(from, listPageName(lists, id), anchor);
}
