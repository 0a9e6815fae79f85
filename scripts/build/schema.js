import { writeFileSync } from 'node:fs';

/** It needs the built library. */
export async function writeSchema() {
  const { configSchema } = await import('../../dist/options/schema.js');
  writeFileSync('dist/config.schema.json', `${JSON.stringify(configSchema(), null, 2)}\n`);
}
