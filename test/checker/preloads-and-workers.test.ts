// How electron-esm-check finds preloads, workers and children, and where each of them runs.
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { read } from '../helpers/folders.ts';
import { appOf, checked, COMMONJS, manifest, testFindings } from './in-process.ts';

const HEAD = `import { app, BrowserWindow, session, utilityProcess } from 'electron';
  import { dirname, join } from 'node:path'; import { existsSync } from 'node:fs';
  const here = import.meta.dirname;`;
const FILE = "join(here, 'preload.cjs')";
const open = (preferences) => `new BrowserWindow({ webPreferences: ${preferences} })`;
/** The preload fails in the sandbox, and only there. */
const app = (code, more = {}) => ({
  'main.js': HEAD + code,
  'preload.cjs': "require('node:fs');",
  ...more,
});
const FAILS = 'error sandbox-require preload.cjs';

// Each gives its window the preload, in the sandbox.
const SANDBOXED = {
  'a parameter': app(
    `const show = (folder) => ${open("{ preload: join(folder, 'preload.cjs') }")}; show(here);`,
  ),
  'a default and a pattern': app(
    `function show({ preload = ${FILE} } = {}) { ${open('{ preload }')}; } show();`,
  ),
  'two calls deep': app(
    `const a = (file) => ${open('{ preload: file }')}; const b = (o) => a(o.file); b({ file: ${FILE} });`,
  ),
  'a rest parameter': app(
    `class A { constructor({ file }) { ${open('{ preload: file }')}; } } const make = (...all) => new A(...all); make({ file: ${FILE} });`,
  ),
  lists: app(
    `const [all] = [[here, 'preload.cjs']]; ${open("{ preload: [all[0], all[1]].join('/') }")};`,
  ),
  'a field': app(
    `class A { constructor(file) { this.file = file; } show() { ${open('{ preload: this.file }')}; } } new A(${FILE}).show();`,
  ),
  'a private field that is set later': app(
    `class A { #file = null; start(file) { this.#file = file; } show() { ${open('{ preload: this.#file }')}; } } const a = new A(); a.start(${FILE});`,
  ),
  'a getter of a subclass': app(
    `class A { show() { ${open('{ preload: this.file }')}; } } class B extends A { get file() { return ${FILE}; } } new B().show();`,
  ),
  'a key in brackets': app(`const key = 'preload'; ${open(`{ [key]: ${FILE} }`)};`),
  'a promise': app(
    `app.whenReady().then(() => ${FILE}).then((preload) => ${open('{ preload }')});`,
  ),
  'a callback': app(
    `function inFolder(use) { use(here); } inFolder((folder) => ${open("{ preload: join(folder, 'preload.cjs') }")});`,
  ),
  'an enum': app(
    `var Kind; (function (Kind) { Kind['Main'] = 'preload'; Kind['Other'] = 'gone'; })(Kind || (Kind = {}));
    ${open('{ preload: join(here, `${Kind.Main}.cjs`) }')};`,
  ),
  'an enum of esbuild': app(
    `var Kind = ((K) => { K['Main'] = 'preload.cjs'; return K; })(Kind || {}); ${open('{ preload: join(here, Kind.Main) }')};`,
  ),
  'async methods': app(
    `class A { file = ${FILE}; async path() { return this.file; } async show() { ${open('{ preload: await this.path() }')}; } } new A().show();`,
  ),
  'a global': app(`global.root = here; ${open("{ preload: join(root, 'preload.cjs') }")};`),
  'a real path': app(
    `import { realpathSync } from 'node:fs'; ${open(`{ preload: realpathSync(${FILE}) }`)};`,
  ),
  'a static member': app(
    `class Paths { static preload = ${FILE}; } ${open('{ preload: Paths.preload }')};`,
  ),
  'a subclass of the window': app(
    `class A extends BrowserWindow { constructor(preload) { super({ webPreferences: { preload } }); } } new A(${FILE});`,
  ),
  'a returned object': app(
    `const paths = async () => ({ bridge: ${FILE} }); ${open('{ preload: (await paths()).bridge }')};`,
  ),
  'returned options': app(
    `const options = (more) => ({ width: 1, ...more }); new BrowserWindow(options({ webPreferences: { preload: ${FILE} } }));`,
  ),
  'a spread after it': app(
    `${open(`{ preload: ${FILE}, sandbox: true, ...(process.env.A ? { partition: 'a' } : {}) }`)};`,
  ),
  'a spread that overrules': app(
    `const safe = { sandbox: true }; ${open(`{ preload: ${FILE}, sandbox: false, ...safe }`)};`,
  ),
  'an object that is spread into itself': app(
    `let p = { preload: ${FILE} }; p = { ...p, spellcheck: false }; p = Object.assign({}, p, p); ${open('p')};`,
  ),
  'Object.assign': app(
    `${open(`Object.assign({}, { preload: ${FILE} }, { spellcheck: false })`)};`,
  ),
  'a later assignment': app(
    `const o = { webPreferences: {} }; o.webPreferences.preload = ${FILE}; new BrowserWindow(o);`,
  ),
  'a variable set in branches': app(
    `let file; if (app.isPackaged) file = ${FILE}; else file = join(process.cwd(), 'a.js'); ${open('{ preload: file }')};`,
  ),
  'the environment': app(
    `process.env.TOP = here; ${open("{ preload: join(process.env.TOP, 'preload.cjs') }")};`,
  ),
  'the first that exists': app(
    `${open(`{ preload: [join(here, 'a.js'), ${FILE}].find(existsSync) }`)};`,
  ),
  'the resources folder': app(
    `${open("{ preload: join(process.resourcesPath, 'app.asar', 'preload.cjs') }")};`,
  ),
  'import.meta.resolve': app(
    `import { fileURLToPath } from 'node:url'; ${open("{ preload: fileURLToPath(import.meta.resolve('./preload.cjs')) }")};`,
  ),
  'a caller in another file': app(
    `import show from './lib/index.js'; show({ preload: ${FILE} });`,
    {
      'lib/index.js': "export { show as default } from './show.js';",
      'lib/show.js': `import { BrowserWindow as W } from 'electron'; export function show({ preload }) { new W({ webPreferences: { preload } }); }`,
    },
  ),
  'a method of an exported instance': app(
    `import { windows } from './windows.js'; windows.show(${FILE});`,
    {
      'windows.js': `import * as electron from 'electron'; class A { show(preload) { new electron.BrowserWindow({ webPreferences: { preload } }); } } export const windows = new A();`,
    },
  ),
  'CommonJS files': {
    ...app(''),
    ...COMMONJS,
    'main.js':
      "const Show = require('./show'); const { paths } = require('./paths'); new Show(paths.preload);",
    'paths.js':
      "module.exports = { paths: { preload: require('path').join(__dirname, 'preload.cjs') } };",
    'show.js': `const { BrowserWindow } = require('electron'); module.exports = class { constructor(preload) { ${open('{ preload }')}; } };`,
  },
  'the output of webpack': {
    ...app(''),
    ...COMMONJS,
    'main.js': `(()=>{var e={1:e=>{e.exports=require("electron")},2:e=>{e.exports=require("path")},
      3:(e,t,n)=>{n.d(t,{A:()=>o});var r=n(1);function o(e){new r.BrowserWindow({webPreferences:{preload:e}})}}},t={};
      function n(r){var o=t[r]={exports:{}};return e[r](o,o.exports,n),o.exports}
      var p=n(2),q=n.n(p),w=n(3);(0,w.A)(q().resolve(__dirname,"preload.cjs"))})();`,
  },
  'the output of Rolldown': {
    ...app(''),
    ...COMMONJS,
    'main.js': `var u=e=>e&&e.__esModule?e:{default:e};let path=require(\`path\`),e=require(\`electron\`);path=u(path);
      var top=typeof __dirname>\`u\`?process.cwd():__dirname,{join:j}=path.default;
      new e.BrowserWindow({webPreferences:{preload:j(top,\`preload.cjs\`)}})`,
  },
  'enableSandbox in another file': app(
    `import { harden } from './a.js'; harden(); ${open(`{ preload: ${FILE}, sandbox: false }`)};`,
    {
      'a.js': "import { app } from 'electron'; export const harden = () => app.enableSandbox();",
    },
  ),
  'a session': app(
    `session.defaultSession.registerPreloadScript({ type: 'frame', filePath: ${FILE} }); new BrowserWindow();`,
  ),
  'a session’s list': app(
    `const s = session.defaultSession; s.setPreloads([...s.getPreloads(), ${FILE}]);`,
  ),
  'a webview': app(
    `${open('{ webviewTag: true }')}.webContents.on('will-attach-webview', (_, p) => { p.preload = ${FILE}; });`,
  ),
  'a webview in HTML': app(`${open('{ webviewTag: true }')};`, {
    'a/page.html': '<webview src="a" preload="../preload.cjs">',
  }),
  'options for a package': app(
    `import bar from 'bar'; bar({ window: { webPreferences: { preload: ${FILE} } } });`,
    {
      'node_modules/bar/index.js': '',
    },
  ),
};

for (const [name, files] of Object.entries(SANDBOXED))
  test(`a preload is followed through ${name}`, () => {
    const { found, unfollowed } = checked(files);
    assert.deepEqual([found, unfollowed.map(({ what }) => what)], [[FAILS], []]);
  });

test('a preload is still followed once the code is bundled, lowered and minified', async (t) => {
  const bundlable = Object.entries(SANDBOXED).filter(
    ([name, files]) =>
      files['main.js'].startsWith(HEAD) && !/import\.meta\.resolve|private/.test(name),
  );
  assert.ok(bundlable.length > 20);
  for (const format of ['esm', 'cjs'] as const)
    for (const [name, files] of bundlable.filter(
      (one) => format === 'esm' || /async/.test(one[0]) || !/await/.test(one[1]['main.js']),
    ))
      await t.test(`through ${name}, as ${format}`, () => {
        const folder = appOf(files);
        buildSync({
          entryPoints: [join(folder, 'main.js')],
          outfile: join(folder, 'built.js'),
          ...{
            format,
            bundle: true,
            minify: true,
            platform: 'node',
            packages: 'external',
            target: 'es2022',
            supported: { 'object-rest-spread': format === 'esm', 'async-await': format === 'esm' },
          },
          define: format === 'cjs' ? { 'import.meta.dirname': '__dirname' } : {},
        });
        const { found } = checked({
          ...files,
          ...(format === 'cjs' && COMMONJS),
          'main.js': read(folder, 'built.js'),
        });
        assert.deepEqual(found, [FAILS]);
      });
});

const MODULE = { 'preload.mjs': "import 'node:fs';" };
const UNKNOWN = 'globalThis.settings.get("preload")';
const BY_NAME = "{ preload: join(here, name + '.cjs'), sandbox: false }";
/** There is no popup.cjs. */
const twoCallers = (body) => app(`function show(name) { ${body} } show('preload'); show('popup');`);

testFindings({
  'a setting from a spread': [
    [],
    app(`const base = () => ({ sandbox: false }); ${open(`{ ...base(), preload: ${FILE} }`)};`),
  ],
  'a setting that a helper may assign': [
    'warning sandbox-require preload.cjs',
    app(
      `const relax = (p) => { p.sandbox = false; }; const p = { preload: ${FILE} }; relax(p); ${open('p')};`,
    ),
  ],
  'each caller keeps its own preload and setting': [
    [],
    app(
      `const show = (name, sandbox) => ${open('{ preload: join(here, name), sandbox }')}; show('safe.cjs', true); show('preload.mjs', false);`,
      { ...MODULE, 'safe.cjs': '' },
    ),
  ],
  'each item of a list keeps its own preload and setting': [
    [],
    app(
      `const all = [{ name: 'safe.cjs', sandbox: true }, { name: 'preload.mjs', sandbox: false }];
      all.forEach(({ name, sandbox }) => ${open('{ preload: join(here, name), sandbox }')});
      for (const name of ['safe', 'preload']) ${open("{ preload: join(here, name + '.cjs'), sandbox: name === 'safe' }")};`,
      { ...MODULE, 'safe.cjs': '' },
    ),
  ],
  'a comparison with what one caller may pass either way': [
    'warning sandbox-require preload.cjs',
    app(`let kind = 'plain'; export const harden = () => { kind = 'safe'; };
      const show = (as) => ${open(`{ preload: ${FILE}, sandbox: as === 'safe' }`)}; show(kind);`),
  ],
  'callbacks of two callers are not mixed up': [
    [],
    app(
      `const run = (name, use) => use(name); run('text', console.log);
      run('preload.cjs', (name) => ${open('{ preload: join(here, name), sandbox: false }')});`,
    ),
  ],
  'one of two callers is wrong': [
    'error missing-file main.js',
    app(
      `const show = (name) => ${open('{ preload: join(here, name), sandbox: false }')}; show('preload.cjs'); show('gone.cjs');`,
    ),
  ],
  'a caller whose window gets no preload': [
    [],
    twoCallers(`const isPopup = name == 'popup'; ${open(`{ ...(!isPopup ? ${BY_NAME} : {}) }`)};`),
  ],
  'a comparison that lets the wrong caller through': [
    'error missing-file main.js',
    twoCallers(`${open(`{ ...(name !== 'about' && ${BY_NAME}) }`)};`),
  ],
  'a caller that a list may turn away': [
    'warning missing-file main.js',
    twoCallers(`${open(`['popup'].includes(name) ? {} : ${BY_NAME}`)};`),
  ],
  'a caller that a return may turn away': [
    'warning missing-file main.js',
    twoCallers(`const isPopup = /pop/.test(name); if (isPopup) return; ${open(BY_NAME)};`),
  ],
  'a caller that a switch may turn away': [
    'warning missing-file main.js',
    twoCallers(`switch (name) { case 'popup': break; default: ${open(BY_NAME)}; }`),
  ],
  'an item that a loop may skip': [
    'warning missing-file main.js',
    app(
      `for (const name of ['preload', 'popup']) { if (name === 'popup') continue; ${open(BY_NAME)}; }`,
    ),
  ],
  'an instance that its field may turn away': [
    'warning missing-file main.js',
    app(`class A { constructor(name) { this.name = name; } show() { const { name } = this; if (this.name !== 'popup') ${open(BY_NAME)}; } }
      new A('preload').show(); new A('popup').show();`),
  ],
  'one function that starts workers and utility processes': [
    'warning worker-no-electron job.js',
    app(
      `import { Worker } from 'node:worker_threads';
      function start(file, kind) { if (kind === 'thread') return new Worker(file); utilityProcess.fork(file); }
      start(${FILE}, 'thread'); start(join(here, 'job.js'), 'process');`,
      { 'job.js': "import { net } from 'electron';" },
    ),
  ],
  'a condition that turns no caller away': [
    'error missing-file main.js',
    twoCallers(`if (!app.isReady() || globalThis.busy) return; if (name) ${open(BY_NAME)};`),
  ],
  'a setting that depends on the system': [
    'warning sandbox-require preload.cjs',
    app(`${open(`{ preload: ${FILE}, sandbox: process.platform === 'linux' ? false : true }`)};`),
  ],
  'with an unknown setting, only what fails either way': [
    'error missing-file preload.mjs',
    app(`${open("{ preload: join(here, 'preload.mjs'), sandbox: globalThis.a }")};`, {
      'preload.mjs': "import 'node:fs'; import './gone.js';",
    }),
  ],
  'options that are merged out of sight': [
    [],
    app(
      `import merge from 'merge'; new BrowserWindow(merge({ webPreferences: { sandbox: false } }, { webPreferences: { preload: ${FILE} } }));`,
      {
        'node_modules/merge/index.js': '',
      },
    ),
  ],
  'a window that an unsandboxed page opens': [
    [],
    app(
      `${open('{ sandbox: false }')}.webContents.setWindowOpenHandler(() => ({ overrideBrowserWindowOptions: { webPreferences: { preload: ${FILE} } } }));`,
    ),
  ],
  'a bundled package’s join': [
    FAILS,
    app(
      `const j = (...all) => { let p = ''; for (const one of all) p += '/' + one; return p || '.'; }; ${open("{ preload: j(here, 'preload.cjs') }")};`,
    ),
  ],
  'a path that is wrong only when packaged': [
    'error missing-file main.js',
    app(
      `const isDev = !app.isPackaged; ${open(`{ preload: isDev ? ${FILE} : join(here, 'dist/a.js'), sandbox: false }`)};`,
    ),
  ],
  'a path that is only for development': [
    [],
    app(
      `${open(`{ preload: process.env.NODE_ENV === 'development' ? join(here, 'dev/a.js') : ${FILE}, sandbox: false }`)};`,
    ),
  ],
  'two paths, both missing': [
    ['error missing-file main.js', 'error missing-file main.js'],
    app(`utilityProcess.fork(join(here, process.argv[2] ? 'a.js' : 'b.js'));`),
  ],
  'two paths, of which one exists': [
    'error electron-exports job.js',
    app(`utilityProcess.fork(join(process.argv[2] ? dirname(here) : here, 'job.js'));`, {
      'job.js': "import { app } from 'electron';",
    }),
  ],
  'two workers by one variable name': [
    ['error missing-file main.js', 'error missing-file main.js'],
    app(`import { Worker } from 'node:worker_threads';
      export function a() { const file = join(here, 'a.js'); new Worker(file); }
      export function b() { const file = join(here, 'b.js'); utilityProcess.fork(file); }`),
  ],
  'a child that uses electron': [
    'error worker-no-electron child.js',
    app(`import { fork as start } from 'node:child_process'; start(join(here, 'child.js'));`, {
      'child.js': "import 'electron';",
    }),
  ],
  'a child that is spawned': [
    'error no-commonjs-globals child.js',
    app(
      `import cp from 'child_process'; cp.spawn(process.execPath, ['--a', join(here, 'child.js')], { env: { ELECTRON_RUN_AS_NODE: '1' } });`,
      {
        'child.js': '__dirname;',
      },
    ),
  ],
  'a worker from a module that is imported later': [
    'error missing-file main.js',
    app("import('node:worker_threads').then(({ Worker }) => new Worker(join(here, 'gone.js')));"),
  ],
  'a Worker that is no thread': [
    [],
    app(`import { Worker } from 'jobs'; new Worker('mail');`, {
      'node_modules/jobs/index.js': 'exports.Worker = 1;',
    }),
  ],
});

const BRIDGE = "require('electron').contextBridge.exposeInMainWorld('a', require('node:fs'));";
const startedIn = ({ started }) =>
  started.slice(1).map(({ file, place, how }) => `${basename(file)} ${place} ${how}`);

test('one condition can decide both the path and the setting', () => {
  const preferences = "{ preload: join(here, safe ? 'safe.cjs' : 'preload.mjs'), sandbox: safe }";
  const outcome = checked(
    app(`const safe = process.argv.includes('--safe'); ${open(preferences)};`, {
      ...MODULE,
      'safe.cjs': '',
    }),
  );
  assert.deepEqual([outcome.found, outcome.unfollowed], [[], []]);
  assert.deepEqual(startedIn(outcome), [
    'safe.cjs sandboxed preload found',
    'preload.mjs preload found',
  ]);
});

test('a preload whose path is unknown is inferred from the scripts that nothing loads', () => {
  const files = app(`${open(`{ preload: ${UNKNOWN} }`)};`, {
    'preload.cjs': BRIDGE,
    'page.html': '<script src="./page.cjs"></script>',
    'page.cjs': "require('electron').ipcRenderer.send('a');",
    'bundle.js': "window.electron.ipcRenderer.send('electron');",
  });
  const outcome = checked(files);
  assert.deepEqual(
    [outcome.found, startedIn(outcome)],
    [[FAILS], ['preload.cjs sandboxed preload inferred']],
  );
  assert.equal(outcome.unfollowed.length, 1);

  const behind = checked({
    ...files,
    'preload.cjs': "require('./bridge.cjs');",
    'bridge.cjs': BRIDGE,
  });
  assert.deepEqual(startedIn(behind), ['preload.cjs sandboxed preload inferred']);
  assert.deepEqual(checked({ ...files, 'old.cjs': BRIDGE }).found, [
    'warning sandbox-require old.cjs',
    'warning sandbox-require preload.cjs',
  ]);
});

test('a preload’s source is not taken for it', () => {
  const outcome = checked({
    'package.json': manifest({ main: 'dist/main.js' }),
    'dist/main.js': `${HEAD} ${open(`{ preload: ${UNKNOWN} }`)};`,
    'src/preload.js': "import { contextBridge } from 'electron';",
  });
  assert.deepEqual(outcome.found, ['warning sandbox-no-import src/preload.js']);
});

test('files can be named in package.json, and then stand for the loads that fit them', () => {
  const named = (settings) =>
    checked(
      app(
        `${open(`{ preload: ${UNKNOWN} }`)}; utilityProcess.fork(globalThis.folder + '/job.js');`,
        {
          'package.json': manifest({ 'electron-esm-check': settings }),
          'job.js': '',
          'other.js': '__dirname;',
        },
      ),
    );
  assert.deepEqual(named({ preload: 'preload.cjs' }).found, [FAILS]);
  const all = named({ preload: ['preload.cjs:unsandboxed'], entry: ['job.js:utility'] });
  assert.deepEqual([all.found, all.unfollowed, all.answered.length], [[], [], 2]);
  const wrong = named({ entry: ['other.js:utility'] });
  assert.deepEqual(
    [wrong.found, wrong.unfollowed.length],
    [['error no-commonjs-globals other.js'], 2],
  );
  assert.throws(
    () => named({ preload: 'gone.js' }),
    /preload gone\.js was named, but does not exist/,
  );
  assert.throws(() => named({ preload: 'job.js:worker' }), /can be sandboxed, unsandboxed/);
});
