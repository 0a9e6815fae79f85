import { CompletionItemKind, type CompletionItem, type Position } from 'vscode-languageserver';
import { languageOf } from '../language/languages.ts';
import { anchorsOf } from '../match/anchors.ts';
import type { Matcher } from '../match/match.ts';
import { LinkWriter, resolvesTo, spellingOf } from '../match/write-link.ts';
import type { Suggestion } from '../repair/suggest.ts';
import { nameOf } from '../spec/catalog.ts';
import { documentTitle, plainParagraph, plainTitle } from '../spec/plain.ts';
import { parseAddress, splitBody } from '../syntax/smartlink/address.ts';
import { commentOpenedBefore } from '../syntax/smartlink/comment.ts';
import { findExtent } from '../syntax/smartlink/extent.ts';
import { bodyOf, printLink, withAnchor } from '../syntax/smartlink/print.ts';
import { shorten } from '../text/strings.ts';

/** A link that is being typed. */
export interface Typed {
  /** Its parts so far: a document, then a section or anchor, then keyphrases. */
  parts: string[];
  isAnchored: boolean;
  /** The columns of its `L<`, of the cursor, and after the `>` that an editor may have added. */
  start: number;
  position: Position;
  end: number;
}

export function typedAt(file: string, text: string, position: Position): Typed | undefined {
  const line = text.split('\n', position.line + 1)[position.line] ?? '';
  const before = line.slice(0, position.character);
  const language = languageOf(file, text);
  const isInComment = (at: number): boolean =>
    commentOpenedBefore(line, at, language) !== undefined || /^\s*(?:\*|"""|''')\s*$/.test(line.slice(0, at));
  const start = [...before.matchAll(/L</g)].find(({ index }) => isInComment(index))?.index;
  if (start === undefined || findExtent(before.slice(start))?.sure) return undefined;
  const body = before.slice(start + 2);
  const isAnchored = /^[^/]+#(?:[^/]*$|[^/]+\/)/.test(body);
  const parts = isAnchored && body.endsWith('#') ? [body.slice(0, -1), ''] : splitBody(body);
  return {
    parts,
    isAnchored,
    start,
    position,
    end: position.character + (/^"?>/.exec(line.slice(position.character))?.[0].length ?? 0),
  };
}

type Offer = Omit<CompletionItem, 'textEdit'> & { text: string; closes?: boolean };

function paragraphOffers(matcher: Matcher, { parts: [name, title], isAnchored }: Typed): Offer[] {
  const opening = isAnchored ? [withAnchor(name, title)] : [name, title];
  const { document, section } = matcher.resolve(parseAddress(opening.join('/'))).place ?? {};
  const writer = new LinkWriter(matcher);
  return (section?.paragraphs ?? []).flatMap((paragraph) => {
    const place = { document: document!, section, paragraph };
    const parts = splitBody(bodyOf((paragraph.node.type !== 'directive' && writer.linkTo(place)) || 'L<>'));
    // A rule's id is its keyphrase.
    const pattern = parts[2] ?? parts[1];
    if (!pattern || !resolvesTo(matcher, printLink(...opening, pattern), place)) return [];
    const words = plainParagraph(document!, paragraph);
    return {
      label: shorten(words, 70),
      kind: CompletionItemKind.Text,
      filterText: `"${words.slice(0, 300)}`,
      documentation: words,
      text: pattern,
      closes: true,
    };
  });
}

function offersFor(matcher: Matcher, typed: Typed): Offer[] {
  const { parts, isAnchored } = typed;
  if (parts.length === 1)
    return matcher.documents.map((document) => ({
      label: nameOf(document),
      kind: CompletionItemKind.File,
      detail: documentTitle(document),
      text: nameOf(document),
    }));
  if (parts.length === 3) return paragraphOffers(matcher, typed);
  return matcher.names.find(parts[0].trim()).entries.flatMap((document): Offer[] => {
    if (isAnchored)
      return [...anchorsOf(document).nodes.keys()].map((id) => ({
        label: id,
        kind: CompletionItemKind.Reference,
        text: id,
      }));
    return document.sections.flatMap((section) => {
      const text = section.title && spellingOf(parts[0], section.title);
      const words = plainTitle(document, section);
      return text
        ? {
            label: section.title,
            kind: CompletionItemKind.Module,
            detail: words === section.title ? undefined : words,
            filterText: `${text} ${words}`,
            text,
          }
        : [];
    });
  });
}

/** The proposals for the test come first, as whole links, and then what can stand in the part that is being typed. */
export function completionsAt(matcher: Matcher, typed: Typed, proposed: Suggestion[]): CompletionItem[] {
  const { parts, start, position, end } = typed;
  const at = (character: number): Position => ({ line: position.line, character });
  const proposals = proposed.map(({ link, reason, excerpt }): CompletionItem => ({
    label: bodyOf(link),
    kind: CompletionItemKind.Reference,
    detail: `proposed: ${reason}`,
    documentation: excerpt,
    textEdit: { range: { start: at(start + 2), end: at(end) }, newText: link.slice(2) },
  }));
  const own = offersFor(matcher, typed).map(({ text, closes, ...item }): CompletionItem => ({
    ...item,
    textEdit: {
      range: { start: at(position.character - parts.at(-1)!.length), end: closes ? at(end) : position },
      newText: closes ? `${text}>` : text,
    },
  }));
  return [...proposals, ...own].map((item, index) => ({ ...item, sortText: String(index).padStart(6, '0') }));
}
