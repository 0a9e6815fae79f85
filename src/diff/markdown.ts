import { printable } from '../text/printable.ts';
import { shorten, squeeze } from '../text/strings.ts';
import { splitDiff } from '../text/word-diff.ts';
import { coverageRows, NOTHING_CHANGED, partsOf, rangeOf, type Item, type Part } from './outline.ts';
import type { DiffReport } from './report.ts';

/** What GitHub takes for a comment. Bytes are counted, so it holds however a host counts characters. */
const MOST_BYTES = 65_536;
/** Room for a part's heading, and for the line that counts what it leaves out. */
const FRAME_OF_PART = 200;
const LONGEST_TEXT = 1200;
const LONGEST_NAME = 200;
const MOST_DETAILS = 10;

/** Whatever could start markup, a mention, a reference to an issue, an emoji, a formula or a link. */
const MARKUP = /[\\`*_~[\]<>&|#$!%^{}]|^[-+=]|(?<=www)\.|(?<=^\d+)[.)]/g;
const MENTION = /[@:](?=[\w/])|#(?=\d)/g;
const WORD_JOINER = '&#8288;';
const TAGS = { removed: 'del', added: 'ins' };

function asText(text: string): string {
  const escaped = printable(text).replace(MARKUP, '\\$&');
  // Hosts find mentions after the Markdown is rendered, so no escape stops them.
  return escaped.replace(MENTION, `$&${WORD_JOINER}`);
}

function asCode(text: string): string {
  const code = printable(shorten(squeeze(text), LONGEST_NAME));
  const longest = Math.max(0, ...(code.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longest + 1);
  return longest > 0 ? `${fence} ${code} ${fence}` : fence + code + fence;
}

/** Removed words are struck out, and added ones underlined. */
function asDiff(diff: string): string {
  let shown = '';
  let room = LONGEST_TEXT;
  for (const { text, mark } of splitDiff(diff)) {
    if (room <= 0) return `${shown} …`;
    const words = asText(shorten(text, room));
    shown += mark ? `<${TAGS[mark]}>${words}</${TAGS[mark]}>` : words;
    room -= text.length;
  }
  return shown;
}

function detailLine({ label, entries }: Item['details'][number]): string {
  const more = entries.length > MOST_DETAILS ? ` and ${entries.length - MOST_DETAILS} more` : '';
  return `${label} ${entries.slice(0, MOST_DETAILS).map(asCode).join(', ')}${more}`;
}

function itemText({ place, note, title, text = '', isDiff, details }: Item): string {
  const head = [asCode(place), note, title && asText(shorten(squeeze(title), LONGEST_NAME))].filter(Boolean).join(' ');
  const words = isDiff ? asDiff(text) : asText(shorten(squeeze(text), LONGEST_TEXT));
  const lines = [`- ${head}`, ...(words ? [`  > ${words}`] : []), ...details.map((one) => `\n  ${detailLine(one)}`)];
  return `${lines.join('\n')}\n`;
}

/** The parts take turns, so that a flood of one kind hides no other. */
function fitted(parts: Part[], bytes: number): string[][] {
  const shown = parts.map((): string[] => []);
  let room = bytes;
  let open = [...parts.keys()];
  while (open.length > 0) {
    open = open.filter((index) => {
      const item = parts[index].items.at(shown[index].length);
      const text = item && itemText(item);
      if (text === undefined || Buffer.byteLength(text) > room) return false;
      shown[index].push(text);
      room -= Buffer.byteLength(text);
      return true;
    });
  }
  return shown;
}

function partText({ title, items }: Part, shown: string[]): string {
  const leftOut = items.length - shown.length;
  const rest = leftOut > 0 ? `\n… and ${leftOut} more, which \`smartlinks diff\` lists as text or JSON.\n` : '';
  return `### ${title}: ${items.length}\n\n${shown.join('')}${rest}\n`;
}

/** A report for a pull request. */
export function diffMarkdown(report: DiffReport): string {
  const rows = [['', 'before', 'after'], ['---', '---:', '---:'], ...coverageRows(report)];
  const table = rows.map((cells) => `| ${cells.join(' | ')} |\n`).join('');
  const head = `## Specs and tests, from ${asText(shorten(rangeOf(report), LONGEST_NAME))}\n\n${table}\n`;
  const parts = partsOf(report);
  if (parts.length === 0) return `${head}${NOTHING_CHANGED}\n`;
  const shown = fitted(parts, MOST_BYTES - Buffer.byteLength(head) - FRAME_OF_PART * parts.length);
  return head + parts.map((part, index) => partText(part, shown[index])).join('');
}
