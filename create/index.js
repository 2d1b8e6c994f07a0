#!/usr/bin/env node
// Plain JavaScript with no imports from packages: it runs where no build tool is installed.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { frameworkNamed } from './frameworks.js';
import { identify } from './identity.js';
import { planProject } from './plan.js';
import { normalizedFiles, recordOf } from './record.js';
import { readTemplate, TEMPLATE } from './template.js';
import { upgrade } from './upgrade.js';
import { writeFiles } from '../scripts/lib/write.js';

const USAGE = `Usage: electron-esm-starter <folder> [--name N] [--app-id ID] [--bare] [--with-scripts]
                            [--framework lit|react|vue|svelte] [--no-database]
       electron-esm-starter --upgrade <folder> [--from OLD] [--dry-run] [--with-scripts]`;

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      name: { type: 'string' },
      'app-id': { type: 'string' },
      bare: { type: 'boolean' },
      framework: { type: 'string' },
      'no-database': { type: 'boolean' },
      'with-scripts': { type: 'boolean' },
      'in-place': { type: 'boolean' },
      upgrade: { type: 'boolean' },
      from: { type: 'string' },
      'dry-run': { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(USAGE);
  const inPlace = values['in-place'];
  const misplaced = values.upgrade
    ? ['name', 'app-id', 'bare', 'framework', 'no-database', 'in-place']
    : ['from', 'dry-run'];
  if (positionals.length !== (inPlace ? 0 : 1) || misplaced.some((flag) => flag in values))
    throw new Error(USAGE);
  const folder = resolve(positionals[0] ?? TEMPLATE);
  const withScripts = values['with-scripts'];
  if (values.upgrade) {
    const options = { from: values.from, isDryRun: values['dry-run'], withScripts };
    process.exitCode = (await upgrade(folder, options)) ? 0 : 1;
    return;
  }
  const isTaken =
    existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0);
  if (isTaken && !inPlace) throw new Error(`${folder} is not empty. Nothing was written.`);

  const identity = identify(values.name ?? basename(folder), basename(folder), values['app-id']);
  const framework = frameworkNamed(values.framework);
  const noDatabase = values['no-database'];
  const isBare = values.bare ?? noDatabase ?? framework !== undefined;
  const template = normalizedFiles(readTemplate());
  const files = normalizedFiles(
    planProject(template, identity, isBare, { withScripts, framework, noDatabase }),
  );
  const leftOver = inPlace ? [...template.keys()].filter((path) => !files.has(path)) : [];
  writeFiles(folder, [
    ...files,
    ...recordOf({ identity, isBare, withScripts, framework, noDatabase, files }, template),
    ...leftOver.map((path) => /** @type {[string, undefined]} */ ([path, undefined])),
  ]);
  const install = files.has('package-lock.json') ? 'npm ci' : 'npm install';
  console.log(
    `Created ${identity.productName} in ${folder}\nNext, in that folder: git init && ${install} && npm start`,
  );
}

try {
  await main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
