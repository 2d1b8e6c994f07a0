import assert from 'node:assert/strict';
import { test } from 'node:test';
import { executableOn } from '../../scripts/electron/binary.ts';
import { copyProject, edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build, startScript } from '../helpers/processes.ts';
import { addPackage } from '../support/edits.ts';

const APP = "import { app } from 'electron';\n";
const ENTRIES = {
  main: 'main/index.ts',
  worker: 'main/database/database.worker.ts',
  preload: 'preload/index.ts',
  renderer: 'renderer/home/index.ts',
  shared: 'shared/contract.ts',
};

// Where the file is imported, the rule that its last line breaks, and the file.
const MISTAKES = [
  ['renderer', 'renderer-no-node', "import fs from 'fs'; console.log(fs);"],
  ['renderer', 'renderer-no-node', "void import('node:os');"],
  ['renderer', 'renderer-no-node', "export { ipcRenderer } from 'electron';"],
  ['renderer', 'renderer-no-node', "import 'node-sqlite3-wasm';"],
  ['shared', 'renderer-no-node', "import 'node:path';"],
  ['renderer', 'process-boundary', "import '../../main/security/urls.ts';"],
  ['main', 'electron-exports', "import { ipcRenderer } from 'electron'; ipcRenderer.send('a');"],
  ['preload', 'electron-exports', "import * as all from 'electron';\nall.app.quit();"],
  ['preload', 'electron-exports', "import all from 'electron';\nconst { dialog } = all;"],
  ['worker', 'worker-no-electron', `${APP.trim()} app.quit();`],
  ['main', 'ready-deadlock', `${APP}await app.whenReady();`],
  ['main', 'ready-deadlock', `${APP}await app.whenReady().then(() => {});`],
  ['main', 'ready-deadlock', `${APP}const ready = app.whenReady();\nawait Promise.all([ready]);`],
  ['main', 'ready-deadlock', `${APP}await new Promise((go) => app.once('ready', () => go(1)));`],
  [
    'main',
    'ready-deadlock',
    `${APP}import { once } from 'node:events';\nawait once(app, 'ready');`,
  ],
  ['main', 'ready-deadlock', `${APP}async function run() { await app.whenReady(); }\nawait run();`],
  ['main', 'ready-deadlock', "import { app as a } from 'electron';\nif (a) await a.whenReady();"],
  [
    'main',
    'ready-deadlock',
    `${APP}import { step } from './startup/timeline.ts';\nawait step('Ready', () => app.whenReady());`,
  ],
  ['main', 'await-setup', "void import('node:os').then(() => {});"],
  ['main', 'no-commonjs-globals', 'console.log({ __dirname });'],
  ['preload', 'no-commonjs-globals', 'export const where = () => __filename;'],
  ['main', 'no-commonjs-globals', "function f(require) {}\nrequire('node:os');"],
  [
    'worker',
    'commonjs-named-import',
    "import { Database } from 'node-sqlite3-wasm'; new Database();",
  ],
  ['main', 'commonjs-named-import', "export { autoUpdater } from 'electron-updater';"],
  ['main', 'commonjs-named-import', "const { autoUpdater } = await import('electron-updater');"],
  [
    'worker',
    'commonjs-named-import',
    "import * as all from 'node-sqlite3-wasm';\nnew all.Database();",
  ],
  ['renderer', 'no-commonjs-globals', "import fs = require('node:fs'); console.log(fs);"],
  ['main', 'dynamic-require', "import 'yauzl';"],
  ['main', 'import-extension', "import 'electron-updater/out/AppUpdater';"],
  ['preload', 'import-extension', "await import('electron-updater/out/main');"],
  ['main', 'import-extension', "import 'node-sqlite3-wasm/package.json';"],
  ['main', 'missing-dependency', "import 'not-installed';"],
  ['main', 'missing-dependency', 'export const load = (name) => import(`uuid/dist/${name}.js`);'],
  [
    'main',
    'missing-dependency',
    "import { createRequire } from 'node:module';\ncreateRequire(import.meta.url)('yauzl');",
  ],
  ['main', 'missing-file', "import './gone.ts';"],
  ['main', 'missing-file', "console.log(new URL('./gone.txt', import.meta.url));"],
  ['main', 'missing-file', 'export const load = (name) => import(`./gone/${name}.ts`);'],
  ['renderer', 'import-extension', 'export const load = (name) => import(`../shell/${name}`);'],
  ['main', 'missing-export', "import all from 'valibot'; console.log(all);"],
  ['main', 'missing-export', "import { gone } from './log.ts'; gone();"],
  ['main', 'no-commonjs-globals', "import 'with-dirname';"],
  ['main', 'no-commonjs-globals', "import 'with-own-files';"],
  ['main', 'native-addon', "import 'with-addon';"],
  ['main', 'import-extension', "import 'shipped-source';"],
  ['preload', 'import-extension', "await import('shipped-source');"],

  ['main', 'ready-deadlock', "import { ask } from './barrel.ts';\nawait ask();"],
  ['main', 'ready-deadlock', "import * as all from './barrel.ts';\nawait all.ready;"],
  [
    'main',
    'ready-deadlock',
    "import { Starter } from './barrel.ts';\nawait new Starter().start();",
  ],
  [
    'main',
    'schemes-once',
    "import { protocol } from 'electron';\nprotocol.registerSchemesAsPrivileged([]);",
  ],
  [
    'main',
    'import-path',
    "import { join } from 'node:path';\nawait import(join(import.meta.dirname, process.argv[2]));",
  ],
];

const CORRECT = [
  [
    'renderer',
    "import type { App } from 'electron';\nimport { type Stats } from 'node:fs';\nimport type { Shell } from '../../main/shell.ts';",
  ],
  ['worker', "import { Database } from 'node-sqlite3-wasm';\nlet db: Database;"],
  [
    'main',
    "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\nrequire('node:os');",
  ],
  [
    'main',
    'const o = { require: 1, __dirname() {} }; o.require; (({ __filename }) => __filename)(o);',
  ],
  [
    'main',
    `${APP}async function later() { await app.whenReady(); await import('node:os'); }\nvoid later();`,
  ],
  [
    'main',
    `${APP}// await app.whenReady()\nconsole.log("require('fs') __dirname import('x')", app);`,
  ],
  [
    'main',
    "const app = { whenReady() {} };\nawait app.whenReady();\nconst os = import('node:os');\nawait os;",
  ],
  ['main', "import { AppUpdater } from 'electron-updater';\nconsole.log(AppUpdater);"],
  ['main', `${APP}const step = (_name, _work) => 1;\nawait step('Ready', () => app.whenReady());`],
  ['main', "if (process.platform === 'aix') await import('for-another-system');"],
  ['main', "try { await import('not-installed'); } catch {}"],
  ['main', "console.log(typeof __dirname === 'string' ? __dirname : '');"],
  [
    'main',
    "const all = await import('electron-updater');\nconsole.log(all.autoUpdater ?? all.default.autoUpdater);",
  ],
  ['main', "import { size } from 'compiled-source'; console.log(size);"],
  ['preload', "import { webUtils } from 'electron'; console.log(webUtils);"],
];

async function buildWith(t, cases, env = {}) {
  const project = writeAll(copyProject(), {
    'main/barrel.ts': "export * from './waits.ts'; export { default as ask } from './waits.ts';",
    'main/waits.ts': `${APP}export const ready = app.whenReady(); export default async function () { await ready; }
      export class Starter { async start() { await this.wait(); } wait() { return app.whenReady(); } }`,
  });
  edit(project, 'package.json', '{', '{ "optionalDependencies": { "for-another-system": "1" },');
  addPackage(project, 'devDependencies', 'with-dirname', {
    'index.js': 'exports.a = () => __dirname;',
  });
  addPackage(project, 'devDependencies', 'with-addon', {
    'index.js': "require('./a.node');",
    'a.node': '',
  });
  addPackage(
    project,
    'devDependencies',
    'with-own-files',
    { 'index.mjs': 'export const a = import.meta.dirname;' },
    { main: 'index.mjs' },
  );
  const asSource = { type: 'module', exports: './index.ts' };
  const source = { 'index.ts': 'export const size: number = 1;' };
  addPackage(project, 'devDependencies', 'compiled-source', source, asSource);
  addPackage(project, 'dependencies', 'shipped-source', source, asSource);
  // Node is to find it from out/, and the project's own node_modules is a link to ours.
  writeAll(`${project}/../node_modules/shipped-source`, {
    ...source,
    'package.json': JSON.stringify(asSource),
  });
  const files = cases.map((parts, index) => {
    const entry = ENTRIES[parts[0]];
    const file = entry.replace(/[^/]+$/, `case${index}.ts`);
    write(project, file, parts.at(-1));
    write(project, entry, `${read(project, entry)}\nimport './case${index}.ts';`);
    return file;
  });
  return {
    files,
    ...(await startScript(t, project, ['build'], { APP_SANDBOX: 'false', ...env }).exited),
  };
}

test('each mistake stops the build with file, line, rule and fix', async (t) => {
  const { files, code, output } = await buildWith(t, MISTAKES);
  assert.equal(code, 1);
  for (const [index, [, rule, source]] of MISTAKES.entries()) {
    assert.match(
      output,
      new RegExp(`${files[index]}:${source.split('\n').length}:\\d+: \\[${rule}\\] .+\\n +Fix: `),
    );
  }
});

test('correct code that looks like a mistake passes', async (t) => {
  const { code, output } = await buildWith(t, CORRECT);
  assert.equal(code, 0, output);
});

test('with the sandbox on, a preload may not import what the sandbox lacks', async (t) => {
  const { output } = await buildWith(
    t,
    [['preload', "import 'node:fs';\nimport { shell } from 'electron'; shell.beep();"]],
    { APP_SANDBOX: 'true' },
  );
  assert.match(
    output,
    /case0\.ts:1:1: \[sandbox-require\][^]*case0\.ts:2:\d+: \[electron-exports\]|\[electron-exports\][^]*\[sandbox-require\]/,
  );
});

test('what a process may import follows the version of Electron', async (t) => {
  const on = async (version, code) => {
    const folder = writeAll(tempFolder(), { version, [executableOn(process.platform)]: '' });
    return (
      await buildWith(t, [['preload', code]], {
        ELECTRON_OVERRIDE_DIST_PATH: folder,
        APP_SANDBOX: 'true',
      })
    ).output;
  };
  const code = "import 'node:events'; import { webUtils } from 'electron'; console.log(webUtils);";
  const rulesIn = (output) => output.match(/(?<=\[)[a-z-]+(?=\] )/g);
  assert.deepEqual(rulesIn(await on('28.3.3', code)), ['electron-exports']);
  assert.deepEqual(rulesIn(await on('45.8.1', code)), ['sandbox-require']);
  assert.match(await on('45.8.1', "console.log(Buffer.from('a'));"), /has no Buffer/);
});

test('decorator metadata, or a second entry of a page, stops the build until its fix is made', async (t) => {
  const tsconfig =
    '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }';
  const model = 'const column = () => {};\nexport class Book { @column title!: string }';
  const project = writeAll(copyProject(), { 'renderer/home/index.tsx': '' });
  for (const folder of ['main', 'renderer/home']) {
    writeAll(`${project}/${folder}/models`, { 'tsconfig.json': tsconfig, 'book.ts': model });
    write(
      project,
      `${folder}/index.ts`,
      `${read(project, `${folder}/index.ts`)}import './models/book.ts';`,
    );
  }
  const { output } = await startScript(t, project, ['build']).exited;
  assert.match(output, /main\/models\/book\.ts:2:\d+: .*emitDecoratorMetadata.*\n +Fix: /);
  assert.match(output, /home\/models\/book\.ts:2:\d+: .*emitDecoratorMetadata/);
  assert.match(output, /home\/index\.tsx:1:1: .*home\/index\.ts,.*\n +Fix: /);

  for (const folder of ['main', 'renderer/home'])
    edit(project, `${folder}/models/tsconfig.json`, 'Metadata": true', 'Metadata": false');
  edit(project, 'renderer/home/index.html', 'index.js', 'index.ts');
  await build(t, project);
});
