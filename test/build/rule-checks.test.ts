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

// The mistake, where its file is imported, the rule that its last line breaks, and the file.
const MISTAKES = [
  ['an import of fs', 'renderer', 'renderer-no-node', "import fs from 'fs'; console.log(fs);"],
  ['import() of node:os', 'renderer', 'renderer-no-node', "void import('node:os');"],
  [
    'a re-export from electron',
    'renderer',
    'renderer-no-node',
    "export { ipcRenderer } from 'electron';",
  ],
  [
    'an import of a package that needs Node',
    'renderer',
    'renderer-no-node',
    "import 'node-sqlite3-wasm';",
  ],
  ['an import of node:path', 'shared', 'renderer-no-node', "import 'node:path';"],
  [
    'an import of a file of main',
    'renderer',
    'process-boundary',
    "import '../../main/security/urls.ts';",
  ],
  [
    'ipcRenderer by a named import',
    'main',
    'electron-exports',
    "import { ipcRenderer } from 'electron'; ipcRenderer.send('a');",
  ],
  [
    'app through a namespace import',
    'preload',
    'electron-exports',
    "import * as all from 'electron';\nall.app.quit();",
  ],
  [
    'dialog destructured from the default import',
    'preload',
    'electron-exports',
    "import all from 'electron';\nconst { dialog } = all;",
  ],
  ['an import of electron', 'worker', 'worker-no-electron', `${APP.trim()} app.quit();`],
  ['a top-level await of whenReady()', 'main', 'ready-deadlock', `${APP}await app.whenReady();`],
  [
    'a top-level await of whenReady().then()',
    'main',
    'ready-deadlock',
    `${APP}await app.whenReady().then(() => {});`,
  ],
  [
    'a top-level await of whenReady() through Promise.all',
    'main',
    'ready-deadlock',
    `${APP}const ready = app.whenReady();\nawait Promise.all([ready]);`,
  ],
  [
    'a top-level await of a promise that the ready event resolves',
    'main',
    'ready-deadlock',
    `${APP}await new Promise((go) => app.once('ready', () => go(1)));`,
  ],
  [
    'a top-level await of once(app, "ready")',
    'main',
    'ready-deadlock',
    `${APP}import { once } from 'node:events';\nawait once(app, 'ready');`,
  ],
  [
    'a top-level await of a function that awaits whenReady()',
    'main',
    'ready-deadlock',
    `${APP}async function run() { await app.whenReady(); }\nawait run();`,
  ],
  [
    'a conditional await of whenReady() on a renamed app',
    'main',
    'ready-deadlock',
    "import { app as a } from 'electron';\nif (a) await a.whenReady();",
  ],
  [
    'a top-level await of whenReady() in the callback of step()',
    'main',
    'ready-deadlock',
    `${APP}import { step } from './startup/timeline.ts';\nawait step('Ready', () => app.whenReady());`,
  ],
  [
    'a top-level import() that is not awaited',
    'main',
    'await-setup',
    "void import('node:os').then(() => {});",
  ],
  [
    '__dirname as a shorthand property',
    'main',
    'no-commonjs-globals',
    'console.log({ __dirname });',
  ],
  [
    '__filename in a function',
    'preload',
    'no-commonjs-globals',
    'export const where = () => __filename;',
  ],
  [
    'require beside a parameter of that name',
    'main',
    'no-commonjs-globals',
    "function f(require) {}\nrequire('node:os');",
  ],
  [
    'a named import that CommonJS hides',
    'worker',
    'commonjs-named-import',
    "import { Database } from 'node-sqlite3-wasm'; new Database();",
  ],
  [
    'a re-export of a name that CommonJS hides',
    'main',
    'commonjs-named-import',
    "export { autoUpdater } from 'electron-updater';",
  ],
  [
    'a name that CommonJS hides, destructured from import()',
    'main',
    'commonjs-named-import',
    "const { autoUpdater } = await import('electron-updater');",
  ],
  [
    'a name that CommonJS hides, through a namespace import',
    'worker',
    'commonjs-named-import',
    "import * as all from 'node-sqlite3-wasm';\nnew all.Database();",
  ],
  [
    'TypeScript’s import = require()',
    'renderer',
    'no-commonjs-globals',
    "import fs = require('node:fs'); console.log(fs);",
  ],
  [
    'a bundled CommonJS package that requires Node’s modules',
    'main',
    'dynamic-require',
    "import 'yauzl';",
  ],
  [
    'a package’s subpath with no extension',
    'main',
    'import-extension',
    "import 'electron-updater/out/AppUpdater';",
  ],
  [
    'import() of a package’s subpath with no extension',
    'preload',
    'import-extension',
    "await import('electron-updater/out/main');",
  ],
  [
    'a package’s JSON with no import attribute',
    'main',
    'import-extension',
    "import 'node-sqlite3-wasm/package.json';",
  ],
  [
    'an import of a package that is not installed',
    'main',
    'missing-dependency',
    "import 'not-installed';",
  ],
  [
    'a variable import() from a devDependency',
    'main',
    'missing-dependency',
    'export const load = (name) => import(`uuid/dist/${name}.js`);',
  ],
  [
    'createRequire() of a devDependency',
    'main',
    'missing-dependency',
    "import { createRequire } from 'node:module';\ncreateRequire(import.meta.url)('yauzl');",
  ],
  ['an import of a file that does not exist', 'main', 'missing-file', "import './gone.ts';"],
  [
    'new URL() of a file that does not exist',
    'main',
    'missing-file',
    "console.log(new URL('./gone.txt', import.meta.url));",
  ],
  [
    'a variable import() that matches no file',
    'main',
    'missing-file',
    'export const load = (name) => import(`./gone/${name}.ts`);',
  ],
  [
    'a variable import() with no extension',
    'renderer',
    'import-extension',
    'export const load = (name) => import(`../shell/${name}`);',
  ],
  [
    'a default import from a package that has none',
    'main',
    'missing-export',
    "import all from 'valibot'; console.log(all);",
  ],
  [
    'an import of a name that a module lacks',
    'main',
    'missing-export',
    "import { gone } from './log.ts'; gone();",
  ],
  [
    'a bundled package that uses __dirname',
    'main',
    'no-commonjs-globals',
    "import 'with-dirname';",
  ],
  [
    'a bundled package that uses import.meta.dirname',
    'main',
    'no-commonjs-globals',
    "import 'with-own-files';",
  ],
  ['a bundled package with a native addon', 'main', 'native-addon', "import 'with-addon';"],
  [
    'an import of a dependency that ships TypeScript',
    'main',
    'import-extension',
    "import 'shipped-source';",
  ],
  [
    'import() of a dependency that ships TypeScript',
    'preload',
    'import-extension',
    "await import('shipped-source');",
  ],

  [
    'a top-level await of a re-exported function that awaits ready',
    'main',
    'ready-deadlock',
    "import { ask } from './barrel.ts';\nawait ask();",
  ],
  [
    'a top-level await of a re-exported promise of ready',
    'main',
    'ready-deadlock',
    "import * as all from './barrel.ts';\nawait all.ready;",
  ],
  [
    'a top-level await of a method that awaits ready',
    'main',
    'ready-deadlock',
    "import { Starter } from './barrel.ts';\nawait new Starter().start();",
  ],
  [
    'a second registerSchemesAsPrivileged()',
    'main',
    'schemes-once',
    "import { protocol } from 'electron';\nprotocol.registerSchemesAsPrivileged([]);",
  ],
  [
    'import() of a joined path',
    'main',
    'import-path',
    "import { join } from 'node:path';\nawait import(join(import.meta.dirname, process.argv[2]));",
  ],
];

const CORRECT = [
  [
    'type imports from Electron, Node and main',
    'renderer',
    "import type { App } from 'electron';\nimport { type Stats } from 'node:fs';\nimport type { Shell } from '../../main/shell.ts';",
  ],
  [
    'a name that CommonJS hides, used only as a type',
    'worker',
    "import { Database } from 'node-sqlite3-wasm';\nlet db: Database;",
  ],
  [
    'a require made by createRequire()',
    'main',
    "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\nrequire('node:os');",
  ],
  [
    'properties and parameters named like CommonJS globals',
    'main',
    'const o = { require: 1, __dirname() {} }; o.require; (({ __filename }) => __filename)(o);',
  ],
  [
    'an await of whenReady() in a function that is not awaited',
    'main',
    `${APP}async function later() { await app.whenReady(); await import('node:os'); }\nvoid later();`,
  ],
  [
    'mistakes in a comment and in a string',
    'main',
    `${APP}// await app.whenReady()\nconsole.log("require('fs') __dirname import('x')", app);`,
  ],
  [
    'an app that is not Electron’s, and an import() that is awaited later',
    'main',
    "const app = { whenReady() {} };\nawait app.whenReady();\nconst os = import('node:os');\nawait os;",
  ],
  [
    'a named import that CommonJS shows',
    'main',
    "import { AppUpdater } from 'electron-updater';\nconsole.log(AppUpdater);",
  ],
  [
    'whenReady() in a callback that is never called',
    'main',
    `${APP}const step = (_name, _work) => 1;\nawait step('Ready', () => app.whenReady());`,
  ],
  [
    'import() of an optional dependency for another system',
    'main',
    "if (process.platform === 'aix') await import('for-another-system');",
  ],
  [
    'import() of a missing package inside try',
    'main',
    "try { await import('not-installed'); } catch {}",
  ],
  [
    '__dirname behind a typeof guard',
    'main',
    "console.log(typeof __dirname === 'string' ? __dirname : '');",
  ],
  [
    'a name that CommonJS hides, with a fallback to the default export',
    'main',
    "const all = await import('electron-updater');\nconsole.log(all.autoUpdater ?? all.default.autoUpdater);",
  ],
  [
    'a bundled devDependency in TypeScript',
    'main',
    "import { size } from 'compiled-source'; console.log(size);",
  ],
  [
    'webUtils from electron',
    'preload',
    "import { webUtils } from 'electron'; console.log(webUtils);",
  ],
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
  const files = cases.map(([where, source], index) => {
    const entry = ENTRIES[where];
    const file = entry.replace(/[^/]+$/, `case${index}.ts`);
    write(project, file, source);
    write(project, entry, `${read(project, entry)}\nimport './case${index}.ts';`);
    return file;
  });
  return {
    files,
    ...(await startScript(t, project, ['build'], { APP_SANDBOX: 'false', ...env }).exited),
  };
}

test('each mistake stops the build with file, line, rule and fix', async (t) => {
  const { files, code, output } = await buildWith(
    t,
    MISTAKES.map(([, where, , source]) => [where, source]),
  );
  assert.equal(code, 1);
  for (const [index, [name, where, rule, source]] of MISTAKES.entries()) {
    await t.test(`${where}: ${name} breaks ${rule}`, () => {
      assert.match(
        output,
        new RegExp(`${files[index]}:${source.split('\n').length}:\\d+: \\[${rule}\\] .+\\n +Fix: `),
      );
    });
  }
});

test('correct code that looks like a mistake passes', async (t) => {
  const { files, code, output } = await buildWith(
    t,
    CORRECT.map(([, where, source]) => [where, source]),
  );
  for (const [index, [name, where]] of CORRECT.entries()) {
    await t.test(`${where}: ${name}`, () => {
      assert.ok(code === 0 || !output.includes(`${files[index]}:`), output);
    });
  }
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
