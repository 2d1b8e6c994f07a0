// What electron-esm-check takes, and what it prints. No Electron runs here.
import { createPackage } from '@electron/asar';
import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { readdirSync, realpathSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { tempFolder, write, writeAll } from '../helpers/folders.ts';
import { start } from '../helpers/processes.ts';
import { node } from '../support/projects.ts';
import { manifest } from './in-process.ts';

const check = (t, ...args) => node(t, ['create/check.js', ...args]);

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

for (const [name, files, cause] of [
  ['an empty folder', {}, /neither a package\.json/],
  ['a package.json with no "main"', { 'package.json': '{}' }, /no "main"/],
  ['a package.json that is no JSON', { 'package.json': '{' }, /not valid JSON/],
  ['an app that is not built', { 'package.json': manifest() }, /Build the app first/],
])
  test(`${name} gives exit code 2, and the cause`, async (t) => {
    const { code, output } = await check(t, writeAll(tempFolder(), files));
    assert.equal(code, 2);
    assert.match(output, cause);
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
  assert.match(message + fix, /__dirname\. It was found in main\.js\..*import\.meta\.url/);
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
    /error: .*lib\/a\.js is loaded[^]*error: .*"tool".*devDependency/,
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

const WINDOW = `import { BrowserWindow, utilityProcess } from 'electron';
  new BrowserWindow({ webPreferences: { preload: globalThis.file } });
  utilityProcess.fork(import.meta.dirname + '/job.js');`;

test('the line that is shown for a load makes a strict check pass', async (t) => {
  const folder = writeAll(tempFolder(), {
    'package.json': manifest(),
    'main.js': WINDOW,
    'job.js': '',
    'a.cjs': '',
  });
  const run = (...args) => check(t, folder, '--electron', '41', ...args);
  const [lenient, strict] = await Promise.all([run(), run('--strict')]);
  assert.deepEqual([lenient.code, strict.code], [0, 1]);
  assert.match(
    lenient.output,
    /Entry: main\.js\n {2}Utility process: job\.js\nCould not follow 1 load:\n {2}main\.js:2: /,
  );
  assert.doesNotMatch(lenient.output, /Followed/);

  const [, flag, value, line] = /Pass (\S+) (\S+), or add to package\.json: (.*)/.exec(
    lenient.output.replaceAll('FILE', 'a.cjs'),
  );
  const byFlag = await run('--strict', flag, value);
  write(folder, 'package.json', manifest(JSON.parse(`{ ${line} }`)));
  assert.deepEqual(await run('--strict'), byFlag);
  assert.equal(byFlag.code, 0);
  assert.match(byFlag.output, /Preload, sandboxed: a\.cjs \(named\)/);
  assert.doesNotMatch(byFlag.output, /Followed/);
});

test('every load is said to be followed only if those in packages were too', async (t) => {
  const folder = writeAll(tempFolder(), {
    'package.json': manifest({ main: 'gone.ts' }),
    'a.js': "import 'kit';",
    'node_modules/kit/index.js': '',
  });
  assert.match(
    (await check(t, folder, '--entry', 'a.js')).output,
    /Entry: a\.js\nFollowed every load\./,
  );
  write(folder, 'node_modules/kit/index.js', 'require(process.argv[2]);');
  const { code, output } = await check(t, folder, '--entry', 'a.js', '--strict');
  assert.deepEqual(
    [code, /every load/.test(output), /1 load inside packages: kit/.test(output)],
    [0, false, true],
  );
});

test('a package that is not installed is listed once, with that as the cause', async (t) => {
  const folder = writeAll(tempFolder(), {
    'package.json': manifest({ dependencies: { kit: '1' } }),
    'main.js': "import 'kit';\nimport 'kit/more.js';",
  });
  assert.match(
    (await check(t, folder)).output,
    /Could not follow 1 load:\n.*"kit" is not installed\n +Install the app’s packages\./,
  );
});

test('under GitHub Actions, findings are annotations, and an app’s text is none', async (t) => {
  const folder = writeAll(tempFolder(), {
    'app/package.json': manifest({ main: 'a,b.js' }),
    'app/a,b.js': "\nimport './gone%\\n::error::forged';",
  });
  const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: realpathSync(folder) };
  const { output } = await start(t, process.execPath, ['create/check.js', join(folder, 'app')], {
    env,
  }).exited;
  const [command, ...others] = output.match(/^\s*::.*/gm);
  assert.match(
    command,
    /::error file=app\/a%2Cb\.js,line=2,col=1,title=missing-file::.*gone%25%0A.*%0AFix: /,
  );
  assert.deepEqual(others, []);
});

test('a file past a limit is named, and the rest is checked', async (t) => {
  const deep = {
    'brackets.js': `${'['.repeat(8000)}${']'.repeat(8000)}`,
    'signs.js': `${'!'.repeat(500_000)}1`,
    'sum.js': `1${'+1'.repeat(8000)}`,
  };
  const folder = writeAll(tempFolder(), {
    ...deep,
    'package.json': manifest(),
    'main.js': `${[...Object.keys(deep), 'all.js', 'fine.js'].map((file, index) => `import { a as a${index} } from './${file}';`).join('')} __dirname;`,
    'all.js': "export * from './large.js';",
    'large.js': '',
    'fine.js': `export const a = ${'(function () { return '.repeat(1500)}1${' })'.repeat(1500)};`,
  });
  truncateSync(join(folder, 'large.js'), 100_000_000);
  const { code, output } = await check(t, folder);
  assert.equal(code, 1);
  for (const file of Object.keys(deep))
    assert.match(output, new RegExp(`${file}:1: not checked.*5,000 levels`));
  assert.match(output, /large\.js:1: not checked, since it has 100 MB, and the limit is 50 MB/);
  assert.match(output, /Checked 3 files[^]*Could not follow 4 loads[^]*1 error, 0 warnings/);
});

test('a reader that stops early, as `head` does, leaves no stack and the same exit code', async (t) => {
  const imports = Array.from({ length: 2000 }, (_, index) => `import './gone${index}.js';`);
  const app = writeAll(tempFolder(), { 'package.json': manifest(), 'main.js': imports.join('\n') });
  const running = start(t, process.execPath, ['create/check.js', app]);
  running.child.stdout.destroy();
  assert.deepEqual(await running.exited, { code: 1, output: '' });
});
