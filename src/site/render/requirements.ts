import type { PhrasingContent } from 'mdast';
import type { Requirement } from '../../requirements/requirements.ts';
import type { Ids } from '../../match/anchors.ts';
import { textOf } from '../../spec/tree.ts';
import { requirementAnchor } from '../addresses.ts';
import { h, type Child } from '../hast.ts';
import { requirementId } from '../requirement-places.ts';
import type { Site } from '../site.ts';
import { STATE_NAMES } from '../widgets.ts';

/** Cuts inline content at some offsets of its text. An element is never cut, and goes with the part where it starts. */
function cutAt(phrasing: PhrasingContent[], offsets: number[]): PhrasingContent[][] {
  const parts: PhrasingContent[][] = [[], ...offsets.map(() => [])];
  let [at, part] = [0, 0];
  for (let node of phrasing) {
    const end = at + textOf([node]).length;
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

/** A paragraph's content, with each requirement marked by its state. */
export function withRequirements(
  phrasing: PhrasingContent[],
  requirements: Requirement[],
  rendering: { site: Site; ids: Ids; all(nodes: PhrasingContent[]): Child[] },
): Child[] {
  return cutAt(
    phrasing,
    requirements.flatMap(({ from, to }) => [from, to]),
  ).map((part, index) => {
    if (index % 2 === 0) return rendering.all(part);
    const requirement = requirements[index >> 1];
    const { level, state } = requirement;
    const properties = {
      class: `sl-requirement sl-${state}`,
      id: requirementAnchor(rendering.site, requirement),
      title: `${level}: ${STATE_NAMES[state]}`,
    };
    return h(
      'span',
      properties,
      h('span', { id: rendering.ids.claim(requirementId(requirement)) }, rendering.all(part)),
    );
  });
}
