import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { loadSettings } from '../../src/options/config.ts';
import { configSchema } from '../../src/options/schema.ts';
import { project } from '../support/project.js';

const fitsSchema = new Ajv().compile(configSchema());
const scratch = project();

function isLoaded(config) {
  scratch.write({ 'smartlinks.config.json': JSON.stringify(config) });
  try {
    return Boolean(loadSettings({}, scratch.root));
  } catch {
    return false;
  }
}

test('the package ships the schema', () => {
  const shipped = readFileSync(new URL('../../dist/config.schema.json', import.meta.url), 'utf8');
  expect(JSON.parse(shipped)).toEqual(configSchema());
});

test('the schema and the reader agree on every key, with values of each kind', () => {
  const keys = [...Object.keys(configSchema().properties), 'dryRun', 'nonsense'].filter((key) => key !== '$schema');
  const values = [true, 'must', 'json', ['a'], [1], 50, -1, 1e6, { 'dead-link': 'off' }, { 'dead-link': 'loud' }];
  const configs = keys.flatMap((key) => values.map((value) => ({ [key]: value })));
  expect(configs.filter((config) => fitsSchema(config) !== isLoaded(config))).toEqual([]);
  expect(configs.filter(isLoaded).length).toBeGreaterThan(keys.length);
});
