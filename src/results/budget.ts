import { checkCount, LIMITS } from '../problems/limits.ts';

/** What a format's reader needs memory for. */
export interface Unit {
  name: string;
  /** A global pattern that matches once for each. */
  pattern: RegExp;
  limit: number;
}

export const LINES: Unit = { name: 'lines of results', pattern: /\S.*/g, limit: LIMITS.resultLines };
export const YAML_LINES: Unit = { name: 'lines of YAML', pattern: /\S.*/g, limit: LIMITS.yamlLines };
export const XML_ELEMENTS: Unit = { name: 'XML elements', pattern: /<[a-zA-Z_]/g, limit: LIMITS.xmlElements };
export const JSON_VALUES: Unit = { name: 'JSON objects and lists', pattern: /[[{]/g, limit: LIMITS.jsonValues };

/** Counts what one file or archive holds before it is parsed, so that too much is refused before it takes memory. */
export class Budget {
  private readonly spent = new Map<Unit, number>();

  spend(unit: Unit, text: string): void {
    const pattern = new RegExp(unit.pattern);
    let count = this.spent.get(unit) ?? 0;
    while (count <= unit.limit && pattern.test(text)) count++;
    checkCount(count, unit.limit, unit.name);
    this.spent.set(unit, count);
  }
}
