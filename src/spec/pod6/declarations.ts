import { addTo } from '../../collections.ts';
import type { InlineSettings, Options, Warn } from '../tree.ts';
import { isReserved, optionMeantBy, wordsOf } from './options.ts';
import type { Block } from './syntax.ts';

const lettersOf = (options: Options, name: string): string => [...new Set(wordsOf(options[name]).join(''))].join('');

/** What `=config` and `=alias` have declared so far. */
export class Declarations {
  readonly aliases = new Map<string, { line: number; text: string }[]>();
  private readonly configs = new Map<string, Options | undefined>();
  private readonly overridden: [string, Options | undefined][] = [];
  private allowInside: Record<string, string> = {};
  private readonly warned = new Set<string>();
  private readonly folder?: string;
  readonly warn: Warn;

  constructor(warn: Warn, folder?: string) {
    this.warn = warn;
    this.folder = folder;
  }

  declare(block: Block): void {
    const [name, text] = block.text;
    if (block.name === 'alias') return addTo(this.aliases, name, { line: block.from, text });
    const options = this.optionsOf({ ...block, name });
    if (/^[A-Z](<>)?$/.test(name)) this.allowInside = { ...this.allowInside, [name[0]]: lettersOf(options, 'allow') };
    this.overridden.push([name, this.configs.get(name)]);
    this.configs.set(name, options);
  }

  aliasAt(name: string, line: number): string | undefined {
    return this.aliases.get(name)?.findLast((alias) => alias.line <= line)?.text;
  }

  /** A `=config` ends with the block that it stands in. */
  within(convert: () => void): void {
    const { allowInside } = this;
    const declared = this.overridden.length;
    convert();
    this.allowInside = allowInside;
    for (const [name, options] of this.overridden.splice(declared).reverse()) this.configs.set(name, options);
  }

  checkOptions({ options, from }: Block): void {
    for (const key of Object.keys(options)) {
      const meant = isReserved(key) ? optionMeantBy(key) : undefined;
      if (meant) this.warnOnce(`unknown option :${key}; did you mean :${meant}?`, from);
    }
  }

  optionsOf(block: Block): Options {
    const { name, options } = block;
    this.checkOptions(block);
    const configured =
      this.configs.get(name) ?? this.configs.get(/\d$/.test(name) ? name.replace(/1$/, '') : `${name}1`);
    return { ...this.configs.get(wordsOf(options.like)[0]), ...configured, ...options };
  }

  inlineFor(options: Options, isCode = false): InlineSettings {
    const formatted = lettersOf(options, 'formatted').replace(/[^BCIKRSTU]/g, '');
    const allow = isCode ? lettersOf(options, 'allow') : undefined;
    return { aliases: this.aliases, allowInside: this.allowInside, formatted, allow, folder: this.folder };
  }

  checkBlockName({ name, from }: Block): void {
    if (isReserved(name))
      this.warnOnce(`unknown block =${name}: names in one case are reserved, so use mixed case`, from);
  }

  private warnOnce(message: string, line: number): void {
    if (!this.warned.has(message)) this.warn('reserved-name', message, line);
    this.warned.add(message);
  }
}
