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

// The rule of the one error, or null, and the app.
const APPS = [
  ['missing-file', { ...CJS, 'main.js': `require('./gone'); ${WORKS}` }],
  ['missing-file', withWindow('gone/preload.cjs', preload.cjs)],
  [
    'missing-dependency',
    {
      'main.js': `import 'outer'; ${WORKS}`,
      'node_modules/outer/index.js': "require('undeclared');",
    },
  ],
  [
    'missing-dependency',
    {
      'main.js': `export async function later() { await import('outer'); ${WORKS} } later.call().catch(() => console.log('it fails'));`,
      'node_modules/outer/index.js': "require('undeclared');",
    },
  ],
  ['import-extension', { 'main.js': `import './folder'; ${WORKS}`, 'folder/index.js': '' }],
  [
    'commonjs-named-import',
    { ...hidden, 'main.js': `const { name } = await import('hidden'); name.toFixed(); ${WORKS}` },
  ],
  ['module-type', { 'main.js': `import './a.cjs'; ${WORKS}`, 'a.cjs': 'export const a = 1;' }],
  ['commonjs-in-esm', withWindow('preload.js', preload.cjs, 'sandbox: false')],
  ['sandbox-no-import', withWindow('preload.mjs', preload.esm)],
  [
    'sandbox-require',
    { ...withWindow('preload.cjs', `require('./chunk.cjs'); ${preload.cjs}`), 'chunk.cjs': '' },
  ],
  ['no-commonjs-globals', { 'main.js': `${APP} const where = () => __dirname; where(); ${WORKS}` }],
  ['dynamic-require', { 'main.js': bundled(`import 'yauzl'; ${WORKS}`, { format: 'esm' }) }],
  [
    'bundled-electron',
    {
      ...CJS,
      'main.js': bundled(
        `process.env.ELECTRON_OVERRIDE_DIST_PATH = '.'; require('electron').app.isReady(); ${WORKS}`,
      ),
    },
  ],
  ['worker-no-electron', withWorker(`${APP} app.isReady(); ${WORKS}`)],
  [
    'electron-exports',
    { ...CJS, 'main.js': `const e = require('electron'); e.ipcRenderer.send('a'); ${WORKS}` },
  ],
  [
    'import-path',
    {
      'main.js': `${APP} import { join } from 'node:path'; await import(join(app.getAppPath(), 'a.js')); ${WORKS}`,
      'a.js': '',
    },
  ],
  [
    null,
    {
      ...CJS,
      'main.js': `try { require('gone'); } catch {} import('./a.mjs');`,
      'a.mjs': `import { app } from 'electron'; await app.whenReady(); ${WORKS}`,
    },
  ],
  [
    null,
    {
      ...hidden,
      'main.js': `const all = await import('hidden'); (all.name ?? all.default.name).toFixed(); void (typeof __dirname === 'undefined' ? '' : __dirname); ${WORKS}`,
    },
  ],
  ['sandbox-require', ofSession('{}')],
  [null, ofSession('{ sandbox: false }')],
  ['sandbox-require', ofWebview('')],
  [null, ofWebview('sandbox: false', 'guest.sandbox = false;')],
  ['sandbox-require', withWindow('preload.cjs', `void __dirname; ${preload.cjs}`)],
  ['missing-file', namedBy("'preload.cjs'")],
  ['url-is-not-path', namedBy("new URL('preload.cjs', import.meta.url).href")],
  ['worker-no-electron', withChild(`${APP} app.isReady(); ${WORKS}`)],
  [null, withChild(WORKS)],
  [
    'url-is-not-path',
    {
      'job.js': WORKS,
      'main.js': `import { app, utilityProcess } from 'electron';
        app.whenReady().then(() => utilityProcess.fork(new URL('job.js', import.meta.url))).catch(() => console.log('it fails'));`,
    },
  ],
  [
    'import-extension',
    {
      ...CJS,
      'main.js': `require('kit'); ${WORKS}`,
      'node_modules/kit/package.json': '{ "main": "index.ts" }',
      'node_modules/kit/index.ts': 'const size: number = 1;',
    },
  ],
  [null, withWindow('preload.mjs', preload.cjs)],
  [null, withWindow('preload.js', preload.cjs, 'sandbox: !0')],
  [null, withWindow('preload.cjs', `require('node:fs'); ${preload.cjs}`, 'nodeIntegration: true')],
  [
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

for (const [index, [rule, files]] of APPS.entries()) {
  test(`app ${index} ${rule ? `breaks ${rule}` : 'is correct'}`, async (t) => {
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
  test(`the apps of rule ${rule}`, async (t) => {
    assert.deepEqual(await errorsIn(t, `test/rules/${rule}/broken`), [rule]);
    assert.deepEqual(await errorsIn(t, `test/rules/${rule}/fixed`), []);
  });
}
