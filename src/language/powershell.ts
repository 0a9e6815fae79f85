import { HASH_COMMENTS, type Language } from './shared/language.ts';
import { mark, SKIP, TODO } from './shared/marks.ts';
import { quoted, rawString } from './shared/quotes.ts';

export const POWERSHELL: Language = {
  ...HASH_COMMENTS,
  name: 'powershell',
  extensions: ['ps1', 'psm1'],
  interpreter: /pwsh/,
  blockComments: [['<#', '#>']],
  forms: [
    quoted('string', /@(["'])/, (opening) => ({ close: `\n${opening[1]}@` })),
    quoted('string', /"/, { close: '"', skips: [({ text }, at) => (text[at] === '`' ? at + 2 : undefined)] }),
    rawString(/'/, "'"),
  ],
  marks: [mark(SKIP, 'above', / -Skip(?:ped)?\b(?! \d)/), mark(TODO, 'above', / -Pending\b/)],
};
