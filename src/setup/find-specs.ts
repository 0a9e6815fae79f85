import { basename } from 'node:path';
import { listRoot } from '../project/find-specs.ts';
import { docsFolderIn } from '../site/order.ts';
import { CODE_EXTENSIONS, isPlainText, isPodFile, isSpecByItsText, isSpecFile, mayBeNoSpec } from '../spec/formats.ts';
import { extensionOf, prefixOf, tidyPath } from '../text/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';

/** Specs that a project may mean, and how that was told. */
export interface SpecChoice {
  paths: string[];
  sign: string;
  /** Whether the project itself says so. */
  isSure?: boolean;
}

const NO_SPEC =
  /^(?:change(?:s|[-_]?logs?)|history|news|release[-_ ]?notes|licen[cs]e|copying|notice|authors|maintainers|contribut(?:ing|ors)|code[-_]of[-_]conduct|security|governance|style[-_]guide|agents)(?:[-_](?:apache|mit|[a-z]{2}))?(?:\.\w+)?$/i;

/** A change log, a licence or a guide for contributors, or the folder of such a file. */
export function noSpecPart(relative: string): string | undefined {
  const names = relative.split('/');
  // A chapter on security or history is a spec, though a file of that name at the root is none.
  const at = names.findIndex(
    (name) => NO_SPEC.test(name) && !/^(?:[Ss]ecurity|[Hh]istory|[Nn]ews|[Nn]otice|[Aa]gents)\b/.test(name),
  );
  return at < 0 ? undefined : names.slice(0, at + 1).join('/');
}

/** Best first. */
export async function specChoices(workspace: Workspace): Promise<SpecChoice[]> {
  const textOf = async (file: string): Promise<string> =>
    (await workspace.read(file).catch(() => undefined))?.text ?? '';
  const choices: SpecChoice[] = [];
  const offer = async (folder: string, sign: string, isSure = false): Promise<void> => {
    if (workspace.kindOf(folder) !== 'folder' || choices.some(({ paths }) => paths.includes(folder))) return;
    for (const found of listRoot(workspace, { folder }, {})
      .files.filter(({ relative }) => !noSpecPart(relative))
      .slice(0, 50)) {
      const isCode = CODE_EXTENSIONS.includes(extensionOf(found.file));
      if (folder === 'lib' && !isPodFile(found.file)) continue;
      if (
        isCode
          ? /^=[a-z]/m.test(await textOf(found.file))
          : !mayBeNoSpec(found) || isSpecByItsText(found.file, await textOf(found.file))
      )
        return void choices.push({ paths: [folder], sign, isSure });
    }
  };

  for (const folder of ['.', 'book', 'docs', 'doc', 'guide', 'spec']) {
    const [book, site] = ['book.toml', 'mkdocs.yml'].map((name) => prefixOf(folder) + name);
    const below = (path: string): string => tidyPath(`${folder}/${path}`);
    if (workspace.kindOf(book))
      await offer(below(/^src\s*=\s*["'](.+)["']/m.exec(await textOf(book))?.[1] ?? 'src'), book, folder === '.');
    if (workspace.kindOf(site)) await offer(below(docsFolderIn(await textOf(site))), site, folder === '.');
  }
  for (const folder of ['specs', 'spec', 'specification', 'rfc', 'rfcs']) await offer(folder, 'its name', true);
  await offer('lib', 'the Pod in it');

  const top = workspace.list('.', { wants: isSpecFile, enters: () => false }).files.map(({ file }) => file);
  const prose = top.filter(
    (file) => !NO_SPEC.test(file) && !/^(?:readme\b|\.)/i.test(file) && !CODE_EXTENSIONS.includes(extensionOf(file)),
  );
  const name = basename(workspace.absolute('.')).toLowerCase();
  const isSpecLike = (file: string): boolean =>
    /(?:^|[-_.])(?:spec(?:ification)?|standard|protocol|rfc\d+|draft)\b/i.test(file) ||
    file.toLowerCase().startsWith(`${name}.`) ||
    ['abnf', 'ebnf'].some((grammar) => workspace.kindOf(file.replace(/\w+$/, grammar)));
  if (prose.some(isSpecLike)) choices.push({ paths: prose.filter(isSpecLike), sign: 'its name', isSure: true });
  for (const folder of ['docs', 'doc', 'website/docs']) await offer(folder, 'its name');
  const others = prose.filter((file) => !isSpecLike(file) && !isPlainText(file));
  if (others.length > 0) choices.push({ paths: others, sign: 'its place at the root' });
  if (choices.length === 0)
    choices.push(
      ...top
        .filter((file) => /^readme\./i.test(file))
        .map((file) => ({ paths: [file], sign: 'the lack of any other' })),
    );
  return choices.sort((a, b) => Number(b.isSure ?? false) - Number(a.isSure ?? false));
}
