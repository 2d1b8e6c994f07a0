// electron-esm-check drops no load, lets no fault hide another, and words its findings for any app.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checked, COMMONJS, manifest, testFindings } from './in-process.ts';

const HEAD = `const { app, BrowserWindow, utilityProcess } = require('electron'); const { join } = require('path');
  const { Worker } = require('worker_threads'); const { createRequire } = require('module');\n`;
const app = (code, more = {}) => ({ ...COMMONJS, 'main.js': HEAD + code, ...more });
const open = (preferences) => `new BrowserWindow({ webPreferences: ${preferences} });`;

// Each may load some file, and none tells which.
const OPEN = [
  'require(process.argv[2]);',
  'require(process.argv[2] ? "./a.js" : process.argv[3]);',
  'const load = require; load(process.argv[2]);',
  'globalThis.plugins.forEach(require);',
  'createRequire(process.cwd())("./a.js");',
  'eval("require")(process.argv[2]);',
  'module.require(process.argv[2]);',
  'import("data:text/javascript,");',
  'const load = (name) => require(name); load("./a.js"); process.on("message", load);',
  'const all = ["./a.js"]; all.push(process.argv[2]); for (const one of all) require(one);',
  `const p = process.argv; ${open('{ preload: p.join("/") }')}`,
  'require("./compiled.jsc");',
  'require("./broken.js");',
  'new BrowserWindow(globalThis.options);',
  open('globalThis.preferences'),
  open('{ ...globalThis.preferences }'),
  open('{ preload: join(process.cwd(), "a.js") }'),
  open('{ preload: join(__dirname, "a.js"), sandbox: globalThis.sandbox }'),
  open('{ webviewTag: true }'),
  `const paths = {}; paths[process.argv[2]] = 1; ${open('{ preload: paths.bridge }')}`,
  `exports.show = (preload) => { ${open('{ preload }')} };`,
  'new Worker("1", { eval: true });',
  'new Worker("./a.js");',
  'utilityProcess.fork(join(process.resourcesPath, "job.js"));',
  'globalThis.pool(Worker);',
  'function again(next, name) { next(next, name + "/a"); require(name); } again(again, ".");',
  'Reflect.construct(BrowserWindow, globalThis.options);',
  open('{ [process.argv[2]]: join(__dirname, "a.js") }'),
  'require.main.require("./a.js");',
  'process.mainModule.require("./a.js");',
  'require("module")._load(join(__dirname, "a.js"));',
  'const { register } = require("node:module"); register("./a.js");',
  'process.dlopen(module, process.argv[2]);',
  'require("vm").runInThisContext(globalThis.code);',
  'eval(globalThis.code);',
  'eval("import(\'./a.js\')");',
  'new Function("name", "return import(name)")("./a.js");',
  'require("child_process").spawn("node", [process.argv[2]]);',
  'require("child_process").execFile(globalThis.runtime, ["--flag", join(__dirname, "a.js")]);',
  'require("child_process").spawn(process.execPath, [process.argv[2]], require("./as-node.js"));',
  'globalThis.processes.fork(join(__dirname, "a.js"));',
  `[${Array.from({ length: 100 }, () => '"./a.js"').join()}, "./gone.js"].map((name) => require(name));`,
];

const LOADS_NOTHING_UNKNOWN = `require('./a.js'); const size = 'width';
  new BrowserWindow({ [size]: 1, [Symbol.for('a')]: 1 }) instanceof BrowserWindow;
  Function('return this')(); globalThis.shortcuts.register('a'); globalThis.redis.eval(size);
  require('child_process').spawn('git', [process.argv[2]]); require('child_process').spawn('node', ['-v']);`;

const LOADABLE = {
  'a.js': '',
  'compiled.jsc': '',
  'broken.js': 'let let = ;',
  'as-node.js': 'exports.env = { ELECTRON_RUN_AS_NODE: 1 };',
};

test('code that only resembles an unknown load is not listed', () => {
  assert.deepEqual(checked(app(LOADS_NOTHING_UNKNOWN, LOADABLE)).unfollowed, []);
});

for (const code of OPEN)
  test(`a load that cannot be followed is listed, and is no error: ${code.slice(0, 100)}`, () => {
    const { unfollowed, found } = checked(app(code, LOADABLE));
    assert.ok(unfollowed.length > 0, code);
    assert.ok(!found.some((one) => one.startsWith('error')), code);
  });

test('a worker from a data URL is listed as what it is', () => {
  const [{ what }] = checked(app("new Worker(new URL('data:text/javascript,1'));")).unfollowed;
  assert.equal(what, 'a worker runs code from a string');
});

test('an entry that never imports Electron is listed as doubtful, if another script does', () => {
  const files = {
    'main.js': 'export const one = 1;',
    'desktop.js': "import { app } from 'electron';",
  };
  assert.match(
    checked(files).unfollowed[0].what,
    /nothing that this entry loads uses Electron, while desktop\.js/,
  );
});

const SHIM = `var __require = (name) => { if (typeof require !== 'undefined') return require(name);
  throw Error('Dynamic require of "' + name + '" is not supported'); };`;
const FAULTY = "require('gone');";

testFindings({
  'the require that Rolldown makes': [
    'error missing-dependency main.js',
    {
      'main.js':
        "import { createRequire as c } from 'module'; var r = (() => c(import.meta.url))(); r('gone');",
    },
  ],
  'an addon that is opened by its path': [
    'error missing-file main.js',
    app("process.dlopen(module, join(__dirname, 'a.node'));"),
  ],
  'a require under another name': [
    'error missing-dependency main.js',
    app("const load = require; load('gone');"),
  ],
  'two files of which none exists': [
    ['warning missing-file main.js', 'warning missing-file main.js'],
    app("require(process.argv[2] ? './a' : './b');"),
  ],
  'a path from the working folder': [
    'warning missing-file main.js',
    app("new Worker(require('path').resolve('a.js'));", { 'a.js': '' }),
  ],
  'a required file with no extension, in a package of modules': [
    [],
    app("require('kit/cli');", {
      'node_modules/kit/package.json': '{ "type": "module" }',
      'node_modules/kit/cli': 'module.exports = 1;',
    }),
  ],
  'the URL of a preload, for a page’s webview': [
    [],
    app(
      "globalThis.show({ preload: require('url').pathToFileURL(join(__dirname, 'a.js')).href });",
      { 'a.js': '' },
    ),
  ],
  'a package that only development needs': [[], app("if (!app.isPackaged) require('reloader');")],
  'a bundler’s require, with createRequire in a comment': [
    'error dynamic-require main.js',
    { 'main.js': `// createRequire\n${SHIM} __require('events'); __require('os');` },
  ],
  'a bundler’s require from another chunk': [
    'error dynamic-require main.js',
    {
      'chunk.js': `${SHIM} export { __require as r };`,
      'main.js': "import { r } from './chunk.js'; r('events');",
    },
  ],
  'a real require from another chunk': [
    'error missing-dependency main.js',
    {
      'chunk.js':
        "import { createRequire } from 'module'; export const r = (() => createRequire(import.meta.url))();",
      'main.js': "import { r } from './chunk.js'; r('events'); r('gone');",
    },
  ],
  'a banner’s names that the bundle declares again': [
    ['error module-type main.js', 'error no-commonjs-globals main.js'],
    {
      'main.js': `import { createRequire } from 'module'; const __dirname = '';
        import { createRequire } from 'node:module'; export var { a: [__dirname] } = {};`,
    },
  ],
  'CommonJS that declares its own __dirname': [
    'error module-type main.js',
    app('const __dirname = 1;'),
  ],
  'names that CommonJS may repeat': [
    [],
    app('var __dirname; var a; function a() {} function a() {} { const join = 1; }'),
  ],

  'a fault behind a wrong format': [
    ['error commonjs-in-esm main.js', 'error missing-dependency main.js'],
    { 'main.js': FAULTY },
  ],
  'a fault behind a missing extension': [
    ['error import-extension main.js', 'error no-commonjs-globals a.js'],
    { 'main.js': "import './a';", 'a.js': 'export default __dirname;' },
  ],
  'a fault behind a module that cannot be required': [
    ['error esm-only-package main.js', 'error missing-dependency a.mjs'],
    app("require('./a.mjs');", { 'a.mjs': "import 'gone';" }),
    '33',
  ],
  'a fault behind a misnamed preload': [
    [
      'error missing-file main.js',
      'error sandbox-no-import a.mjs',
      'error sandbox-require a.mjs',
      'error sandbox-require b.mjs',
    ],
    app(open("{ preload: join(__dirname, 'a.js') }"), {
      'a.mjs': "import 'fs'; import './b.mjs';",
      'b.mjs': "import 'os';",
    }),
  ],
  'a fault behind a file that is left out': [
    ['error missing-file main.js', 'error missing-dependency a.js'],
    app("require('./a');", {
      'package.json': manifest({ type: undefined, build: { files: ['main.js'] } }),
      'a.js': FAULTY,
    }),
  ],
});

// The fault, what is said, what is not, and the app.
const MESSAGES = [
  [
    'an addon that is a package’s entry and was never built',
    /addon node_modules\/kit\/build\/Release\/kit was never built/,
    /Correct/,
    app("require('kit');", { 'node_modules/kit/package.json': '{ "main": "build/Release/kit" }' }),
  ],
  [
    'a package with a binding.gyp and no addon',
    /addon of "kit" was never built/,
    /Correct/,
    app("require('kit');", { 'node_modules/kit/index.js': '', 'node_modules/kit/binding.gyp': '' }),
  ],
  [
    'a preload with the wrong extension',
    /There is out\/index\.mjs/,
    /include the file/,
    app(open("{ preload: join(__dirname, 'out/index.js'), sandbox: false }"), {
      'out/index.mjs': '',
    }),
  ],
  [
    'a package whose exports were never built',
    /"kit", which leads to node_modules\/kit\/dist\/index\.js\. .* build it/,
    /Correct/,
    app("require('kit');", { 'node_modules/kit/package.json': '{ "exports": "./dist/index.js" }' }),
  ],
  [
    'a file in another folder and another case',
    /There is Lib\.js/,
    /include/,
    app("require('./dist/lib.js');", { 'Lib.js': '' }),
  ],
  [
    'a required addon that was never built',
    /addon build\/a\.node was never built/,
    /Correct the path/,
    app("require('./build/a.node');"),
  ],
  [
    'a sandboxed preload that requires fs',
    /made a preload at main\.js:3\. .*over IPC/,
    /contract/,
    app(open("{ preload: join(__dirname, 'a.js') }"), { 'a.js': "require('fs');" }),
  ],
  [
    'a sandboxed preload that is an ES module',
    /turn the sandbox off/,
    /name it \.mjs/,
    app(open("{ preload: join(__dirname, 'a.mjs') }"), { 'a.mjs': 'export {};' }),
  ],
  [
    'a worker that requires electron',
    /It is started at main\.js:3/,
    /contract/,
    app("new Worker(join(__dirname, 'a.js'));", { 'a.js': "require('electron');" }),
  ],
  [
    'an export statement in a .cjs file',
    /build it as CommonJS/,
    /"type"/,
    { 'main.js': "import './a.cjs';", 'a.cjs': 'export {};' },
  ],
  [
    'a dependency that is not installed',
    /is a dependency, but is not installed/,
    /Add it/,
    {
      'package.json': manifest({ dependencies: { kit: '1' } }),
      'main.js': "import 'kit';",
      'node_modules/a/index.js': '',
    },
  ],
  [
    'schemes that are registered twice',
    /The other call is at b\.js:2/,
    /policy/,
    app(
      "require('./b'); require('./c');",
      Object.fromEntries(
        ['b.js', 'c.js'].map((file) => [
          file,
          "\nrequire('electron').protocol.registerSchemesAsPrivileged([]);",
        ]),
      ),
    ),
  ],
  [
    'a deadlock across two modules',
    /The wait for `ready` is at a\.js:1/,
    /policy/,
    {
      'main.js': "import { start } from './a.js'; await start();",
      'a.js': "import { app } from 'electron'; export const start = () => app.whenReady();",
    },
  ],
  [
    'a required module whose import awaits',
    /The await is at b\.mjs:1/,
    /policy/,
    app("require('./a.mjs');", { 'a.mjs': "import './b.mjs';", 'b.mjs': 'await 0;' }),
  ],
  [
    'a mistake that is made three times',
    /^An ES module has no __dirname\. The same 2 more times, at main\.js:2, main\.js:3\. .*$/,
    /\n/,
    { 'main.js': '__dirname;\n__dirname;\n__dirname;' },
  ],
];

for (const [name, says, never, files] of MESSAGES)
  test(`the message for ${name} names the cause, and gives no wrong advice`, () => {
    const { said } = checked(files);
    assert.match(said, says);
    assert.doesNotMatch(said, never);
  });
