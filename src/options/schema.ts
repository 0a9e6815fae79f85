import { PROBLEMS } from '../problems/ids.ts';
import { configKeysOf, SCHEMA_KEY } from './config-file.ts';
import { OPTION_NAMES, optionNamed, type Option } from './declarations.ts';

const TEXT = { type: 'string', minLength: 1 };

function schemaOfValue({ type, choices, most }: Option): object {
  switch (type) {
    case 'boolean':
      return { type };
    case 'number':
      return { type, minimum: 0, maximum: most };
    case 'string':
      return choices ? { enum: choices } : TEXT;
    case 'list':
      return { anyOf: [TEXT, { type: 'array', items: TEXT }] };
    case 'styles': {
      const own = { type: 'object', properties: { pattern: TEXT }, required: ['pattern'], additionalProperties: false };
      const style = { anyOf: [{ enum: choices }, own] };
      return { anyOf: [style, { type: 'array', items: style }] };
    }
    case 'levels': {
      const ids = Object.entries(PROBLEMS).map(([id, { meaning }]) => [id, { enum: choices, description: meaning }]);
      return { type: 'object', properties: Object.fromEntries(ids) as object, additionalProperties: false };
    }
  }
}

/** The JSON Schema of a config file, by which editors complete and check it. */
export function configSchema(): object {
  const properties: Record<string, object> = { [SCHEMA_KEY]: TEXT };
  for (const name of OPTION_NAMES) {
    const option = optionNamed(name);
    if (option.only === 'command line') continue;
    for (const key of configKeysOf(name)) properties[key] = { description: option.describe, ...schemaOfValue(option) };
  }
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'smartlinks.config.json',
    type: 'object',
    properties,
    additionalProperties: false,
  };
}
