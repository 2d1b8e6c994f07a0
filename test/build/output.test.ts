import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { binOf } from '../../scripts/lib/processes.ts';
import { filesIn } from '../../scripts/lib/project.ts';
import { launch } from '../helpers/app.ts';
import { copyProject, edit, read, write, writeAll } from '../helpers/folders.ts';
import { build, start } from '../helpers/processes.ts';

const typeCheck = (t, project) =>
  start(t, process.execPath, [binOf('typescript', 'tsc'), '--build'], { cwd: project }).exited;
const contentsOf = (project, folder) =>
  filesIn(join(project, folder))
    .map((file) => readFileSync(file, 'latin1'))
    .join('\n');

test('the licences of bundled packages are written to one file', async (t) => {
  const project = copyProject();
  const USES = {
    'in-main': ['main', 'export default 1;'],
    'as-commonjs': ['main', "require('behind-it');"],
    '@scope/in-preload': ['preload', 'export default 1;'],
    'in-page': ['renderer/home', 'export default 1;'],
    'behind-it': ['main', 'exports.a = 1;'],
    unused: ['main', ''],
  };
  for (const [name, [folder, code]] of Object.entries(USES)) {
    const type = code.startsWith('export ') ? 'module' : 'commonjs';
    writeAll(join(project, folder, 'node_modules', name), {
      'package.json': JSON.stringify({ name, version: '1.0.0', type, license: 'ISC' }),
      'index.js': code,
      ...(name !== 'in-page' && {
        'LICENCE.md': `Copyright of ${name}`,
        NOTICE: `Notice of ${name}`,
      }),
    });
    if (!['behind-it', 'unused'].includes(name))
      write(
        project,
        `${folder}/index.ts`,
        `import '${name}';\n${read(project, `${folder}/index.ts`)}`,
      );
  }
  await build(t, project);
  const licenses = read(project, 'out/THIRD-PARTY-LICENSES.txt');
  for (const name of ['in-main', 'as-commonjs', 'behind-it', '@scope/in-preload'])
    assert.ok(
      licenses.includes(`${name} 1.0.0 (ISC)\n\nCopyright of ${name}\n\nNotice of ${name}`),
      name,
    );
  assert.match(licenses, /in-page 1\.0\.0 \(ISC\)\n\nThis package has no licence file/);
  assert.ok(licenses.includes(read('node_modules/valibot', 'LICENSE.md').trim()));
  assert.doesNotMatch(licenses, /^(unused|node-sqlite3-wasm|esbuild) /m);
});

test('a build repeats byte for byte, removes stale files and has no dev code', async (t) => {
  const project = copyProject();
  await build(t, project);
  const first = contentsOf(project, 'out');
  for (const stale of ['old.js', 'gone/old.js', 'gone/deep/old.js'])
    write(project, `out/main/${stale}`, 'stale');
  assert.match(await build(t, project), /kB +out.main.index\.js/);
  assert.ok(contentsOf(project, 'out') === first);
  assert.equal(existsSync(join(project, 'out/main/gone')), false);
  assert.doesNotMatch(
    contentsOf(project, 'out'),
    /dev-state|devWrappers|\/dev\.js|sourceMappingURL/,
  );
});

test('a build takes nothing from an earlier one with another text, tsconfig or setting', async (t) => {
  const project = copyProject();
  const probe = (word) =>
    `export class Probe { unset; }\nconsole.log('${word}', import.meta.env.MAIN_KEY);`;
  write(project, 'main/probe.worker.ts', probe('one'));
  const built = async (env) => {
    await build(t, project, [], { MAIN_KEY: 'first', ...env });
    return read(project, 'out/main/probe.worker.js');
  };
  assert.match(await built(), /"one", "first"/);
  write(project, 'main/probe.worker.ts', probe('two'));
  const before = await built();
  assert.match(before, /"two", "first"/);
  const option = `"useDefineForClassFields": ${!before.includes('unset')}`;
  edit(project, 'main/tsconfig.json', '"types"', `${option}, "types"`);
  assert.notEqual((await built()).includes('unset'), before.includes('unset'));
  assert.match(await built({ MAIN_KEY: 'second' }), /"two", "second"/);
});

test('env values go by mode, and only to their own process', async (t) => {
  const project = copyProject();
  write(
    project,
    '.env.staging',
    'MAIN_KEY=for-main-only\nRENDERER_KEY=for-pages-only\nKEY=for-nobody',
  );
  const use =
    'console.log(import.meta.env, import.meta.env.MAIN_KEY, import.meta.env.RENDERER_KEY, import.meta.env.KEY);\n';
  for (const file of ['main/index.ts', 'preload/index.ts', 'renderer/home/index.ts'])
    write(project, file, use + read(project, file));
  await build(t, project, ['--mode', 'staging']);
  const found = (folder) =>
    contentsOf(project, `out/${folder}`).match(/for-(main-only|pages-only|nobody)/g);
  assert.deepEqual(['main', 'preload', 'renderer'].map(found), [
    ['for-main-only'],
    null,
    ['for-pages-only'],
  ]);
  assert.match(
    read(project, 'out/main/startup/instance.js'),
    /"com\.example\.electron-esm-starter"/,
  );
});

test('assets import with types and load under the CSP, and import() makes a chunk', async (t) => {
  const project = copyProject();
  const files = {
    'a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
    'a.json': '{ "n": 3 }',
    'a.wasm': Buffer.from('0061736d01000000', 'hex'),
    'a.woff2': 'font',
    'lazy.ts': "export const word = 'lazily';",
    'index.ts': `import svg from './a.svg'; import json from './a.json'; import wasm from './a.wasm'; import font from './a.woff2';
      const image = new Image(); image.src = svg; await image.decode();
      await WebAssembly.instantiateStreaming(fetch(wasm));
      const { word } = await import('./lazy.ts');
      const text = [image.width, json.n, (await fetch(font)).headers.get('content-type'), word].join();
      document.body.append(Object.assign(document.createElement('p'), { textContent: text }));`,
  };
  for (const [name, content] of Object.entries(files))
    write(project, `renderer/home/${name}`, content);
  assert.deepEqual(await typeCheck(t, project), { code: 0, output: '' });
  assert.match(await build(t, project), /lazy-\w+\.js/);
  await (await launch(t, { project })).page.getByText('7,3,font/woff2,lazily').waitFor();
});

test('a missing or mistyped handler, or another process’s global, is a type error', async (t) => {
  const project = copyProject();
  edit(
    project,
    'shared/contract.ts',
    'export const contract = {',
    'export const contract = { extra: { a: method(v.string()).returns<1>() },',
  );
  write(
    project,
    'main/wrong.ts',
    "import type { Handlers } from './ipc/channels.ts';\nexport const extra: Handlers['extra'] = { a: () => document.title };",
  );
  write(
    project,
    'renderer/wrong.ts',
    "import type { Api } from '../shared/contract.ts';\nexport const a = (api: Api) => api.extra.a(1) ?? process.pid;",
  );
  const { output } = await typeCheck(t, project);
  for (const pattern of [
    /handlers\.ts.*'extra' is missing/,
    /main.wrong\.ts.*'document'/,
    /renderer.wrong\.ts.*'process'/,
    /renderer.wrong\.ts.*'number' is not assignable/,
  ])
    assert.match(output, pattern);
});
