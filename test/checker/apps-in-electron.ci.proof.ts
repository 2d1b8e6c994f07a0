// Each small app is checked, and then run in real Electron to show that its label is true.
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { tempFolder, writeAll } from '../helpers/folders.ts';
import { startApp } from '../helpers/processes.ts';
import { node } from '../support/projects.ts';

const WORKS = "console.log('it works');";
const APP = "import { app } from 'electron';";
const CJS = { 'package.json': '{ "main": "main.js" }' };
const hidden = { 'node_modules/hidden/index.js': "exports['na' + 'me'] = 1;" };
const preload = {
  cjs: "require('electron').contextBridge.exposeInMainWorld('a', 1);",
  esm: "import { contextBridge as c } from 'electron'; c.exposeInMainWorld('a', 1);",
};

const withWindow = (file, code, preferences = '') => ({
  [file]: code,
  'main.js': `import { app, BrowserWindow } from 'electron'; import path from 'node:path';
    app.whenReady().then(async () => {
      const { webContents } = new BrowserWindow({ webPreferences: { preload: path.join(app.getAppPath(), '${file.replace('gone/', '')}'), ${preferences} } });
      await webContents.loadURL(new URL('page.html', import.meta.url).href);
      console.log(await webContents.executeJavaScript('globalThis.a') ? 'it works' : 'it fails');
    });`,
  'page.html': '<p>A page',
});
/** `code` makes `window`, and has the preload's path as `file`. */
const withPreload = (code, text = `require('node:fs'); ${preload.cjs}`) => ({
  'preload.cjs': text,
  'main.js': `import { app, BrowserWindow, session } from 'electron'; import { fileURLToPath } from 'node:url';
    const file = fileURLToPath(new URL('preload.cjs', import.meta.url));
    app.whenReady().then(async () => {
      let window; ${code}
      const guest = new Promise((go) => window.webContents.once('did-attach-webview', (_, page) => page.once('did-finish-load', () => go(page))));
      await window.loadURL(new URL('page.html', import.meta.url).href);
      const page = ${code.includes('webviewTag') ? 'await guest' : 'window.webContents'};
      console.log(await page.executeJavaScript('globalThis.a') ? 'it works' : 'it fails');
    });`,
  'page.html': '<webview src="guest.html"></webview>',
  'guest.html': '<p>A guest',
});
const ofSession = (preferences) =>
  withPreload(
    `session.defaultSession.setPreloads([file]); window = new BrowserWindow({ webPreferences: ${preferences} });`,
  );
const ofWebview = (preferences, more = '') =>
  withPreload(`window = new BrowserWindow({ webPreferences: { webviewTag: true, ${preferences} } });
    window.webContents.on('will-attach-webview', (_, guest) => { guest.preload = file; ${more} });`);
const namedBy = (path) =>
  withPreload(`window = new BrowserWindow({ webPreferences: { preload: ${path} } });`, preload.cjs);
const withChild = (code) => ({
  'child.js': code,
  'main.js':
    "import { fork } from 'node:child_process'; fork(import.meta.dirname + '/child.js').on('exit', (code) => code && console.log('it fails'));",
});
const withWorker = (code) => ({
  'worker.js': code,
  'main.js':
    "import { Worker } from 'node:worker_threads'; new Worker(new URL('worker.js', import.meta.url)).on('error', () => console.log('it fails'));",
});
const bundled = (contents, options) =>
  buildSync({
    stdin: { contents, resolveDir: resolve('.') },
    bundle: true,
    minify: true,
    platform: 'node',
    write: false,
    logLevel: 'silent',
    ...options,
  }).outputFiles[0].text;

// What the app has, the rule of its one error or null, and its files.
const APPS = [
  [
    'a require of a file that does not exist',
    'missing-file',
    { ...CJS, 'main.js': `require('./gone'); ${WORKS}` },
  ],
  [
    'a preload path that names no file',
    'missing-file',
    withWindow('gone/preload.cjs', preload.cjs),
  ],
  [
    'a package that requires an undeclared package',
    'missing-dependency',
    {
      'main.js': `import 'outer'; ${WORKS}`,
      'node_modules/outer/index.js': "require('undeclared');",
    },
  ],
  [
    'a lazily imported package that requires an undeclared package',
    'missing-dependency',
    {
      'main.js': `export async function later() { await import('outer'); ${WORKS} } later.call().catch(() => console.log('it fails'));`,
      'node_modules/outer/index.js': "require('undeclared');",
    },
  ],
  [
    'an import of a folder',
    'import-extension',
    { 'main.js': `import './folder'; ${WORKS}`, 'folder/index.js': '' },
  ],
  [
    'a name that CommonJS hides, taken from import()',
    'commonjs-named-import',
    { ...hidden, 'main.js': `const { name } = await import('hidden'); name.toFixed(); ${WORKS}` },
  ],
  [
    'an export statement in a .cjs file',
    'module-type',
    { 'main.js': `import './a.cjs'; ${WORKS}`, 'a.cjs': 'export const a = 1;' },
  ],
  [
    'an unsandboxed CommonJS preload named .js in an ESM package',
    'commonjs-in-esm',
    withWindow('preload.js', preload.cjs, 'sandbox: false'),
  ],
  [
    'an import statement in a sandboxed preload',
    'sandbox-no-import',
    withWindow('preload.mjs', preload.esm),
  ],
  [
    'a sandboxed preload that requires a chunk',
    'sandbox-require',
    { ...withWindow('preload.cjs', `require('./chunk.cjs'); ${preload.cjs}`), 'chunk.cjs': '' },
  ],
  [
    '__dirname in a function of an ES module',
    'no-commonjs-globals',
    { 'main.js': `${APP} const where = () => __dirname; where(); ${WORKS}` },
  ],
  [
    'a CommonJS package bundled as ESM with no require',
    'dynamic-require',
    { 'main.js': bundled(`import 'yauzl'; ${WORKS}`, { format: 'esm' }) },
  ],
  [
    'a bundle that contains the npm package electron',
    'bundled-electron',
    {
      ...CJS,
      'main.js': bundled(
        `process.env.ELECTRON_OVERRIDE_DIST_PATH = '.'; require('electron').app.isReady(); ${WORKS}`,
      ),
    },
  ],
  [
    'a worker thread that imports electron',
    'worker-no-electron',
    withWorker(`${APP} app.isReady(); ${WORKS}`),
  ],
  [
    'ipcRenderer in the main process',
    'electron-exports',
    { ...CJS, 'main.js': `const e = require('electron'); e.ipcRenderer.send('a'); ${WORKS}` },
  ],
  [
    'import() of an absolute path',
    'import-path',
    {
      'main.js': `${APP} import { join } from 'node:path'; await import(join(app.getAppPath(), 'a.js')); ${WORKS}`,
      'a.js': '',
    },
  ],
  [
    'CommonJS with a guarded require, and a lazy module that awaits ready',
    null,
    {
      ...CJS,
      'main.js': `try { require('gone'); } catch {} import('./a.mjs');`,
      'a.mjs': `import { app } from 'electron'; await app.whenReady(); ${WORKS}`,
    },
  ],
  [
    'a guarded CommonJS name and a guarded __dirname',
    null,
    {
      ...hidden,
      'main.js': `const all = await import('hidden'); (all.name ?? all.default.name).toFixed(); void (typeof __dirname === 'undefined' ? '' : __dirname); ${WORKS}`,
    },
  ],
  ['a session’s preload that requires node:fs in the sandbox', 'sandbox-require', ofSession('{}')],
  [
    'a session’s preload that requires node:fs with the sandbox off',
    null,
    ofSession('{ sandbox: false }'),
  ],
  ['a webview’s preload that requires node:fs in the sandbox', 'sandbox-require', ofWebview('')],
  [
    'a webview’s preload that requires node:fs with the sandbox off',
    null,
    ofWebview('sandbox: false', 'guest.sandbox = false;'),
  ],
  [
    '__dirname in a sandboxed preload',
    'sandbox-require',
    withWindow('preload.cjs', `void __dirname; ${preload.cjs}`),
  ],
  ['a preload named by a relative path', 'missing-file', namedBy("'preload.cjs'")],
  [
    'a preload named by a file URL',
    'url-is-not-path',
    namedBy("new URL('preload.cjs', import.meta.url).href"),
  ],
  [
    'a forked child that imports electron',
    'worker-no-electron',
    withChild(`${APP} app.isReady(); ${WORKS}`),
  ],
  ['a forked child that does not use electron', null, withChild(WORKS)],
  [
    'a utility process named by a URL',
    'url-is-not-path',
    {
      'job.js': WORKS,
      'main.js': `import { app, utilityProcess } from 'electron';
        app.whenReady().then(() => utilityProcess.fork(new URL('job.js', import.meta.url))).catch(() => console.log('it fails'));`,
    },
  ],
  [
    'a package whose entry is TypeScript',
    'import-extension',
    {
      ...CJS,
      'main.js': `require('kit'); ${WORKS}`,
      'node_modules/kit/package.json': '{ "main": "index.ts" }',
      'node_modules/kit/index.ts': 'const size: number = 1;',
    },
  ],
  ['a sandboxed CommonJS preload named .mjs', null, withWindow('preload.mjs', preload.cjs)],
  [
    'a CommonJS preload named .js, with a minified sandbox setting',
    null,
    withWindow('preload.js', preload.cjs, 'sandbox: !0'),
  ],
  [
    'a preload that requires node:fs with nodeIntegration on',
    null,
    withWindow('preload.cjs', `require('node:fs'); ${preload.cjs}`, 'nodeIntegration: true'),
  ],
  [
    'a CommonJS package bundled as ESM with a createRequire banner',
    null,
    {
      'main.js': bundled(`import 'yauzl'; ${WORKS}`, {
        format: 'esm',
        banner: {
          js: "import { createRequire as c } from 'module'; const require = c(import.meta.url);",
        },
      }),
    },
  ],
];

// For the version on which the labels were seen to be true.
async function errorsIn(t, folder) {
  const { code, output } = await node(t, ['create/check.js', folder, '--json', '--electron', '33']);
  const errors = JSON.parse(/^\[[^]*?^\]|^\[\]/m.exec(output)[0]).filter(
    ({ severity }) => severity === 'error',
  );
  assert.equal(code, errors.length > 0 ? 1 : 0);
  return [...new Set(errors.map(({ rule }) => rule))];
}

for (const [name, rule, files] of APPS) {
  test(`${name} ${rule ? `breaks ${rule}` : 'is correct'}`, async (t) => {
    const project = writeAll(tempFolder(), {
      'package.json': '{ "type": "module", "main": "main.js" }',
      ...files,
    });
    const running = startApp(t, tempFolder(), [], { project });
    assert.deepEqual(await errorsIn(t, project), rule ? [rule] : []);
    const [outcome] = await running.printed(/^it (works|fails)|^(Uncaught )?\w*Error\b/m);
    assert.equal(outcome === 'it works', !rule, running.output);
  });
}

// `npm run rules` runs these.
for (const rule of ['ready-deadlock', 'schemes-once', 'preload-mjs', 'esm-only-package']) {
  test(`rule ${rule}: its broken app is reported, and its fixed app passes`, async (t) => {
    assert.deepEqual(await errorsIn(t, `test/rules/${rule}/broken`), [rule]);
    assert.deepEqual(await errorsIn(t, `test/rules/${rule}/fixed`), []);
  });
}
