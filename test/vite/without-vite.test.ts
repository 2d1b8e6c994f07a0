// Without Vite, each piece of Vite's own syntax has Vite's meaning or stops the build.
import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { launch } from '../helpers/app.ts';
import { copyProject, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build, startScript } from '../helpers/processes.ts';
import { html } from '../support/edits.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg"/>';

test('?raw, ?url, ?inline, DEV and PROD mean what they mean in Vite', async (t) => {
  const project = writeAll(copyProject(), {
    'renderer/home/dot.svg': SVG,
    'renderer/home/code.ts': 'import.meta.glob(require("fs"));',
    'renderer/home/data.json': '{ "a": 1 }',
    'renderer/public/note.txt': 'public',
    'preload/note.md': '# Note',
    'preload/index.ts': `import note from './note.md?raw'; import { contextBridge } from 'electron';
      ${read('.', 'preload/index.ts')} contextBridge.exposeInMainWorld('note', note);`,
    'renderer/home/index.ts': `
      import svg from './dot.svg?raw'; import code from './code.ts?raw'; import shown from '/note.txt?raw';
      import json from './data.json?url'; import inline from './dot.svg?inline';
      const { DEV } = import.meta.env;
      const fetched = await Promise.all([json, inline].map(async (url) => (await fetch(url)).text()));
      const found = [svg, code, shown, note, ...fetched, inline.slice(0, 5), DEV, import.meta.env.PROD];
      document.body.append(Object.assign(document.createElement('p'), { textContent: JSON.stringify(found) }));`,
  });
  await build(t, project, ['--mode', 'development']);
  const { page } = await launch(t, { project });
  assert.deepEqual(JSON.parse(await page.locator('p').textContent()), [
    SVG,
    read(project, 'renderer/home/code.ts'),
    'public',
    '# Note',
    '{ "a": 1 }',
    SVG,
    'data:',
    false,
    true,
  ]);
});

/** Builds with each line of code as a module of that folder, and gives what is said about each. */
async function refusalsOf(t, project, folder, lines) {
  for (const ending of ['ts', 'css', 'svg', 'scss', 'vue', 'svelte'])
    write(project, `${folder}/a.${ending}`, '');
  for (const [index, line] of lines.entries()) write(project, `${folder}/case${index}.ts`, line);
  const imports = lines.map((_line, index) => `import './case${index}.ts';`).join('\n');
  const original = read('.', `${folder}/index.ts`);
  write(project, `${folder}/index.ts`, imports + original);
  const { code, output } = await startScript(t, project, ['build']).exited;
  write(project, `${folder}/index.ts`, original);
  assert.equal(code, 1, output);
  return lines.map((_line, index) =>
    output.split('\n\n').filter((one) => one.startsWith(`${folder}/case${index}.ts:1:`)),
  );
}

test('the rest of Vite’s syntax stops the build, with what to write in its place', async (t) => {
  const project = copyProject();
  const toVite =
    /Only Vite builds .*a\.(scss|vue|svelte)\.\n.*vite\.config\.ts.*\n.*docs\/vite\.md/;
  const glob = { "import.meta.glob('./*.ts');": /import\.meta\.glob\.\n +Fix: Write import\(`/ };
  const inPage = {
    "import a from './a.ts?worker'; new a();": /new Worker\(new URL\('\.\/a\.ts', .*'module'/,
    "import('./a.ts?worker&url');": /Write new URL\('\.\/a\.ts'/,
    "import('./a.css?inline');": /\?inline[^]*'\.\/a\.css\?raw'/,
    "import('./a.css?url');": /Write new URL\('\.\/a\.css'/,
    "import('./a.svg?asset');": /Write new URL\('\.\/a\.svg'/,
    "import('./gone.svg?raw');": /\[missing-file\]/,
    "import './a.scss';": toVite,
    "import './a.vue';": toVite,
    "import './a.svelte';": toVite,
  };
  const inMain = {
    "import('./a.svg?asset');": /fileURLToPath\(new URL\('\.\/a\.svg'/,
    "import('./a.svg?raw');": /readFileSync\(new URL\('\.\/a\.svg'/,
    "import('./a.ts?nodeWorker');": /new Worker\(new URL\('\.\/a\.ts'/,
    ...glob,
  };
  for (const [folder, cases] of [
    ['renderer/home', inPage],
    ['renderer/home', glob],
    ['preload', glob],
    ['main', inMain],
  ]) {
    const refusals = await refusalsOf(t, project, folder, Object.keys(cases));
    for (const [index, [line, expected]] of Object.entries(cases).entries())
      await t.test(`${folder}: ${line}`, () => {
        assert.equal(refusals[index].length, 1, `${line} in ${folder}: ${refusals[index]}`);
        assert.match(refusals[index][0], expected);
      });
  }

  write(project, 'renderer/home/index.html', html('<link rel="stylesheet" href="a.scss">'));
  assert.match((await startScript(t, project, ['build']).exited).output, toVite);
});

const plainFolder = () => mkdtempSync(join(dirname(tempFolder()), 'plain-'));

for (const [obstacle, makeFolder, said] of [
  ['the path has a #', tempFolder, /Vite cannot work in .* has a "#"/],
  ['Vite is not installed', plainFolder, /Vite, which is not installed\.\n +Fix: npm install/],
])
  test(`a build with a vite.config.ts says so if ${obstacle}`, async (t) => {
    const project = copyProject(makeFolder());
    write(project, 'renderer/vite.config.ts', 'export default {};');
    assert.match((await startScript(t, project, ['build']).exited).output, said);
  });
