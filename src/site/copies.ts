import { basename, posix } from 'node:path';
import { InputError } from '../problems/problem.ts';
import { neighbourOf } from '../project/surroundings.ts';
import type { Document } from '../spec/document.ts';
import { decode } from '../text/decode.ts';
import { extensionOf } from '../text/paths.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { copyName } from './output/ownership.ts';

const IMAGE_STARTS: [extension: string, start: RegExp][] = [
  ['png', /^\x89PNG/],
  ['jpg', /^\xff\xd8\xff/],
  ['gif', /^GIF8/],
  ['webp', /^RIFF[^]{4}WEBP/],
  ['avif', /^[^]{4}ftypavi/],
];

/** A script in an SVG file runs when the file is opened, but never when it is shown as an image inside another. */
function harmlessSvg(bytes: Buffer): Buffer | undefined {
  const root = /<svg\b[^>]*>/.exec(bytes.toString())?.[0];
  if (!root) return undefined;
  const sizes = ['width', 'height', 'viewBox'].map(
    (name) => new RegExp(`\\s${name}=["']([\\w.,% -]+)["']`).exec(root)?.[1],
  );
  const box = sizes[2]?.trim().split(/[ ,]+/).slice(2).join(' ');
  const attributes = Object.entries({ width: sizes[0], height: sizes[1], viewBox: box && `0 0 ${box}` }).flatMap(
    ([name, value]) => (value ? ` ${name}="${value}"` : []),
  );
  const image = `<image width="100%" height="100%" href="data:image/svg+xml;base64,${bytes.toString('base64')}"/>`;
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg"${attributes.join('')}>${image}</svg>\n`);
}

/** A file as it can be published: an image as what its bytes say it is, and text as plain text. */
function harmlessForm(name: string, bytes: Buffer, mustBeImage: boolean): [name: string, bytes: Buffer] {
  const stem = name.replace(/\.\w+$/, '');
  const [extension] = IMAGE_STARTS.find(([, start]) => start.test(bytes.toString('latin1', 0, 16))) ?? [];
  if (extension) return [`${stem}.${extension}`, bytes];
  const svg = extensionOf(name) === 'svg' && harmlessSvg(bytes);
  if (svg) return [`${stem}.svg`, svg];
  if (mustBeImage) throw new InputError('it is no PNG, JPEG, GIF, WebP, AVIF or SVG image');
  // The mark tells a browser the encoding. Some servers take a file's type from any of its extensions.
  return [`${name.replace(/\.txt$/, '').replaceAll('.', '_')}.txt`, Buffer.from(`\ufeff${decode(bytes)}`)];
}

/** Publishes the file that a path in a document leads to, or a folder's list of files. Throws if it cannot. */
export async function copyOf(
  workspace: Workspace,
  document: Document,
  path: string,
  mustBeImage: boolean,
  versions: Map<string, string | undefined>,
): Promise<{ name: string; bytes: Buffer }> {
  // A path from the root may mean that of the specs, or Docusaurus' folder of static files.
  const inSpecs = posix.relative(posix.dirname(`/${document.relative}`), path);
  const tries = path.startsWith('/')
    ? [inSpecs, path, ...['/static', '/website/static'].map((folder) => folder + path)]
    : [path];
  const files = tries.map((one) => neighbourOf(workspace, document, one, mustBeImage));
  const file = files.find((one) => workspace.kindOf(one)) ?? files[0];
  versions.set(file, workspace.versionOf(file));
  const isFolder = workspace.kindOf(file) === 'folder';
  const listed = isFolder
    ? workspace.list(file, { wants: (name) => !/(?:^|\/)\./.test(name) }).files.map(({ relative }) => relative)
    : [];
  const content = Buffer.from(isFolder ? `${listed.sort().join('\n')}\n` : await workspace.readBytes(file));
  const [name, bytes] = harmlessForm(basename(file).replace(/[^\w.-]|\.(?=.*\.)/g, '_'), content, mustBeImage);
  return { name: copyName(name, bytes), bytes };
}
