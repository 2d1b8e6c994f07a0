// What the shell gives a team's own handlers and pages.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { launch, logOf } from '../helpers/app.ts';
import { copyProject, edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build, start, startApp } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { until } from '../helpers/wait.ts';
import { addAfter, addPackage, html } from '../support/edits.ts';

function prepare(origin) {
  const project = writeAll(copyProject(), {
    'renderer/tool/index.html': html('<h1>Tool</h1>'),
    'renderer/tool/index.ts': '',
  });
  addAfter(project, 'main/windows/pages.ts', 'pages = {', 'tool: { width: 240, height: 120 },');
  addAfter(
    project,
    'main/settings-schema.ts',
    'settingsSchema = {',
    "theme: v.optional(v.picklist(['light', 'dark']), 'light'),",
  );
  addAfter(
    project,
    'main/policy.ts',
    'Policy = {',
    `permissions: ['geolocation'], trustedTypes: ['mine'], sites: ['${origin}'], contentPolicy: { 'connect-src': ['${origin}'] },`,
  );
  addAfter(project, 'shared/contract.ts', 'event, method', ', stream');
  addAfter(
    project,
    'shared/contract.ts',
    'contract = {',
    `probe: {
    open: method(v.undefined()).returns(), ping: method(v.undefined()).returns(), onPong: event(),
    theme: method(v.string()).returns(), count: stream(v.number()).yields() },`,
  );
  addAfter(
    project,
    'main/handlers.ts',
    "import { app } from 'electron';",
    "import { BrowserWindow } from 'electron'; import { emitTo } from './ipc/channels.ts';",
  );
  addAfter(
    project,
    'main/handlers.ts',
    '  return {',
    `probe: {
    open: (_, caller) => shell.windows.open('tool', { params: { file: 'a b&c' }, parent: BrowserWindow.fromWebContents(caller) }),
    ping: (_, caller) => emitTo(caller).probe.onPong(),
    theme: async (theme) => { await shell.settings.update({ theme }); return shell.settings.get().theme; },
    async *count(limit, _, signal) {
      const run = (globalThis.run = { made: 0 });
      try { while (run.made < limit) yield ++run.made; if (limit === 3) throw new Error('three'); }
      finally { run.wasAborted = signal.aborted; }
    } },`,
  );
  edit(
    project,
    'main/hooks.ts',
    "shell.windows.show('home');",
    "shell.windows.open('tool', { params: { opened: [...opened.files, ...opened.urls].join() } });",
  );
  // As Sentry and electron-store do, each as it is imported.
  addPackage(
    project,
    'devDependencies',
    'early',
    {
      'index.js': `import { app, protocol } from 'electron';
    globalThis.early = [app.getPath('userData'), process.env['NODE' + '_ENV'.trim()]];
    export const later = () => protocol.registerSchemesAsPrivileged([{ scheme: 'other', privileges: { secure: true } }]);`,
    },
    { type: 'module' },
  );
  addAfter(
    project,
    'main/index.ts',
    'uploadToServer: false });',
    "import { later } from 'early'; later();",
  );
  return project;
}

test('a team’s app', async (t) => {
  const origin = await startServer(t, ({ url }, response) => {
    if (url === '/away') response.writeHead(302, { location: 'http://127.0.0.1:9/' });
    else
      response.writeHead(200, { 'access-control-allow-origin': '*', 'content-type': 'text/html' });
    response.end('<p>A site');
  });
  const project = prepare(origin);
  await build(t, project);
  const { app, page, data } = await launch(t, { project });
  const opening = async (act) => (await Promise.all([app.waitForEvent('window'), act()]))[0];
  const run = () => app.evaluate(() => globalThis.run);

  await t.test(
    'a package that loads early finds the paths set, and takes no privilege away',
    async () => {
      assert.deepEqual(await app.evaluate(() => globalThis.early), [data, 'production']);
      assert.equal(await page.evaluate(() => isSecureContext), true);
    },
  );

  await t.test(
    'a small window with parameters and a parent, and an event for it alone',
    async () => {
      const tool = await opening(async () =>
        assert.ok((await page.evaluate(() => window.api.probe.open())).ok),
      );
      await tool.getByText('Tool').waitFor();
      assert.equal(new URL(tool.url()).searchParams.get('file'), 'a b&c');
      assert.deepEqual(
        await (
          await app.browserWindow(tool)
        ).evaluate((one) => [one.getSize(), Boolean(one.getParentWindow())]),
        [[240, 120], true],
      );
      for (const one of [page, tool])
        await one.evaluate(
          () => void window.api.probe.onPong(() => (window.pongs = (window.pongs ?? 0) + 1)),
        );
      for (const one of [tool, page]) await one.evaluate(() => window.api.probe.ping());
      for (const one of [page, tool])
        assert.equal(await until(() => one.evaluate(() => window.pongs)), 1);
      await tool.close();
    },
  );

  await t.test('a setting is checked and saved', async () => {
    assert.equal((await page.evaluate(() => window.api.probe.theme('dark'))).value, 'dark');
    assert.equal((await page.evaluate(() => window.api.probe.theme('pink'))).error.field, 'theme');
    assert.equal(JSON.parse(read(data, 'settings.json')).theme, 'dark');
  });

  await t.test(
    'a stream ends, fails, waits for its page, and stops at a cancel or a reload',
    async () => {
      const collect = (limit) =>
        page.evaluate(async (input) => {
          const items = [];
          const result = await window.api.probe.count(input, (item) => items.push(item)).done;
          return [items, result.error?.code];
        }, limit);
      assert.deepEqual(await collect(2), [[1, 2], undefined]);
      assert.deepEqual(await collect('x'), [[], 'invalid-input']);
      assert.deepEqual(await collect(3), [[1, 2, 3], 'internal']);

      const logged = logOf(data);
      for (const stop of [
        () => page.evaluate(() => (window.call.cancel(), window.call.done)),
        () => page.reload(),
      ]) {
        await page.evaluate(
          () =>
            new Promise((stuck) => {
              window.call = window.api.probe.count(
                1e9,
                (item) => item === 5 && new Promise(() => stuck()),
              );
            }),
        );
        await page.evaluate(() => window.api.app.info());
        assert.deepEqual(await run(), { made: 5 });
        await stop();
        await until(async () => (await run()).wasAborted);
      }
      assert.equal(logOf(data), logged);
    },
  );

  await t.test('each line of the policy allows its thing', async () => {
    await page.waitForFunction(() => window.api);
    const found = await page.evaluate(
      async (url) => [
        await (await fetch(url)).text(),
        (await navigator.permissions.query({ name: 'geolocation' })).state,
        trustedTypes.createPolicy('mine', {}).name,
      ],
      origin,
    );
    assert.deepEqual(found, ['<p>A site', 'granted', 'mine']);
  });

  await t.test(
    'a site is sandboxed, has no bridge or permission, and cannot lead elsewhere',
    async () => {
      const site = await opening(() => page.evaluate((url) => void window.open(url), origin));
      await site.getByText('A site').waitFor();
      await page.evaluate((src) => {
        const view = document.createElement('webview');
        for (const [name, value] of Object.entries({
          src,
          nodeintegration: '',
          webpreferences: 'sandbox=no',
        }))
          view.setAttribute(name, value);
        document.body.append(view);
      }, origin);
      const guests = await until(() =>
        app.evaluate(async ({ webContents }, url) => {
          const all = webContents.getAllWebContents().filter((one) => one.getURL().startsWith(url));
          const ask = '[typeof api, typeof require, Notification.permission].join()';
          return (
            all.length === 2 &&
            Promise.all(
              all.map(
                async (one) =>
                  `${one.getLastWebPreferences().sandbox},${await one.executeJavaScript(ask)}`,
              ),
            )
          );
        }, origin),
      );
      assert.deepEqual(guests, Array(2).fill('true,undefined,undefined,denied'));
      await site.evaluate(() => void (location.href = '/away'));
      await until(() => logOf(data).includes("sites: ['http://127.0.0.1:9'],"));
    },
  );

  await t.test(
    'files and links reach the hook, in a running app and at a first launch',
    async (t) => {
      const openedIn = async (window) => (
        await window.waitForURL(/tool/),
        new URL(window.url()).searchParams.get('opened')
      );
      const file = join(tempFolder(), 'a.md');
      assert.equal(
        await openedIn(
          await opening(() => startApp(t, data, [file, 'notes://x'], { project }).exited),
        ),
        `${file},notes://x`,
      );
      const asMacOs = () =>
        app.evaluate(
          (electron) => void electron.app.emit('open-url', { preventDefault() {} }, 'notes://y'),
        );
      assert.equal(await openedIn(await opening(asMacOs)), 'notes://y');

      const first = await launch(t, { project, args: [file] });
      assert.deepEqual([await openedIn(first.page), first.app.windows().length], [file, 1]);
    },
  );

  await t.test('a picked file has a path', async () => {
    const file = write(tempFolder(), 'a.txt', '');
    await page.evaluate(() =>
      document.body.append(Object.assign(document.createElement('input'), { type: 'file' })),
    );
    await page.locator('[type=file]').setInputFiles(file);
    assert.equal(
      await page.locator('[type=file]').evaluate((input) => window.pathOf(input.files[0])),
      file,
    );
  });

  await t.test('the inherited security test follows that policy', async (t) => {
    const { code, output } = await start(
      t,
      process.execPath,
      ['--import', 'tsx', '--test', 'test/e2e/security.test.ts'],
      { cwd: project },
    ).exited;
    assert.equal(code, 0, output);
  });
});
