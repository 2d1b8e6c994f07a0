// What electron-esm-check says of code that loads on some versions of Electron only.
import { COMMONJS, manifest, testFindings } from './in-process.ts';

const requiresModule = { ...COMMONJS, 'main.js': "require('./a.mjs');", 'a.mjs': 'export {};' };
const listing = (electron, files = {}) => ({
  ...requiresModule,
  'package.json': manifest({ type: undefined, devDependencies: { electron } }),
  ...files,
});
const json = (code) => ({ 'main.js': code, 'a.json': '{}' });
const addon = (names) => ({ 'main.js': `import ${names} from './a.node';`, 'a.node': '' });
const sandboxed = (code) => ({
  ...COMMONJS,
  'main.js': `new (require('electron').BrowserWindow)({ webPreferences: { preload: __dirname + '/a.js' } });`,
  'a.js': code,
});
const ESM_ONLY = 'esm-only-package main.js';

testFindings({
  'require of a module, on 34.1': [`error ${ESM_ONLY}`, requiresModule, '34.1.1'],
  'require of a module, on 34.10': [[], requiresModule, '34.10.0'],
  'require of a module, on some 34': [`warning ${ESM_ONLY}`, requiresModule, '34'],
  'require of a module, on an unknown version': [`warning ${ESM_ONLY}`, requiresModule, null],
  'require of a module, on a listed version': [`error ${ESM_ONLY}`, listing('~34.1.0'), null],
  'require of a module, on a range that spans the change': [
    `warning ${ESM_ONLY}`,
    listing('^34.1.0'),
    null,
  ],
  'require of a module, on the installed version of that range': [
    `error ${ESM_ONLY}`,
    listing('^34.1.0', { 'node_modules/electron/package.json': '{ "version": "34.2.0" }' }),
    null,
  ],
  'require of an untyped module that awaits': [
    `error ${ESM_ONLY}`,
    {
      ...COMMONJS,
      'main.js': "require('./a.js');",
      'a.js': 'for await (const a of []); export {};',
    },
  ],

  'import assertions, on 35': [
    'error import-extension main.js',
    json("import a from './a.json' assert { type: 'json' };"),
    '35',
  ],
  'import assertions, on 34': [[], json("import a from './a.json' assert { type: 'json' };"), '34'],
  'import assertions in import(), on 35': [
    'error import-extension main.js',
    json("await import('./a.json', { assert: { type: 'json' } });"),
    '35',
  ],
  'import attributes, on 29': [
    'error import-extension main.js',
    json("import a from './a.json' with { type: 'json' };"),
    '29',
  ],
  'import attributes, on 30': [[], json("import a from './a.json' with { type: 'json' };"), '30'],

  'import of an addon, on 40': ['error native-addon main.js', addon('a'), '40'],
  'import of an addon, on 43': ['warning native-addon main.js', addon('a'), '43'],
  'import of an addon, on 45': [[], addon('a'), '45'],
  'a name from an addon, on 45': ['error commonjs-named-import main.js', addon('{ a }'), '45'],

  'Buffer in the sandbox, on 45': [
    'error sandbox-require a.js',
    sandboxed('Buffer.from("");'),
    '45',
  ],
  'Buffer in the sandbox, on 44': [[], sandboxed('Buffer.from("");'), '44'],
  'a guarded setImmediate in the sandbox': [
    [],
    sandboxed('const later = typeof setImmediate === "function" ? setImmediate : setTimeout;'),
    '45',
  ],
  '__dirname in the sandbox': ['error sandbox-require a.js', sandboxed('console.log(__dirname);')],

  'a package of TypeScript': [
    'error import-extension main.js',
    {
      'main.js': "import 'kit';",
      'node_modules/kit/package.json': '{ "exports": "./index.ts" }',
      'node_modules/kit/index.ts': '',
    },
  ],
  'a lazy package in split output is not sure to run': [
    'warning no-commonjs-globals main.js',
    {
      'chunk.js': 'export var w = (f, m) => () => (m || f(m = { exports: {} }), m.exports);',
      'main.js':
        "import { w } from './chunk.js'; var t = w(() => __dirname); if (process.argv[2]) t();",
    },
  ],
});
