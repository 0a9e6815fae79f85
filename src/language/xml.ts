import type { Language } from './shared/language.ts';
import { quoted } from './shared/quotes.ts';

/** HTML and Markdown have the same comments. */
export const XML: Language = {
  name: 'xml',
  grammar: 'xml',
  extensions: ['xml', 'html', 'xhtml', 'svg', 'xsl', 'md'],
  isData: true,
  lineComments: [],
  blockComments: [['<!--', '-->']],
  commentHazards: ['--'],
  opening: /^<\?xml\b/,
  forms: [
    quoted('markup', /<!\[CDATA\[/, { close: ']]>' }),
    quoted('markup', /<(script|style|pre|textarea)\b/, (opening) => ({ close: `</${opening[1]}>` })),
    // Markdown's fenced code, and its front matter.
    quoted('markup', /^(?:```+|~~~+)/, ([fence]) => ({ close: `\n${fence}` })),
    quoted('markup', /(?<![^])---$/, { close: '\n---' }),
  ],
};
