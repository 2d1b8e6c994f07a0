// The output means what the source means. Plain Node, running the source, is the oracle.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { filesIn } from '../../scripts/lib/project.ts';
import { copyProject, edit, read, write, writeAll } from '../helpers/folders.ts';
import { build, start, startScript } from '../helpers/processes.ts';
import { addPackage, html } from '../support/edits.ts';

const node = async (t, cwd, file) => {
  const { code, output } = await start(t, process.execPath, ['--no-warnings', file], { cwd })
    .exited;
  assert.equal(code, 0, output);
  return output;
};

const SIZE = 7;
const target = fc.nat(SIZE - 1);
const graphs = (more) =>
  fc.sample(
    fc.array(
      fc.record({
        imports: fc.uniqueArray(target, { maxLength: 3 }),
        lazy: fc.option(target),
        ...more,
      }),
      { minLength: SIZE, maxLength: SIZE },
    ),
    { seed: 12, numRuns: 15 },
  );

/** Valid as TypeScript and as JavaScript. Lazy imports are made one by one, once all else has run. */
function filesOf(graph, folder, ending, name) {
  const modules = graph.map(({ imports, lazy, awaits, uses }, index) => [
    `${folder}/m${index}.${ending}`,
    [
      ...imports
        .map((other) => `import './m${other}.${ending}';`)
        .toSpliced(1, 0, uses ? `import '${uses}';` : ''),
      `console.log('start ${index}');`,
      awaits ? `await Promise.resolve(); console.log('end ${index}');` : '',
      lazy === null ? '' : `(globalThis.lazy ??= []).push(() => import('./m${lazy}.${ending}'));`,
    ].join('\n'),
  ]);
  const entry = `import './m0.${ending}'; import './m1.${ending}'; for (const load of globalThis.lazy ?? []) await load();`;
  return Object.fromEntries([...modules, [`${folder}/${name}.${ending}`, entry]]);
}

test('main’s modules run in Node’s order, with cycles, awaits, lazy imports and packages', async (t) => {
  const project = copyProject();
  const esm = {
    'index.js': "import './a.js'; console.log('esm');",
    'a.js': "console.log('esm a');",
    'other.js': "console.log('other'); export * from './a.js';",
  };
  addPackage(project, 'devDependencies', 'esm', esm, { type: 'module' });
  addPackage(project, 'devDependencies', 'cjs', {
    'index.js': "require('./a'); console.log('cjs');",
    'a.js': "console.log('cjs a');",
  });
  const all = graphs({
    awaits: fc.boolean(),
    uses: fc.constantFrom(null, 'esm', 'esm/other.js', 'cjs', 'cjs/a.js', 'uuid'),
  });
  for (const [index, graph] of all.entries())
    for (const ending of ['ts', 'mjs'])
      writeAll(project, filesOf(graph, `main/g${index}`, ending, `g${index}.worker`));
  await build(t, project);
  for (const index of all.keys())
    assert.equal(
      await node(t, project, `out/main/g${index}.worker.js`),
      await node(t, project, `main/g${index}/g${index}.worker.mjs`),
      `graph ${index}`,
    );
});

test('a page’s modules run in Node’s order, with cycles and lazy imports', async (t) => {
  const project = copyProject();
  const all = graphs({});
  for (const [index, graph] of all.entries()) {
    for (const ending of ['ts', 'mjs'])
      writeAll(project, filesOf(graph, `renderer/g${index}`, ending, 'index'));
    write(project, `renderer/g${index}/index.html`, html());
  }
  await build(t, project);
  // A chunk's address starts at the root of app://, and Node is to find it too.
  for (const file of filesIn(join(project, 'out/renderer')).filter((one) => one.endsWith('.js')))
    write(
      '',
      file,
      read('', file).replaceAll('import("/', `import("${pathToFileURL(project)}/out/renderer/`),
    );
  for (const index of all.keys())
    assert.equal(
      await node(t, project, `out/renderer/g${index}/index.js`),
      await node(t, project, `renderer/g${index}/index.mjs`),
      `graph ${index}`,
    );
});

test('files beside a module, attributes, aliases and variable imports work with no source at hand', async (t) => {
  const project = writeAll(copyProject(), {
    'main/deep/note #1.txt': 'note',
    'main/deep/data/a.txt': 'folder',
    'main/deep/joined.txt': 'joined',
    'main/deep/legacy.cjs': "exports.value = require('./legacy.json').value + typeof __dirname;",
    'main/deep/legacy.json': '{ "value": "legacy " }',
    'main/deep/own.json': '{ "value": "own" }',
    'main/words/en.ts': "export default 'hello';",
    'main/deep/probe.worker.ts': `
      import { readFileSync } from 'node:fs';
      import { join } from 'node:path';
      import manifest from 'node-sqlite3-wasm/package.json' with { type: 'json' };
      import { made } from 'dynamic';
      import { first as one, second } from 'many';
      import icon from '../../assets/icon.png';
      import hello from '#words/en';
      import { value } from './legacy.cjs';
      import own from './own.json' with { type: 'json' };
      const language = process.env.WORDS ?? 'en'.trim();
      const text = (where) => readFileSync(where, 'utf8');
      console.log([
        import.meta.url.split('/out/')[1], text(new URL('note %231.txt', import.meta.url)),
        text(new URL('a.txt', new URL('./data/', import.meta.url))), text(join(import.meta.dirname, 'joined.txt')),
        manifest.name, own.value, made, value, hello, text(new URL(icon, import.meta.url)).slice(1, 4),
        (await import(\`../words/\${language}\`)).default, (await import('../words/' + language + '.ts')).default,
        process.env.NODE_ENV, one + second,
      ].join());`,
  });
  edit(project, 'main/tsconfig.json', '"types"', '"paths": { "#words/*": ["./words/*"] }, "types"');
  addPackage(project, 'devDependencies', 'dynamic', {
    'index.js': "exports['ma' + 'de'] = 'made';",
  });
  const many = {
    'index.js':
      "export { default as first } from './a.js'; export * from './unused.js'; export * from './b.js';",
    'a.js': 'export default 1;',
    'b.js': 'export const second = 2;',
    'unused.js': 'export const third = 3;',
  };
  addPackage(project, 'devDependencies', 'many', many, { type: 'module', sideEffects: false });
  await build(t, project);
  assert.ok(!filesIn(join(project, 'out')).some((file) => file.endsWith('unused.js')));
  rmSync(join(project, 'main'), { recursive: true });
  assert.equal(
    await node(t, project, 'out/main/probe.worker.js'),
    'main/deep/probe.worker.js,note,folder,joined,node-sqlite3-wasm,own,made,legacy string,hello,PNG,hello,hello,production,3\n',
  );
});

test('a folder that is named by a path is there, without what is hidden or no part of the app', async (t) => {
  const project = writeAll(copyProject(), {
    'main/deep/steps/1.sql': '',
    'main/deep/steps/meta/journal.json': '',
    'main/deep/steps/.secret': '',
    'main/deep/steps/node_modules/a/index.js': '',
    'main/deep/locales/de/common.json': '',
    'main/deep/sheets/a.txt': '',
    'main/deep/en.words': '',
    'main/deep/unnamed.txt': '',
    'main/deep/plugins/one.ts': "export default 'compiled' as string;",
    'main/deep/plugins/shared.js': 'export const mode = process.env.NODE_ENV;',
    'main/deep/mail.html': '<link rel="stylesheet" href="mail/look.css">',
    'main/deep/mail/look.css': 'p { background: url("a b.svg") }',
    'main/deep/mail/a b.svg': '',
    'main/deep/paths.ts':
      'export const here: string = import.meta.dirname; export const inHere = (...parts) => join(here, ...parts); import { join } from "node:path";',
    'main/deep/helped/in/a.txt': '',
    'main/deep/near.ts':
      "import { inHere } from './paths.ts'; inHere('helped', 'in'); inHere('../../migrations'); inHere('../../../assets');",
    'migrations/1.ts': '',
    'migrations/2.js': "import 'valibot';",
    'main/deep/far.ts':
      "import path from 'node:path'; import { here } from './paths.ts'; path.join(here, '../../static');",
    'static/index.html': '',
    '.hidden/a': '',
    'main/deep/probe.worker.ts': `
      import { readdirSync } from 'node:fs';
      import { join, resolve } from 'node:path';
      import { pathToFileURL } from 'node:url';
      import './far.ts';
      import './near.ts';
      import { mode } from './plugins/shared.js';
      const { dirname } = import.meta;
      void [
        resolve(dirname, 'steps'), join(dirname, 'locales/{{lng}}/{{ns}}.json'), join(dirname, 'mail.html'),
        join(dirname, 'sheets', \`\${process.argv[2]}.txt\`), \`\${dirname}/*.words\`,
        join(dirname), join(dirname, '..'), join(dirname, '../..'), join(dirname, process.argv[2] ?? ''), join(dirname, '../../*.json'),
        join(dirname, '../../node_modules/lit'), join(dirname, '../../.hidden'), join(dirname, '../../renderer'),
      ];
      const plugins = join(dirname, 'plugins');
      console.log(mode, (await import(pathToFileURL(join(plugins, readdirSync(plugins)[0])).href)).default);`,
  });
  assert.match(await build(t, project), /Warning: main\/deep\/near\.ts:1:.*from out\/ to assets/);
  assert.deepEqual(
    [read(project, 'out/migrations/1.js'), /vendor/.test(read(project, 'out/migrations/2.js'))],
    ['', true],
  );
  const out = join(project, 'out');
  const made = filesIn(out).map((file) => file.slice(out.length + 1));
  assert.deepEqual(
    made.filter(
      (file) =>
        !/\.[cm]?js$|^renderer\/\w+\/index\.(html|css)$/.test(file) ||
        /steps|vendor\/lit/.test(file),
    ),
    [
      'THIRD-PARTY-LICENSES.txt',
      ...[
        'en.words',
        'helped/in/a.txt',
        'locales/de/common.json',
        'mail.html',
        'mail/a b.svg',
        'mail/look.css',
        'sheets/a.txt',
        'steps/1.sql',
        'steps/meta/journal.json',
      ].map((file) => `main/deep/${file}`),
      'static/index.html',
    ],
  );
  assert.equal(await node(t, project, 'out/main/probe.worker.js'), 'production compiled\n');
});

test('where a bundle cannot keep the order, the build names the module, and its fix works', async (t) => {
  const project = writeAll(copyProject(), {
    'preload/parts/setup.ts': "process.env.LEVEL = 'debug';",
    'preload/extra.ts': "import './parts/setup.ts';\nimport 'node-sqlite3-wasm';",
    'renderer/home/slow.ts': 'await 1; export {};',
    'renderer/home/quick.ts': "console.log('quick');",
    'renderer/home/index.ts': "import './slow.ts'; import './quick.ts';",
  });
  const env = { APP_SANDBOX: 'false' };
  const { output } = await startScript(t, project, ['build'], env).exited;
  assert.match(output, /extra\.ts:2:1: \[bundler-order\].*setup\.ts/);
  assert.match(output, /quick\.ts:1:1: \[bundler-order\].*slow\.ts/);
  edit(
    project,
    'preload/extra.ts',
    "import 'node-sqlite3-wasm'",
    "await import('node-sqlite3-wasm')",
  );
  edit(project, 'renderer/home/quick.ts', 'console', "import './slow.ts'; console");
  await build(t, project, [], env);
});
