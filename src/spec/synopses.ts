// All that is known of how the Perl 6 Synopses are named.

/** `S32-setting-library/Str` is `S32/Str`. */
export function withShortSynopsisName(path: string): string {
  return path.replace(/(?<=^|\/)([Ss]\d+)-[^/]+/, '$1');
}

export function startsWithSynopsisName(text: string): boolean {
  return /^S\d\d\b/.test(text);
}

/** "Synopsis 4" is `S04`. */
export function withSynopsesNamed(prose: string): string {
  return prose.replace(/Synopsis (\d+)/g, (_, number: string) => `S${number.padStart(2, '0')}`);
}

/** `s04` and its typo `so4` are `s4`. */
export function withoutSynopsisZero(lowerCaseName: string): string {
  return lowerCaseName.replace(/(?<=\bs)[0o](?=\d)/g, '');
}
