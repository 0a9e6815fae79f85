import { posix } from 'node:path';
import { groupBy } from '../collections.ts';
import { extensionOf } from '../text/paths.ts';
import { isOtherText, manualFolderOf, partAboutProject, specFolderOf } from './document-signs.ts';
import { foldersOf, type Survey } from './survey.ts';

/** Documents in a format that smartlinks reads only once it is HTML. */
export interface Unread {
  format: string;
  /** Their folder, or the file if it is the only one. */
  place: string;
  count: number;
  command: string;
}

/** Where the commands put the HTML. */
export const CONVERTED = 'specs/html';

const FORMATS: Record<string, string> = {
  rst: 'reStructuredText',
  adoc: 'AsciiDoc',
  asciidoc: 'AsciiDoc',
  bs: 'Bikeshed',
  tex: 'LaTeX',
  texi: 'Texinfo',
  org: 'Org',
  docx: 'Word',
  odt: 'OpenDocument',
  pdf: 'PDF',
};

function quoted(path: string): string {
  return /^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", String.raw`'\''`)}'`;
}

/** For a tool that takes one file at a time, the command for the first. */
function commandFor(format: string, folder: string, [first]: string[], survey: Survey): string {
  const sphinx = survey.filesBelow(folder).find((file) => posix.basename(file) === 'conf.py');
  const page = quoted(`${CONVERTED}/${posix.parse(first).name}.html`);
  const file = quoted(first);
  if (format === FORMATS.rst && sphinx) return `sphinx-build -b html ${quoted(posix.dirname(sphinx))} ${CONVERTED}`;
  if (format === FORMATS.adoc)
    return `asciidoctor -R ${quoted(folder)} -D ${CONVERTED} ${quoted(`${folder}/**/*.${extensionOf(first)}`)}`;
  if (format === FORMATS.texi) return `makeinfo --html --no-split -o ${page} ${file}`;
  if (format === FORMATS.pdf) return `mkdir -p ${CONVERTED} && pdftohtml -s -i -noframes ${file} ${page}`;
  if (format === FORMATS.bs) return `mkdir -p ${CONVERTED} && bikeshed spec ${file} ${page}`;
  return `mkdir -p ${CONVERTED} && pandoc -s ${file} -o ${page}`;
}

/** The most first. */
export function unreadDocuments(survey: Survey): Unread[] {
  const files = survey.files.filter(
    (file) => Object.hasOwn(FORMATS, extensionOf(file)) && !isOtherText(file) && !partAboutProject(file),
  );
  const folderOf = (file: string): string => specFolderOf(file) ?? manualFolderOf(file) ?? foldersOf(file).at(0) ?? '.';
  const groups = [...groupBy(files, (file) => `${FORMATS[extensionOf(file)]} ${folderOf(file)}`).values()];
  return groups
    .sort((a, b) => b.length - a.length)
    .map((own) => {
      const format = FORMATS[extensionOf(own[0])];
      const folder = folderOf(own[0]);
      const place = own.length > 1 ? folder : own[0];
      return { format, place, count: own.length, command: commandFor(format, folder, own, survey) };
    });
}
