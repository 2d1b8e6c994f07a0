// What the build, `npm start` and watch mode say of a dependency that Electron cannot load.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { readManifest } from '../../scripts/lib/project.ts';
import { copyProject, edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { withOwnModules } from '../helpers/packaged.ts';
import { build, startApp, startScript } from '../helpers/processes.ts';
import { startDev } from '../support/watch-mode.ts';

/** An empty addon for Linux on x64, which calls node_module_register with Node 20's ABI, 115. */
const ADDON = gunzipSync(
  Buffer.from(
    'H4sIAAAAAAACA+1Y3UsUURQ/M2u6+bEqlFl+LaH0RdPuZmBJuaRpRA8lBb7tjs7kLrmzMjuSSlEQFIGBf4CB4IsPPfQnBL302J/gQ4G+V9RL252dc/Tew24W5Nv84N7f3HPv736cOTvsuU9v3B7XNQ0IEbgGey2ANHJnu2wbgnpRt0NbZewhqI3BiMpCUoGvqxdlPRa013tVfq+pTDoddZuo2+xVOa2pHEX5nS+eVeeP03E8435QuQ75rtDVw98DtwmTuF6t82U1lemYmlT+BZq0tgKnaNmZQtFamLMzrj2bL3m2K+2D/LOKfkjEVfsbtA8x+xrabzL7BtoB7Q3sLOVLyz2iHngs6ta+tHjy2zm/a2erXC7ffH31lTDsfBbPH4qObcyAqMUcXZHh/kp8AnwUfb5iW/A9wV8FU5weIX8sT4K22KZ1NTdEV7XAN92ivBVj5ZBKiLIibM3StsdEmRK2yhFibeOxzlutTY+iz2DkxPDZi/0nIUSIECFChAgRIkSIEAcCykuOg5o/dYGad3z7VS5WxuOfe8pJt7BNOdw7bDdiuwO5ifLc3Tw4wHbfXt4p91Oe0YB8DHlKV+0/WB6aRT7M5vtZDvZfd0B+pPyY44X+Z12JtSkfXGO6jRrzTIyOXomfHrOn86YTT6aMlJE4nxw8Z9nTydRC8gyaAIxSruS5njkNxqyzYOTMUg4Ma8kpLRUC9lwwXHvO9Bv4ND/ngeHZi6J2i5bpmWDYucwD1yzYmZzl7rXAyDt5L2O6rrlUmc0s5GfEQkUvmCPQzhQLBdvx/o+//Xj6Lt4puYXikrgb1LiKMv1RnENncUuckOJUk/QUTz3Yp7PfAXFHlfsDGQMYizqLY+Jsjf3T+hdQf539Log7JX1LFf2gdEfkY15XOV7j3oX4MtPTd4S4ZZ/zj6AtxeKeuLGGnngCn8k/te6bgN03Ee4z/SddZYuN5/GT8a8upO/Y7v1TrPr4KOOH6LsI+37QvRvdr0WYjvzv4f75d3S7tfr74+s/Yfo4CuK4QJrp+XzPUZ9g9izqT+3z/uS1ZbxE/co+8fMbDxVyCFgVAAA=',
    'base64',
  ),
);
const forAddon = { skip: `${process.platform} ${process.arch}` !== 'linux x64' };

const BOTH_HALVES =
  'import{ipcMain as a,contextBridge}from"electron";export const serve=()=>typeof a.on;';
const PACKAGES = {
  bridge: {
    'package.json': '{ "exports": { "import": "./index.mjs", "require": "./index.cjs" } }',
    'index.mjs': "export * from './both.mjs';",
    'both.mjs': BOTH_HALVES,
    'index.cjs': "exports.serve = () => typeof require('electron').ipcMain.on;",
  },
  'only-esm': { 'package.json': '{ "type": "module" }', 'index.js': BOTH_HALVES },
  careful: {
    'package.json': '{ "type": "module" }',
    'index.js':
      "import all, { app } from 'electron'; export const page = () => import('./page.js');",
    'page.js': "import { ipcRenderer } from 'electron';",
  },
  bound: {
    'index.js': "require('./build/Release/addon.node');",
    'build/Release/addon.node': ADDON,
  },
  wrapper: {
    'package.json': '{ "dependencies": { "bound": "1" } }',
    'index.js': "require('bound');",
  },
  optional: { 'index.js': "try { require('./addon.node'); } catch {}", 'addon.node': ADDON },
  lazy: { 'index.js': "exports.open = () => require('./addon.node');", 'addon.node': ADDON },
};

const project = withOwnModules(copyProject());
const manifest = readManifest(project);
for (const [name, files] of Object.entries(PACKAGES)) {
  manifest.dependencies[name] = '1';
  writeAll(join(project, 'node_modules', name), { 'package.json': '{}', ...files });
}
write(project, 'package.json', JSON.stringify(manifest));
write(project, 'main/index.ts', `${read(project, 'main/index.ts')}\nimport './probe.ts';`);
write(
  project,
  'preload/index.ts',
  `${read(project, 'preload/index.ts')}\nimport './parts/probe.ts';`,
);

const use = (main, preload = '', worker = '') =>
  writeAll(project, {
    'main/probe.ts': main,
    'preload/parts/probe.ts': preload,
    'main/probe.worker.ts': worker,
  });

async function refusal(t) {
  const { code, output } = await startScript(t, project, ['build']).exited;
  assert.equal(code, 1, output);
  return output;
}

test('a dependency with both halves of electron is refused, with a fix that works', async (t) => {
  use(
    "import 'bridge';\nimport 'only-esm';\nimport 'careful';",
    "import 'bridge';",
    "import 'careful';",
  );
  const output = await refusal(t);
  assert.match(
    output,
    /^main.probe\.ts:1:.*\[electron-exports\].*both\.mjs imports "contextBridge"/m,
  );
  assert.match(output, /^main.probe\.ts:2:.*\n.*no CommonJS build/m);
  assert.doesNotMatch(output, /^main.probe\.ts:3/m);
  assert.match(output, /^preload.parts.probe\.ts:1:.*imports "ipcMain".*\n.*createRequire/m);
  assert.match(
    output,
    /^main.probe\.worker\.ts:1:.*\[worker-no-electron\].*\n.*Load "careful" in main/m,
  );

  const [line] = /const \{ … \}.*/.exec(output);
  use(
    `import { createRequire } from 'node:module'; ${line.replace('…', 'serve')} console.log('serve is a', serve());`,
  );
  await build(t, project);
  await startApp(t, tempFolder(), [], { project }).printed(/serve is a function/);
});

test('a change deep in a dependency is seen by the next build', async (t) => {
  use("import 'bridge';");
  await refusal(t);
  edit(project, 'node_modules/bridge/both.mjs', ',contextBridge', '');
  t.after(() => write(project, 'node_modules/bridge/both.mjs', BOTH_HALVES));
  await build(t, project);
});

test('such a package gets the same fix as a devDependency', async (t) => {
  const { bridge: _bridge, ...dependencies } = manifest.dependencies;
  write(project, 'package.json', JSON.stringify({ ...manifest, dependencies }));
  t.after(() => write(project, 'package.json', JSON.stringify(manifest)));
  use("import 'bridge';", "import 'bridge';");
  const output = await refusal(t);
  assert.match(output, /"contextBridge".*\n.*createRequire.*"dependencies"/);
  assert.match(output, /^preload.parts.probe\.ts:1:.*\n.*createRequire.*\n.*--save-prod bridge/m);
});

test('an import that is sure to fail for an addon’s ABI stops the build', forAddon, async (t) => {
  use(`import 'wrapper';
    import { createRequire } from 'node:module'; createRequire(import.meta.url)('bound');`);
  const output = await refusal(t);
  assert.match(output, /^main.probe\.ts:1:.*\[native-addon\] The addon of "wrapper"/m);
  assert.match(output, /^main.probe\.ts:2:.*\[native-addon\] The addon of "bound"/m);

  // The packaging builds first, and only then rebuilds the addon.
  edit(project, 'electron-builder.yml', 'npmRebuild: false', 'npmRebuild: true');
  t.after(() => edit(project, 'electron-builder.yml', 'npmRebuild: true', 'npmRebuild: false'));
  assert.match(await build(t, project), /Warning: .*\[native-addon\]/);
});

test('an addon that the app can do without stops nothing', forAddon, async (t) => {
  write(project, 'main/fast.ts', "import 'bound';");
  use(
    "import 'optional'; import 'lazy'; try { await import('./fast.ts'); } catch {} await import('bound').catch(() => {});",
  );
  assert.doesNotMatch(await build(t, project), /native-addon/);
});

test('start and watch mode explain an addon that fails on first use', forAddon, async (t) => {
  const explained = /NODE_MODULE_VERSION[^]*\[native-addon\] The addon of "lazy".*\n +Fix: /;
  use("import lazy from 'lazy'; try { lazy.open(); } catch (error) { console.log(error); }");
  const started = startScript(t, project, ['start', `--user-data-dir=${tempFolder()}`]);
  await started.printed(explained);
  await started.kill();
  const { dev, stop } = startDev(t, [], undefined, project);
  await dev.printed(explained);
  await stop();
});
