#!/usr/bin/env node
// Plain JavaScript with no imports from packages: npx runs it where no build tool is installed.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { identify } from './identity.js';
import { planProject } from './plan.js';
import { readTemplate, TEMPLATE } from './template.js';

const USAGE = 'Usage: electron-esm-starter <folder> [--name N] [--app-id ID] [--bare]';

function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      name: { type: 'string' },
      'app-id': { type: 'string' },
      bare: { type: 'boolean' },
      'in-place': { type: 'boolean' },
      help: { type: 'boolean' },
    },
  });
  if (values.help) return console.log(USAGE);
  const inPlace = values['in-place'];
  if (positionals.length !== (inPlace ? 0 : 1)) throw new Error(USAGE);
  const folder = resolve(positionals[0] ?? TEMPLATE);
  const isTaken =
    existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length > 0);
  if (isTaken && !inPlace) throw new Error(`${folder} is not empty. Nothing was written.`);

  const identity = identify(values.name ?? basename(folder), basename(folder), values['app-id']);
  const template = readTemplate();
  const project = planProject(template, identity, values.bare ?? false);

  for (const [path, content] of project) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { mode: path === '.ci/run' ? 0o755 : 0o644 });
  }
  if (inPlace)
    for (const path of template.keys()) if (!project.has(path)) remove(join(folder, path));
  console.log(
    `Created ${identity.productName} in ${folder}\nNext, in that folder: git init && npm ci && npm start`,
  );
}

/** @param {string} file Removed, and so is any folder that this leaves empty. */
function remove(file) {
  rmSync(file, { force: true });
  for (let folder = dirname(file); readdirSync(folder).length === 0; folder = dirname(folder))
    rmdirSync(folder);
}

try {
  main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
