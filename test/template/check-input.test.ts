// What electron-esm-check takes, and what it prints. No Electron runs here.
import { createPackage } from '@electron/asar';
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { readdirSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tempFolder, write, writeAll } from '../helpers/folders.ts';
import { node } from './helpers.ts';

const check = (t, ...args) => node(t, ['create/check.js', ...args]);
const manifest = (more) => JSON.stringify({ type: 'module', main: 'main.js', ...more });

test('an asar and an unpacked app are checked by what is inside them', async (t) => {
  // The package lies above the app, as a project's node_modules does above its release folder.
  const folder = writeAll(tempFolder(), {
    'node_modules/left-out/index.js': '',
    'app/version': '33.0.0',
  });
  const archive = join(folder, 'app/resources/app.asar');
  await createPackage(
    writeAll(tempFolder(), {
      'package.json': manifest(),
      'main.js': "\nimport 'left-out'; import(process.argv[2]);",
    }),
    archive,
  );
  for (const path of [archive, join(folder, 'app')]) {
    const { code, output } = await check(t, path);
    assert.equal(code, 1);
    assert.match(
      output,
      /error: main\.js:2:1: \[missing-dependency\][^]*Fix: [^]*esm-rules\.md#missing-dependency[^]*Checked 1 file \(main\), for Electron 33[^]*main\.js:2: import\(\) is computed/,
    );
  }
  truncateSync(archive, statSync(archive).size - 5);
  assert.deepEqual(
    Object.values(await check(t, archive)).map((part) => /^2$|damaged.*cut short/.test(part)),
    [true, true],
  );
});

test('input that cannot be used gives 2, and the cause', async (t) => {
  const causes = [
    [{}, /neither a package\.json/],
    [{ 'package.json': '{}' }, /no "main"/],
    [{ 'package.json': '{' }, /not valid JSON/],
    [{ 'package.json': manifest() }, /Build the app first/],
  ];
  for (const [files, cause] of causes) {
    const { code, output } = await check(t, writeAll(tempFolder(), files));
    assert.equal(code, 2);
    assert.match(output, cause);
  }
});

test('a finding has its source’s line, can be silenced, and nothing is written', async (t) => {
  const folder = writeAll(tempFolder(), {
    'package.json': manifest(),
    'src/a.ts': 'type A = 1;\n\nconsole.log(__dirname);',
  });
  buildSync({
    entryPoints: [join(folder, 'src/a.ts')],
    outfile: join(folder, 'main.js'),
    minify: true,
    sourcemap: 'inline',
  });
  const { output } = await check(t, folder, '--json');
  const [{ message, fix, ...finding }] = JSON.parse(/^\[[^]*^\]/m.exec(output)[0]);
  assert.deepEqual(finding, {
    rule: 'no-commonjs-globals',
    severity: 'error',
    file: 'src/a.ts',
    line: 3,
  });
  assert.match(message + fix, /__dirname.*import\.meta\.url/);
  assert.deepEqual(readdirSync(folder).sort(), ['main.js', 'package.json', 'src']);

  assert.equal((await check(t, folder, '--ignore', 'no-commonjs-globals:other/*')).code, 1);
  assert.equal((await check(t, folder, '--ignore', 'no-commonjs-globals:src/*.ts')).code, 0);
  write(
    folder,
    'package.json',
    manifest({ 'electron-esm-check': { ignore: ['no-commonjs-globals:main.js'] } }),
  );
  assert.match((await check(t, folder)).output, /0 errors, 0 warnings, 1 silenced/);
});

test('in a project, what a packager would leave out is found', async (t) => {
  const files = {
    'main.js': "import './lib/a.js'; import 'tool';",
    'lib/a.js': '',
    'node_modules/tool/index.js': '',
  };
  const folder = writeAll(tempFolder(), {
    ...files,
    'package.json': manifest({ devDependencies: { tool: '1' }, build: { files: ['*.js'] } }),
  });
  assert.match(
    (await check(t, folder)).output,
    /error: .*lib\/a\.js is loaded[^]*warning: .*"tool".*devDependency/,
  );
});

test('a window’s sandbox is on by default only from Electron 20', async (t) => {
  const folder = writeAll(tempFolder(), {
    'package.json': '{ "main": "main.js" }',
    'main.js':
      "new (require('electron').BrowserWindow)({ webPreferences: { preload: __dirname + '/preload.js' } });",
    'preload.js': "require('fs');",
  });
  assert.equal((await check(t, folder, '--electron', '19')).code, 0);
  assert.match(
    (await check(t, folder, '--electron', '20')).output,
    /error: preload\.js:1:1: \[sandbox-require\]/,
  );
});
