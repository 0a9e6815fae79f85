import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** The bundles hold other people's code, whose licences must go with it. */
export function writeNotices(inputs, outDir = 'dist') {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find((entry) => /licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8').trim() : ''}\n`;
  });
  writeFileSync(`${outDir}/THIRD-PARTY-NOTICES.txt`, notices.join(`\n${'-'.repeat(72)}\n\n`));
}
