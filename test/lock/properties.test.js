import fc from 'fast-check';
import { compareWithLock } from '../../src/lock/compare.ts';
import { parseEntries, printEntries } from '../../src/lock/format.ts';
import { Lock } from '../../src/lock/lock.ts';
import { withAccepted } from '../../src/lock/update.ts';
import { scanLinks } from '../../src/syntax/scan.ts';
import { FUZZ, matcherFor } from '../support/documents.js';

// A spec is made as a model, edited there, and written in each format. So the model says which links must fail.

const WORDS = ['peer', 'MUST', 'not', 'wait', 'frame', 'sends', 'twice', 'non-empty', "can't", '"open"', '42', 'until'];

const sentence = fc.array(fc.constantFrom(...WORDS), { minLength: 3, maxLength: 25 });
const block = fc.record({ lead: sentence, items: fc.array(sentence, { maxLength: 3 }) });
const spec = fc.array(fc.array(block, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
const style = fc.record({
  width: fc.integer({ min: 64, max: 72 }),
  emphasised: fc.subarray(WORDS),
  isTypeset: fc.boolean(),
  isReversed: fc.boolean(),
});
const edit = fc.record({ passage: fc.nat(), word: fc.nat(), how: fc.constantFrom('add', 'drop', 'alter', 'strike') });

function filled(words, width, first = '', rest = first) {
  const lines = [first + words[0]];
  for (const word of words.slice(1)) {
    if (lines.at(-1).length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(rest + word);
  }
  return lines.join('\n');
}

const MARKDOWN = {
  file: 'Spec.md',
  heading: (title, depth) => `${'#'.repeat(depth)} ${title}`,
  paragraph: filled,
  list: (items, width) => items.map((words) => filled(words, width, '- ', '  ')).join('\n'),
  emphasis: (word) => `**${word}**`,
  struck: (word) => `~~${word}~~`,
};
const POD = {
  file: 'Spec.pod',
  heading: (title, depth) => `=head${depth} ${title}`,
  paragraph: filled,
  list: (items, width) =>
    ['=over', ...items.map((words) => `=item *\n\n${filled(words, width)}`), '=back'].join('\n\n'),
  emphasis: (word) => `B<${word}>`,
};
const HTML_IN_MARKDOWN = {
  ...MARKDOWN,
  paragraph: (words, width) => `<p>\n${filled(words, width)}\n</p>`,
  list: (items, width) => `<ul>\n${items.map((words) => `<li>${filled(words, width)}</li>`).join('\n')}\n</ul>`,
  emphasis: (word) => `<em>${word}</em>`,
  struck: (word) => `<del>${word}</del>`,
};
const FORMATS = {
  Markdown: MARKDOWN,
  MDX: { ...MARKDOWN, file: 'Spec.mdx' },
  'HTML in Markdown': HTML_IN_MARKDOWN,
  HTML: {
    ...HTML_IN_MARKDOWN,
    file: 'Spec.html',
    heading: (title, depth) => `<h${depth + 1}>${title}</h${depth + 1}>`,
    whole: (text) => `<!doctype html>\n<title>Spec</title>\n${text}`,
  },
  'Pod 5': POD,
  'Pod 6': {
    ...POD,
    file: 'Spec.rakudoc',
    list: (items, width) => items.map((words) => filled(words, width, '=item ', '')).join('\n\n'),
    struck: (word) => `O<${word}>`,
    whole: (text) => `=begin pod\n\n${text}\n=end pod\n`,
  },
  RFC: {
    file: 'Spec.txt',
    heading: (title, depth, number) => `${number}.${depth === 1 ? '' : '1.'}  ${title}`,
    paragraph: (words, width) => filled(words, width, '   '),
    list: (items, width) => items.map((words) => filled(words, width, '   o  ', '      ')).join('\n\n'),
    emphasis: (word) => word,
    whole: (text) => `Network Working Group\nRequest for Comments: 9999\n\n          A Protocol\n\n${text}`,
  },
};

/** Each paragraph and item, with a name that no edit touches, and the passages that a link to it stands for. */
function passagesOf(sections) {
  return sections.flatMap((blocks, section) =>
    blocks.flatMap(({ lead, items }, index) => {
      const name = `Rule${section}x${index}`;
      const names = items.map((_, item) => `${name}x${item}`);
      return [
        { section, name, words: lead, needs: [name, ...names] },
        ...items.map((words, item) => ({ section, name: names[item], words, needs: [name, names[item]] })),
      ];
    }),
  );
}

function write(format, sections, { width, emphasised, isTypeset, isReversed }, hasSubheadings) {
  const typeset = (word) =>
    word
      .replace('-', '\u2011')
      .replace("'", '’')
      .replace(/"(.*)"/, '“$1”');
  const styled = (word) => {
    const shown = isTypeset ? typeset(word) : word;
    return emphasised.includes(word) ? format.emphasis(shown) : shown;
  };
  const wordsOf = (name, words) => [name, ...words.map(styled), 'ends.'];
  const order = isReversed ? [...sections.keys()].reverse() : [...sections.keys()];
  const blocks = order.flatMap((section, position) => [
    format.heading(`Part${section}`, 1, position + 1),
    ...sections[section].flatMap(({ lead, items }, index) => {
      const name = `Rule${section}x${index}`;
      const list = items.map((words, item) => wordsOf(`${name}x${item}`, words));
      const isBelowSubheading = hasSubheadings && index === sections[section].length - 1;
      return [
        ...(isBelowSubheading ? [format.heading(`Detail${section}`, 2, position + 1)] : []),
        format.paragraph(wordsOf(name, lead), width),
        ...(list.length > 0 ? [format.list(list, width)] : []),
      ];
    }),
  ]);
  const text = `${blocks.join('\n\n')}\n`;
  return format.whole?.(text) ?? text;
}

async function verdictsOn(format, text, targets) {
  const matcher = await matcherFor({ [format.file]: text });
  const { links } = scanLinks('a.t', targets.map(({ link }) => `# L<Spec/${link}>\nok 1;\n`).join(''));
  const verdicts = links.map((link) => matcher.verdictOn(link));
  expect(verdicts.filter(({ place }) => !place)).toEqual([]);
  return { verdicts, matcher };
}

/** Accepts one text, takes the lock through its file's form, and gives the links that another text fails. */
async function failing(format, before, after, targets) {
  const empty = new Lock(new Map(), '/', (file) => `/${file}`);
  const { verdicts, matcher } = await verdictsOn(format, before, targets);
  const accepted = withAccepted(empty, verdicts, new Set(verdicts.map(({ link }) => link)), matcher.documents);
  const lock = empty.with(parseEntries(printEntries(accepted.entries)));
  const later = await verdictsOn(format, after, targets);
  const unaccepted = compareWithLock(lock, later.verdicts, later.matcher);
  expect([...unaccepted.values()].every((one) => one.before)).toBe(true);
  return targets.filter((_, index) => unaccepted.has(later.verdicts[index].link));
}

function sectionTargets(sections) {
  const passages = passagesOf(sections);
  const needsOf = (section) => passages.filter((one) => one.section === section).map(({ name }) => name);
  return [...sections.keys()].map((section) => ({ link: `Part${section}`, needs: needsOf(section) }));
}

function allTargets(sections) {
  const ofPassages = passagesOf(sections).map(({ section, name, needs }) => ({
    link: `Part${section}/${name}`,
    needs,
  }));
  return [...ofPassages, ...sectionTargets(sections)];
}

/** Gives the name of the passage that it changed. */
function applyEdit(format, sections, { passage, word, how }) {
  const passages = passagesOf(sections);
  const { name, words } = passages[passage % passages.length];
  const at = word % words.length;
  if (how === 'add') words.splice(at, 0, 'never');
  else if (how === 'drop') words.splice(at, 1);
  else words[at] = how === 'strike' && format.struck ? format.struck(words[at]) : `${words[at]}s`;
  return name;
}

const RUNS = { ...FUZZ, numRuns: Math.ceil(FUZZ.numRuns / 20) };

describe.each(Object.entries(FORMATS))('in %s', (_, format) => {
  test('an edit fails the links that need its passage, and no others, however the text is laid out', () =>
    fc.assert(
      fc.asyncProperty(spec, style, style, edit, async (sections, before, after, change) => {
        const edited = structuredClone(sections);
        const name = applyEdit(format, edited, change);
        const targets = allTargets(sections);
        const failed = await failing(format, write(format, sections, before), write(format, edited, after), targets);
        expect(failed).toEqual(targets.filter(({ needs }) => needs.includes(name)));
      }),
      RUNS,
    ));

  test('a subheading within a section fails no link to the section', () =>
    fc.assert(
      fc.asyncProperty(spec, style, style, async (sections, before, after) => {
        const texts = [write(format, sections, before), write(format, sections, after, true)];
        expect(await failing(format, ...texts, sectionTargets(sections))).toEqual([]);
      }),
      RUNS,
    ));
});

test('any words come back from the file as they went in', () => {
  const line = fc
    .string({ unit: fc.constantFrom(...'a|#<>=" \\L待'), minLength: 1 })
    .filter((text) => text === text.trim());
  const passage = fc.oneof(
    fc.record({ text: fc.array(line, { minLength: 1 }).map((lines) => lines.join('\n')) }, { noNullPrototype: true }),
    fc.record({ text: line, isHeading: fc.constant(true) }, { noNullPrototype: true }),
  );
  fc.assert(
    fc.property(fc.uniqueArray(fc.tuple(line, fc.array(passage)), { selector: ([name]) => name }), (rules) => {
      const entries = new Map(rules.map(([name, passages]) => [`L<${name}>`, { passages, hadTwin: false }]));
      expect(parseEntries(printEntries(entries))).toEqual(entries);
    }),
    FUZZ,
  );
});
