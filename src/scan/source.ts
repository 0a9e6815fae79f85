import type { Language } from '../language/shared/language.ts';
import { Code } from './code.ts';
import { Lexer } from './lexer.ts';

/** A text with its tokens and its code, which the parts of a scan are worked out from. */
export class Source {
  readonly text: string;
  readonly language: Language;
  readonly lexer: Lexer;
  private knownCode?: Code;

  constructor(text: string, language: Language) {
    this.text = text;
    this.language = language;
    this.lexer = new Lexer(text, language);
  }

  get code(): Code {
    this.knownCode ??= new Code(this.text, this.lexer.all(), this.language.brackets);
    return this.knownCode;
  }
}
