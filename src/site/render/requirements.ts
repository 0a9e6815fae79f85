import type { PhrasingContent } from 'mdast';
import type { Requirement } from '../../requirements/requirements.ts';
import type { Ids } from '../../match/anchors.ts';
import type { LinkWriter } from '../../match/write-link.ts';
import { quotedSentences } from '../../requirements/quoted.ts';
import { statedOf } from '../../spec/stated.ts';
import { textOf } from '../../spec/tree.ts';
import { requirementAnchor } from '../addresses.ts';
import { h, type Child } from '../hast.ts';
import { requirementId } from '../requirement-places.ts';
import { shownState } from '../shown-state.ts';
import type { Site } from '../site.ts';
import { STATE_NAMES } from '../widgets.ts';

/** Cuts inline content at offsets of its stated text. An element is never cut, and goes with the part where it starts. */
function cutAt(phrasing: PhrasingContent[], offsets: number[]): PhrasingContent[][] {
  const parts: PhrasingContent[][] = [[], ...offsets.map(() => [])];
  let [at, part] = [0, 0];
  for (const [index, stated] of statedOf(phrasing).entries()) {
    let node = phrasing[index];
    const end = at + textOf([stated]).length;
    while (offsets[part] <= at) part++;
    for (; node.type === 'text' && offsets[part] < end; at = offsets[part++]) {
      parts[part].push({ type: 'text', value: node.value.slice(0, offsets[part] - at) });
      node = { type: 'text', value: node.value.slice(offsets[part] - at) };
    }
    parts[part].push(node);
    at = end;
  }
  return parts;
}

/** A link that credits this requirement, and no other of its paragraph. */
function linkToRequirement(requirement: Requirement, isAlone: boolean, writer: LinkWriter): string | undefined {
  const { place, node, from, text } = requirement;
  const { paragraph } = place;
  // A rule's id lasts when its words change.
  if (!paragraph || (isAlone && paragraph.block.data?.rules)) return writer.linkTo(place);
  return writer.linkQuoting(place, text, (pattern) => {
    const quoted = quotedSentences({ document: '', section: '', pattern }, place, paragraph);
    return quoted?.length === 1 && quoted[0].node === node && quoted[0].from === from;
  });
}

/** A paragraph's content, with each requirement marked by its state. */
export function withRequirements(
  phrasing: PhrasingContent[],
  requirements: Requirement[],
  rendering: { site: Site; ids: Ids; tools: { writer: LinkWriter }; all(nodes: PhrasingContent[]): Child[] },
): Child[] {
  return cutAt(
    phrasing,
    requirements.flatMap(({ from, to }) => [from, to]),
  ).map((part, index) => {
    if (index % 2 === 0) return rendering.all(part);
    const requirement = requirements[index >> 1];
    const { level, node } = requirement;
    const state = shownState(rendering.site, requirement);
    const isAlone = requirements.length === 1 && node.type !== 'tableCell';
    const properties = {
      class: `sl-requirement sl-${state}`,
      id: requirementAnchor(rendering.site, requirement),
      title: `${level}: ${STATE_NAMES[state]}`,
      // A heading has its button already.
      dataLink: node.type === 'heading' ? undefined : linkToRequirement(requirement, isAlone, rendering.tools.writer),
    };
    const formerAnchor = h('span', { id: rendering.ids.claim(requirementId(requirement)) }, rendering.all(part));
    return h('span', properties, formerAnchor);
  });
}
