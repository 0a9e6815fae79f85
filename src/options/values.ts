import { isProblemId, PROBLEMS } from '../problems/ids.ts';
import { faultInStyles } from '../references/setting.ts';
import { nearestName } from '../text/nearest.ts';
import { isRecord } from '../workspace/json.ts';
import type { Option } from './declarations.ts';

function isText(value: unknown): boolean {
  return typeof value === 'string' && value !== '';
}

function faultInChoice(value: unknown, choices: readonly string[]): string | undefined {
  return choices.includes(value as string) ? undefined : `must be one of ${choices.join(', ')}`;
}

function faultInLevels(value: unknown, choices: readonly string[]): string | undefined {
  if (!isRecord(value)) return 'must be an object, such as {"dead-link": "error"}';
  for (const [id, level] of Object.entries(value)) {
    if (!isProblemId(id)) {
      const meant = nearestName(id, Object.keys(PROBLEMS));
      return `has the unknown id "${id}"${meant ? `; did you mean "${meant}"?` : ''}`;
    }
    const fault = faultInChoice(level, choices);
    if (fault) return `has a wrong level: "${id}" ${fault}`;
  }
  return undefined;
}

/** What is wrong with the value of an option, if anything, in words that follow its name. */
export function faultIn(value: unknown, { type, choices, most = Infinity }: Option): string | undefined {
  switch (type) {
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'must be true or false';
    case 'number':
      return typeof value === 'number' && value >= 0 && value <= most
        ? undefined
        : `must be a number from 0 to ${most}`;
    case 'levels':
      return faultInLevels(value, choices ?? []);
    case 'styles':
      return faultInStyles(value);
    case 'list':
      return [value].flat().every(isText) ? undefined : 'needs a text value';
    case 'string':
      if (choices) return faultInChoice(value, choices);
      return isText(value) ? undefined : 'needs a text value';
  }
}
