// The web build of a project with no database, which needs no package that we lack, and no browser.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { filesIn } from '../../scripts/lib/project.ts';
import { baseOf, rebaseInCode } from '../../scripts/web/base.ts';
import { edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build, startScript } from '../helpers/processes.ts';
import { addAfter } from '../support/edits.ts';
import { create, installOffline, succeed } from '../support/projects.ts';

test('a base is a path between slashes', () => {
  assert.deepEqual(['', '/', 'a', '/a/b', 'a b/é/'].map(baseOf), [
    '/',
    '/',
    '/a/',
    '/a/b/',
    '/a%20b/%C3%A9/',
  ]);
  for (const given of [
    './',
    '../a',
    'https://example.com/a',
    'C:/Program Files/Git/a',
    '/a?b',
    '/a"b',
  ])
    assert.throws(() => baseOf(given), /--base needs a path/, given);
});

test('only a whole URL of one of the site’s files gets the base', () => {
  const rebase = (code) => rebaseInCode(code, '/app/', new Set(['/a.svg']));
  for (const code of [
    'f("/a.svg")',
    'f(`/a.svg?v=1`)',
    '`<img src="/a.svg">`',
    'url(/a.svg#b)',
    '"<img src=\\"/a.svg\\">"',
  ])
    assert.equal(rebase(code), code.replace('/a.svg', '/app/a.svg'));
  for (const code of [
    'host+"/a.svg"',
    'host + "/a.svg"',
    '`${host}/a.svg`',
    '"/b.svg"',
    '"//a.svg"',
    '"/a.svg/b"',
  ])
    assert.equal(rebase(code), code);
});

test('the web build', async (t) => {
  const project = tempFolder();
  await create(t, project, '--bare', '--no-database', '--name', 'My App');
  installOffline(project);
  async function refusal(...args) {
    const { code, output } = await startScript(t, project, ['build', '--web', ...args]).exited;
    assert.equal(code, 1, output);
    return output;
  }
  const siteText = () =>
    filesIn(join(project, 'out-web'))
      .map((file) => read('', file))
      .join();

  await t.test('needs its feature, which installs nothing here', async () => {
    assert.match(await refusal(), /Run `npm run add -- web`/);
    await succeed(t, project, ['add', 'web']);
    assert.doesNotMatch(read(project, 'package.json'), /sqlite/);
  });

  await t.test(
    'has the desktop’s policy, no MAIN_ value, no SQLite and no problem page',
    async () => {
      write(project, '.env.local', 'MAIN_TOKEN=top-secret\nAPP_TITLE=quite-public');
      addAfter(
        project,
        'main/policy.ts',
        'Policy = {',
        "contentPolicy: { 'connect-src': ['https://a.example', `${import.meta.env.MAIN_TOKEN}`] },",
      );
      addAfter(
        project,
        'web/handlers.ts',
        'name: productName',
        ' + import.meta.env.MAIN_TOKEN + import.meta.env.APP_TITLE',
      );
      const output = await build(t, project, ['--web']);
      assert.match(
        output,
        /web\/handlers.ts:\d+:\d+: import.meta.env.MAIN_TOKEN is undefined on the web/,
      );
      assert.match(siteText(), /quite-public/);
      assert.doesNotMatch(siteText(), /top-secret|sqlite3|devDependencies/);
      const html = read(project, 'out-web/home/index.html');
      assert.match(
        html,
        /Security-Policy" content="default-src 'none'; script-src 'self' 'wasm-unsafe-eval';.* https:\/\/a.example.*require-trusted-types-for/,
      );
      assert.doesNotMatch(html, /frame-ancestors/);
      assert.deepEqual(
        ['out', 'out-web/problem'].filter((path) => existsSync(join(project, path))),
        [],
      );
    },
  );

  await t.test(
    'stops at Electron and Node, with the chain of imports, and keeps the last site',
    async () => {
      const before = siteText();
      writeAll(project, {
        'main/notes.ts':
          "export * from './files.ts'; export * from './bytes.ts'; export * from './windows/message.ts';",
        'main/files.ts':
          "\nimport { readFileSync } from 'node:fs';\nexport const text = () => readFileSync('a');",
        'main/bytes.ts':
          'export const bytes = (one: Buffer) => Buffer.from(process.env.NODE_ENV + one);',
      });
      edit(
        project,
        'web/handlers.ts',
        'import',
        "import * as notes from '../main/notes.ts';\nconsole.log(notes);\nimport",
      );
      const output = await refusal();
      assert.match(
        output,
        /main\/files.ts:2:\d+: .*"node:fs".* web\/handlers.ts > main\/notes.ts > main\/files.ts\.\n.*Write web\/main\/files.ts/,
      );
      assert.match(output, /main\/bytes.ts:1:39: .*Node’s Buffer/);
      assert.match(output, /main\/windows\/message.ts:.*"electron"/);
      assert.equal(output.match(/Import chain/g).length, 3);
      assert.equal(siteText(), before);
    },
  );

  await t.test(
    'takes a file in web/main/ in place of its namesake, which that may import',
    async () => {
      writeAll(project, {
        'web/main/files.ts': "export const text = () => 'of-the-web';",
        'web/main/bytes.ts': 'export {};',
        'main/windows/message.ts': "export const word = 'of-main';",
        'web/main/windows/message.ts': "export * from '../../../main/windows/message.ts';",
      });
      await build(t, project, ['--web']);
      assert.match(siteText(), /of-the-web[^]*of-main|of-main[^]*of-the-web/);
    },
  );

  await t.test('refuses a folder with files in it, and broken settings', async () => {
    assert.match(await refusal('--out', 'main'), /--out needs a new or an empty folder/);
    write(project, 'web/site.json', '{}');
    assert.match(await refusal(), /Cannot use web\/site.json: "storageName"/);
  });
});
