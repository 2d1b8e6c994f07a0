// What electron-esm-check takes from a packager's settings.
import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findSubject } from '../../scripts/checker/subject.ts';
import { checkApp } from '../../scripts/checker/engine/check-app.ts';
import { appOf, checked, manifest, testFindings } from './in-process.ts';

const WRONG = "import 'electron'; __dirname;";
const KIT = { 'node_modules/kit/index.js': '' };
const withFiles = (files, entry = 'main.js') => ({
  'electron-builder.json': JSON.stringify({ files }),
  'package.json': manifest({ main: entry }),
  [entry]: `import '${entry.includes('/') ? '..' : '.'}/lib/deep/a.js';`,
  'lib/deep/a.js': '',
});
const inCode = (code, file = 'electron-builder.cjs') => ({
  [file]: code,
  'main.js': "import './a.js';",
  'a.js': '',
});
const withExtras = (extraResources) => ({
  'electron-builder.json': JSON.stringify({ extraResources }),
  'main.js': "import './lib/a.js';",
  'lib/a.js': "import './b.js';",
  'lib/b.js': '',
});
const outside = (config) => ({
  'electron-builder.json': JSON.stringify(config),
  'app/package.json': manifest(),
  'app/main.js': "import '../shared/a.js';",
  'shared/a.js': "import './b.js';",
  'shared/b.js': '',
});
const excluding = (pattern, extraResources = []) => ({
  'package.json': manifest({
    dependencies: { kit: '1' },
    build: { files: [pattern], extraResources },
  }),
  'main.js': "import 'kit';",
  'node_modules/kit/index.js': "require('./doc/a.js');",
  'node_modules/kit/doc/a.js': '',
});
const LEFT_OUT = 'error missing-file main.js';
const forge = (config, version = '7.11.2') => ({
  ...KIT,
  'package.json': manifest({
    main: '.vite/build/main.js',
    dependencies: { kit: '1' },
    devDependencies: { '@electron-forge/plugin-vite': version },
  }),
  'forge.config.js': `throw new Error('It ran.'); export default { plugins: [{ name: '@electron-forge/plugin-vite' }], ${config} };`,
  '.vite/build/main.js': "import 'kit';",
});
const NO_PACKAGES = 'missing-dependency .vite/build/main.js';
const entryFrom = (files) => [
  'error no-commonjs-globals desktop.js',
  { 'main.js': 'export {};', 'desktop.js': WRONG, ...files },
];

testFindings({
  'the entry, from YAML': entryFrom({
    'electron-builder.yml': 'extraMetadata:\n  main: desktop.js',
  }),
  'the entry, from JSON5': entryFrom({
    'electron-builder.json5': "// A comment\n{ extraMetadata: { main: 'desktop.js' }, }",
  }),
  'the entry, from package.json': entryFrom({
    'package.json': manifest({ build: { extraMetadata: { main: 'desktop.js' } } }),
  }),
  'the entry, from a file that a script names, and its parent': entryFrom({
    'package.json': manifest({ scripts: { dist: 'electron-builder --mac -c pack/app.yaml' } }),
    'pack/app.yaml': 'extends: pack/base.json',
    'pack/base.json': '{ "extraMetadata": { "main": "desktop.js" } }',
  }),
  'the entry, from a script': entryFrom({
    'package.json': manifest({
      scripts: { dist: 'electron-builder -c.extraMetadata.main=desktop.js' },
    }),
  }),
  'the entry, from code that is not run': entryFrom({
    'electron-builder.cjs':
      "throw new Error('It ran.'); const main = 'desktop.js'; module.exports = { extraMetadata: { main } };",
  }),
  'an entry that is not built': [
    'warning missing-file electron-builder.yml',
    { 'electron-builder.yml': 'extraMetadata: { main: gone.js }', 'main.js': '' },
  ],
  'the packaged "type"': [
    'error module-type main.js',
    { 'electron-builder.yml': 'extraMetadata: { type: commonjs }', 'main.js': 'export {};' },
  ],
  'an app in a folder of its own': [
    'error no-commonjs-globals dist/main.js',
    {
      'package.json': manifest({
        main: 'src/main.ts',
        build: { directories: { app: 'release/app' }, files: ['dist'] },
      }),
      'release/app/package.json': manifest({ main: 'dist/main.js' }),
      'release/app/dist/main.js': WRONG,
    },
  ],
  'files that are moved': [
    'error no-commonjs-globals out/main.js',
    { 'electron-builder.yml': 'files: [package.json, { from: out, to: . }]', 'out/main.js': WRONG },
  ],
  'a file among the resources': [
    'error no-commonjs-globals jobs/a.js',
    {
      'electron-builder.yml': 'extraResources: [{ from: jobs, to: bin }]',
      'main.js':
        "import { utilityProcess } from 'electron'; utilityProcess.fork(`${process.resourcesPath}/bin/a.js`);",
      'jobs/a.js': WRONG,
    },
  ],

  'a folder’s name takes all in it': [[], withFiles(['main.js', './lib/'])],
  'one star takes no subfolder': [LEFT_OUT, withFiles(['main.js', 'lib/*'])],
  'exclusions alone start from all': [[], withFiles(['!src/*', '!**/*.{ts,map}'])],
  'an excluded folder': [LEFT_OUT, withFiles(['!lib/*'])],
  'a later pattern wins': [[], withFiles(['**/*', '!lib', 'lib/deep/+(a|b).js'])],
  'a macro': [[], withFiles(['main.js', 'lib/${os}/**', '!lib/${arch}'])],
  'the packager’s own output folder': [
    'error missing-file dist/main.js',
    withFiles(undefined, 'dist/main.js'),
  ],
  'the packager’s own output folder, once it is listed': [
    [],
    withFiles(['dist', 'lib'], 'dist/main.js'),
  ],
  'a list that is written out in code': [
    LEFT_OUT,
    inCode("module.exports = { files: ['main.js'] };"),
  ],
  'a list that its code may change': [
    'warning missing-file main.js',
    inCode("module.exports = { files: ['main.js'] }; adjust(module.exports);"),
  ],
  'a list that is computed': [[], inCode("module.exports = { files: ['main.js', ...more] };")],
  'settings that no script names': [
    'warning missing-file main.js',
    inCode("module.exports = { files: ['main.js'] };", 'electron-builder.config.cjs'),
  ],
  'a file that a pattern moves to the resources': [LEFT_OUT, withExtras(['lib/**'])],
  'a file that a filter moves to the resources': [
    LEFT_OUT,
    withExtras([{ from: 'lib', to: 'x', filter: '**/*' }]),
  ],
  'a whole folder is copied there, and stays': [[], withExtras([{ from: 'lib', to: 'x' }])],
  'a file outside the app’s folder': [LEFT_OUT, outside({})],
  'an outside file that is put beside the app': [
    [],
    outside({ extraResources: [{ from: 'shared', to: 'shared' }] }),
  ],
  'a file that a pattern takes out of a package': [
    'error missing-dependency node_modules/kit/index.js',
    excluding('!**/doc/**'),
  ],
  'a package that goes to the resources in its place': [
    [],
    excluding('!node_modules/kit', [{ from: 'node_modules/kit', to: 'node_modules/kit' }]),
  ],
  'a package that is left out whole is named once': [
    'error missing-dependency main.js',
    excluding('!node_modules/kit'),
  ],

  'excluded packages': [
    'error missing-dependency main.js',
    {
      ...KIT,
      'package.json': manifest({
        dependencies: { kit: '1' },
        build: { files: ['*.js', '!node_modules'] },
      }),
      'main.js': "import 'kit';",
    },
  ],
  'a package that is not listed': [
    'error missing-dependency main.js',
    { ...KIT, 'package.json': manifest({ build: {} }), 'main.js': "import 'kit';" },
  ],
  'a devDependency that a dependency brings along': [
    [],
    {
      ...KIT,
      'node_modules/outer/package.json': '{ "dependencies": { "kit": "1" } }',
      'package.json': manifest({
        build: {},
        dependencies: { outer: '1' },
        devDependencies: { kit: '1' },
      }),
      'main.js': "import 'kit';",
    },
  ],

  'Forge’s Vite plugin ships no packages': [`error ${NO_PACKAGES}`, forge('')],
  'Forge’s Vite plugin shipped packages in 7.4': [[], forge('', '7.4.0')],
  'a Forge hook may add packages': [`warning ${NO_PACKAGES}`, forge('hooks: { packageAfterCopy }')],
  'an icon among Forge’s resources adds no package': [
    `error ${NO_PACKAGES}`,
    forge("packagerConfig: { extraResource: ['icon.png'] }"),
  ],
  'a hook that names the package': [[], forge("hooks: { packageAfterCopy: copy('kit') }")],
  'the project’s own rule': [[], forge('packagerConfig: { ignore: [] }')],
  'packages beside the output': [[], { ...forge(''), '.vite/build/node_modules/kit/index.js': '' }],
});

test('a workspace ships whole as a dependency, but not where a path leads into it', () => {
  const found = (main) => {
    const folder = appOf({
      'package.json': manifest({ dependencies: { lib: '*' }, build: { files: ['main.js'] } }),
      'main.js': main,
      'packages/lib/package.json': '{ "name": "lib" }',
      'packages/lib/index.js': "require('./part.js');",
      'packages/lib/part.js': '',
      ...KIT,
    });
    symlinkSync(join(folder, 'packages/lib'), join(folder, 'node_modules/lib'), 'junction');
    return checkApp(findSubject(folder)).diagnostics.map(({ rule, at }) => `${rule} ${at.file}`);
  };
  assert.deepEqual(found("import 'lib';"), []);
  assert.deepEqual(found("import './packages/lib/index.js';"), ['missing-file main.js']);
});

test('at the root of a monorepo, its Electron apps are named', async (t) => {
  const workspaces = {
    'main.js': '',
    'apps/desktop/package.json': manifest({ devDependencies: { electron: '41' } }),
    'apps/site/package.json': manifest(),
    'apps/bridge/package.json': manifest({
      exports: './main.js',
      devDependencies: { electron: '41' },
    }),
  };
  for (const [manager, root] of Object.entries({
    npm: { 'package.json': manifest({ workspaces: ['apps/*'] }) },
    pnpm: { 'package.json': '{}', 'pnpm-workspace.yaml': "packages: ['apps/**']" },
  }))
    await t.test(`in ${manager} workspaces`, () => {
      assert.throws(
        () => checked({ ...workspaces, ...root }),
        /root of a monorepo.*:\n  apps\/desktop$/,
      );
    });
});

test('settings that cannot be read are named', () => {
  assert.throws(
    () => checked({ 'electron-builder.yml': 'files: [', 'main.js': '' }),
    /electron-builder\.yml could not be read/,
  );
});

test('a folder that is yet to be staged for packaging is named', () => {
  const staged = { 'electron-builder.yml': 'directories: { app: stage }', 'main.js': '' };
  assert.match(findSubject(appOf(staged)).notes.join(), /folder stage, which has no package\.json/);
});
