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

test('a file’s URL gets the base only where it is certain to be one', () => {
  const rebase = (code) => rebaseInCode(code, '/app/', new Set(['/a.svg', '/a b.svg']));
  for (const code of [
    'fetch("/a.svg")',
    '{src:`/a.svg?v=1`}',
    '`<img src="/a b.svg">`',
    'url(/a.svg#b)',
    'url("/a.svg")',
    '"<img src=\\"/a.svg\\">"',
  ])
    assert.deepEqual(rebase(code), { code: code.replace('/a', '/app/a'), left: [] });
  for (const code of [
    'host+"/a.svg"',
    'fetch(host + "/a.svg")',
    '`${host}/a.svg`',
    'src="/b.svg"',
    'src="//a.svg"',
  ])
    assert.deepEqual(rebase(code), { code, left: [] });
  for (const code of ['new URL("/a.svg", api)', 'name.endsWith("/a.svg")', 'const logo = "/a.svg"'])
    assert.deepEqual(rebase(code), { code, left: ['/a.svg'] });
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
        "contentPolicy: { 'connect-src': ['https://a.example', `${import.meta.env.MAIN_TOKEN}`, `${process.env.MAIN_KEY}`] }, startsWithoutWindow: process.argv.includes('--hidden'),",
      );
      addAfter(
        project,
        'web/handlers.ts',
        'name: productName',
        ' + import.meta.env.MAIN_TOKEN + import.meta.env.APP_TITLE',
      );
      const output = await build(t, project, ['--web'], { MAIN_KEY: 'top-secret' });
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
      assert.match(output, /main\/bytes.ts:1:39: .*cannot use Buffer/);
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

  await t.test(
    'below a base, warns of a URL that it cannot be sure of, and keeps a .git',
    async () => {
      writeAll(project, {
        'renderer/public/help.html': '<title>Help</title><h1>Help</h1>',
        'out-web/.git': 'gitdir: a',
      });
      edit(project, 'renderer/home/index.ts', 'await', "console.log('/help.html');\nawait");
      assert.match(
        await build(t, project, ['--web', '--base=app']),
        /renderer\/home\/index.ts:5: If "\/help.html" is meant.*\n.*BASE_URL\}help.html/,
      );
      assert.match(read(project, 'out-web/help.html'), /Content-Security-Policy[^]*<h1>/);
      assert.equal(read(project, 'out-web/.git'), 'gitdir: a');
    },
  );

  await t.test('refuses a folder with files in it, and broken settings', async () => {
    for (const out of ['main', '', 'package.json'])
      assert.match(await refusal(`--out=${out}`), /--out needs a new or an empty folder/);
    edit(project, 'web/site.json', '[]', '["hmoe"]');
    assert.match(await refusal(), /names the page "hmoe", and the pages are home/);
    write(project, 'web/site.json', '{}');
    assert.match(await refusal(), /Cannot use web\/site.json: "storageName"/);
  });
});
