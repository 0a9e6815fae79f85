import type { Mention } from '../style.ts';
import { hitsIn, type Hit, type TestText } from '../test-text.ts';

const PREFIX = String.raw`(?<![\w.\x60])(?<prefix>[a-z][a-z\d]*)`;
const VERB = String.raw`(?:(?<verb>verify|impl|depends|related) +)?`;
const ID = String.raw`(?<id>\w[\w.-]*)(?:\+(?<version>\d+))?`;
const REFERENCE = new RegExp(String.raw`${PREFIX}\[${VERB}${ID}\]`, 'g');

function mentionOf({ from, to, groups: { prefix = '', verb, id = '', version = '1' } }: Hit): Mention {
  return {
    from,
    to,
    id,
    origin: { by: 'prefix', name: prefix },
    version: Number(version),
    kind: verb === 'verify' ? 'test' : 'implementation',
    // With no verb it may be an index, as in `rows[last]`.
    isTentative: verb === undefined,
  };
}

export function findTraceyIds(test: TestText): Mention[] {
  return hitsIn(test.comments(), REFERENCE).map(mentionOf);
}
