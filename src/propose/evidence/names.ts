import { addTo } from '../../collections.ts';
import { placeOfExtent } from '../../match/verdict.ts';
import { bareName } from '../../search/titles.ts';
import { namesInTitle, type SectionPlace } from '../../search/topics.ts';
import { spacedOut, tellingWords, wordsIn } from '../../search/words.ts';
import type { Document } from '../../spec/document.ts';
import { declaredIds, type DeclaredId, type IdKind } from '../../spec/ids.ts';
import { plainBlock } from '../../spec/plain.ts';
import { shorten } from '../../text/strings.ts';
import type { Evidence } from './evidence.ts';
import type { Sayings } from './sayings.ts';

/** What a spec calls one of its places. */
interface Name {
  text: string;
  kind: IdKind | 'term';
  place: SectionPlace;
}

const CALLED: Partial<Record<Name['kind'], string>> = { title: 'heading', term: 'term', bold: 'term' };
const SHOWN_LENGTH = 60;
/** Words, and the signs that are no punctuation, since `infix:<+>` is not `infix:<*>`. */
const PART = /[\p{L}\p{N}]+|[^\s\p{L}\p{N}_.,:;'"`()-]+/gu;
const SECTION_NUMBER = /^\d+\.[\d.]* +/;
/** As in `[REQ-12] locks the account` and `REQ-12: locks the account`. */
const LABEL = /(?<=\[)[^\s[\]]*\d[^\s[\]]*(?=\])|^[A-Z][\w.-]*\d[a-z]?(?=: )/g;
const KINDS_OF_LABEL: Name['kind'][] = ['bracket', 'bold', 'rule'];
const WORD_WITH_NUMBER = /^\p{L}\S*\d\w*$/u;
/** A name may start with one word of an id by chance. */
const FEWEST_PARTS_OF_ID = 2;

/** `retry_limit` and `RetryLimit` are `2.1 Retry limit`. */
function partsOf(name: string): string[] {
  return spacedOut(name.replace(SECTION_NUMBER, '')).toLowerCase().match(PART) ?? [];
}

const exactKey = (name: string): string => partsOf(name).join(' ');

/** `Retry limits` and `The limit on retry` are its namesakes. */
function looseKey(name: string): string {
  const words = tellingWords(wordsIn(exactKey(name)));
  return words.toSorted().join(' ');
}

/** A heading's anchor that is made of its words is no name of its own. */
function isSlug({ id, kind, node, section }: DeclaredId): boolean {
  const lettersOf = (text: string): string => text.toLowerCase().replace(/\P{L}/gu, '');
  return kind === 'anchor' && node.type === 'heading' && lettersOf(id) === lettersOf(section.title);
}

function namesIn(document: Document): Name[] {
  const ids = declaredIds(document)
    .filter((declared) => !isSlug(declared))
    .map((declared): Name => {
      const { id: text, kind, section } = declared;
      return { text, kind, place: { document, section, paragraph: placeOfExtent(document, declared).paragraph } };
    });
  const terms = document.sections.flatMap((section) =>
    section.paragraphs.flatMap((paragraph): Name | [] => {
      const { node } = paragraph;
      if (node.type !== 'term') return [];
      return { text: plainBlock(document, node), kind: 'term', place: { document, section, paragraph } };
    }),
  );
  return [...ids, ...terms];
}

/** The headings, list terms and ids of all the specs. */
export class Names {
  private readonly byLooseKey = new Map<string, Name[]>();
  /** The exact keys of the rules' ids, each with whether it is the start of another. */
  private readonly rules = new Map<string, boolean>();

  constructor(documents: Document[]) {
    const names = documents.flatMap(namesIn);
    for (const name of names)
      for (const key of new Set(namesInTitle(name.text).map(looseKey))) addTo(this.byLooseKey, key, name);
    this.byLooseKey.delete('');

    const rules = names.filter(({ kind }) => kind === 'rule').map(({ text }) => partsOf(text));
    const starts = new Set(rules.flatMap(startsOf));
    for (const id of rules.map((parts) => parts.join(' '))) this.rules.set(id, starts.has(id));
  }

  namedBy({ name = '', descriptions, heading = '', script = '', text }: Sayings): Evidence[] {
    // A script is one test to its runner, but a part of it may be about anything.
    const byScript = this.placesCalled(script, "the test uses its script's name, which is");
    const usesScriptName = byScript.length > 0 && ` ${exactKey(text)} `.includes(` ${exactKey(script)} `);
    const byName = this.placesCalled(name, "the test's name is");
    return [
      ...(byName.length > 0 ? byName : this.ruleAtStartOf(name)),
      ...(name.match(LABEL) ?? []).flatMap((label) => this.placesCalled(label, "the test's name has")),
      ...[...descriptions, heading].flatMap((one) => this.placesCalled(one, "the test's description is")),
      ...(usesScriptName ? byScript : []),
    ];
  }

  /** The places that have a test's whole name for theirs. */
  placesOfName(name: string): SectionPlace[] {
    return this.placesCalled(name, '').map(({ place }) => place);
  }

  /** The several tests of a rule cannot all have its id for a name, so they go on with their case. */
  private ruleAtStartOf(name: string): Evidence[] {
    const id = startsOf(partsOf(name)).findLast((start) => this.rules.has(start));
    if (id === undefined) return [];
    const evidence = this.placesCalled(id, "the test's name starts with");
    return this.rules.get(id) ? evidence.map((one) => ({ ...one, doubt: 'other ids start so too' })) : evidence;
  }

  /** `says` is how a reason starts. */
  private placesCalled(said: string, says: string): Evidence[] {
    const namesakes = this.byLooseKey.get(looseKey(said));
    if (!namesakes) return [];
    const key = exactKey(said);
    const count = new Set(namesakes.map(({ place }) => place.paragraph ?? place.section)).size;
    const doubt = count > 1 ? `${count} places have that name` : undefined;
    const same = namesakes.filter(({ text }) => exactKey(text) === key || exactKey(bareName(text)) === key);
    return same.map(({ text, kind, place }) => {
      const isLabel = KINDS_OF_LABEL.includes(kind) && WORD_WITH_NUMBER.test(text);
      const reason = `${says} the ${CALLED[kind] ?? 'id'} "${shorten(text, SHOWN_LENGTH)}"`;
      return { kind: isLabel ? 'label' : 'name', place, name: bareName(text), reason, doubt };
    });
  }
}

/** The exact keys of the ids that some parts could start with, shortest first. */
function startsOf(parts: string[]): string[] {
  return parts.map((_, count) => parts.slice(0, count).join(' ')).slice(FEWEST_PARTS_OF_ID);
}
