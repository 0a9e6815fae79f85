import type { DocumentCoverage } from '../../coverage/coverage.ts';
import { h, linkOrText, type Child } from '../hast.ts';
import { documentAnchor } from '../lists/list.ts';
import { listHref } from '../lists/names.ts';
import { standingOfDocument } from '../shown-results.ts';
import { changedPlacesByDocument } from '../shown-state.ts';
import type { Site } from '../site.ts';
import { badges } from '../widgets.ts';

/** The failures of links that name no section of the document are listed under no rule. */
function failingAnchor({ document, results, bySection }: DocumentCoverage): string {
  const hasOwnGroup = results.failed > 0 || bySection.some(({ failingUnlinked }) => failingUnlinked.length > 0);
  return hasOwnGroup ? documentAnchor(document) : 'elsewhere';
}

/** A document's results and changed rules, for its summary and its row on the overview. */
export function documentBadges(site: Site, page: string, covered: DocumentCoverage): Child {
  const { document } = covered;
  const standing = standingOfDocument(site, covered);
  const hasFailures = standing.results.failed > 0;
  const toFailing = hasFailures ? listHref(page, site.pages, 'failing', failingAnchor(covered)) : undefined;
  const changed = changedPlacesByDocument(site).get(document);
  const toChanged = changed && listHref(page, site.pages, 'changed', documentAnchor(document));
  return [
    linkOrText(toFailing, badges(standing)),
    changed && [' ', h('a', { class: 'sl-badge sl-is-failed', href: toChanged }, `≠ ${changed.length} changed`)],
  ];
}
