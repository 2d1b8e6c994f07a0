import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { realDisk } from '../../scripts/analysis/resolve/disk.ts';
import { checkRunAsNode } from '../../scripts/package/run-as-node.ts';
import { tempFolder, write } from '../helpers/folders.ts';

const FORK = "import { fork } from 'node:child_process';";
const CASES = [
  ['error', `${FORK} fork('a.js');`],
  ['error', "import { fork as start } from 'child_process'; export const run = () => start(a);"],
  ['error', "import all from 'node:child_process'; all.fork(a, { execPath: process.execPath });"],
  ['error', "const { fork } = await import('node:child_process'); fork(a);"],
  ['error', "require('child_process').fork(a);"],
  ['error', "import cluster from 'node:cluster'; cluster.fork();"],
  ['error', "connect({ command: process.execPath, env: { ELECTRON_RUN_AS_NODE: '1' } });"],
  ['error', "env['ELECTRON_RUN_AS_NODE'] = '1';"],
  ['error', "process.env.ELECTRON_RUN_AS_NODE = 'true';"],
  ['error', 'exec(`ELECTRON_RUN_AS_NODE=1 "${process.execPath}" a.js`);'],
  ['', "import { utilityProcess } from 'electron'; utilityProcess.fork(a); repository.fork();"],
  ['', `${FORK} fork(a, { execPath: 'node' });`],
  ['', `${FORK} import { app } from 'electron'; if (!app.isPackaged) fork(a);`],
  ['', 'delete env.ELECTRON_RUN_AS_NODE; if (env.ELECTRON_RUN_AS_NODE) stop();'],
  ['', "run({ ELECTRON_RUN_AS_NODE: void 0 }, { ELECTRON_RUN_AS_NODE: '' });"],
  ['', 'const { ELECTRON_RUN_AS_NODE, ...rest } = process.env;'],
  ['warning', `${FORK} fork(a); fork(b);`, 'node_modules/pool/index.js'],
  ['warning', `${FORK} fork(a);`, 'out/vendor/pool/index.js'],
];

for (const [severity, code, file = 'out/main/index.js'] of CASES)
  test(`${file}: ${code} gives ${severity || 'no finding'}`, () => {
    const root = tempFolder();
    write(root, file, code);
    const found = checkRunAsNode([join(root, file)], { root, disk: realDisk() });
    assert.equal(found.map((one) => one.severity).join(), severity);
  });
