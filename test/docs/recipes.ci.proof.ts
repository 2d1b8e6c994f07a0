import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { attach, launch, logOf } from '../helpers/app.ts';
import { edit, read, tempFolder, write } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged } from '../helpers/packaged.ts';
import { build, startApp } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { until } from '../helpers/wait.ts';
import { HAS_SHOWN_PDF, inFrame } from '../support/pages.ts';
import { create, installOffline, node, succeed } from '../support/projects.ts';
import { applyRecipes, assertFirstRecipesWork, recipesOf } from '../support/recipes.ts';
import { startDev } from '../support/watch-mode.ts';

test('every recipe works in a bare project, whose name stays text', async (t) => {
  const origin = await startServer(t, ({ url }, response) => {
    const query = new URL(url, 'http://a').searchParams;
    if (query.has('state'))
      response.writeHead(302, {
        location: `${query.get('redirect_uri')}?code=secret&state=${query.get('state')}`,
      });
    response.end('Keep notes');
  });
  const project = join(dirname(tempFolder()), 'recipes');
  const name = "Tom &amp; Jerry's `$&` 任务";
  await create(t, project, '--bare', '--name', name);
  installOffline(project);
  applyRecipes(project, recipesOf('.').replaceAll('https://login.example.com', origin));
  write(project, '.env.local', `MAIN_API_URL=${origin}`);
  await succeed(t, project, ['format']);
  await succeed(t, project, ['check']);
  await build(t, project);

  const { app, page, data, clickMenu } = await launch(t, { project });
  const opening = async (act) => (await Promise.all([app.waitForEvent('window'), act()]))[0];
  assert.deepEqual(
    [await page.title(), await app.evaluate((electron) => electron.app.name)],
    [name, name],
  );

  await t.test('methods, a table, an event and a window', async () => {
    await assertFirstRecipesWork(page);
    const notes = await opening(() => clickMenu('notes'));
    await notes.getByRole('heading').waitFor();
    await page.evaluate(() => window.api.notes.add({ text: 'A note' }));
    await notes.getByText('A note').waitFor();
  });

  await t.test('the tests of a query and a handler, and a job', async (t) => {
    const { output } = await node(t, ['scripts/run.js', 'test', 'unit/note'], project);
    assert.match(output, /ℹ pass 2\nℹ fail 0/);
    assert.match(
      (await startApp(t, data, ['--count-notes'], { project }).exited).output,
      /^1 in all/m,
    );
  });

  await t.test('a history router', async () => {
    const library = await opening(() => clickMenu('library'));
    const shows = (window, name) => window.getByRole('heading', { name }).waitFor();
    await library.getByRole('button').click();
    await shows(library, 'Book 42');
    await library.reload();
    await shows(library, 'Book 42');
    await library.evaluate(() => history.back());
    await shows(library, 'Books');
    await shows(await opening(() => clickMenu('book')), 'Book 7');
    assert.equal(page.url(), 'app://bundle/home/index.html');

    await library.evaluate(() => void (location.href = '/books/42'));
    await library.getByText("A router's addresses must start with /library/").waitFor();
  });

  await t.test('a stream with cancel', async () => {
    const found = await page.evaluate(async () => {
      const items = [];
      const call = window.api.notes.countDown(
        100,
        (left) => items.push(left) === 2 && call.cancel(),
      );
      return [(await call.done).error.code, items];
    });
    assert.deepEqual(found, ['cancelled', [100, 99]]);
  });

  await t.test('a modal that edits a setting', async () => {
    await page.evaluate(() => window.api.notes.setAuthor('a & b'));
    const modal = await opening(() => page.evaluate(() => window.api.notes.editAuthor()));
    await until(async () => (await modal.getByLabel('Author').inputValue()) === 'a & b');
    await modal.getByLabel('Author').fill('Kim');
    await Promise.all([
      modal.waitForEvent('close'),
      modal.evaluate(() => void setTimeout(() => document.forms[0].requestSubmit())),
    ]);
    assert.equal(JSON.parse(read(data, 'settings.json')).author, 'Kim');
  });

  await t.test('File › Save', async () => {
    await page.evaluate(() => void window.api.notes.onSave(() => (window.wasSaved = true)));
    const home = await app.browserWindow(page);
    // The display is shared with other tests' windows, which may take the focus back.
    await until(async () => {
      await home.evaluate((one) => one.focus());
      await clickMenu('save');
      return page.evaluate(() => globalThis.wasSaved);
    });
  });

  await t.test('a page printed to PDF', async () => {
    await app.evaluate((electron, path) => electron.app.setPath('temp', path), tempFolder());
    assert.ok((await page.evaluate(() => window.api.notes.print())).ok);
    await inFrame(app, 'chrome-extension:', HAS_SHOWN_PDF);
  });

  await t.test('a sign-in, whose code stays out of the log', async () => {
    assert.deepEqual(await page.evaluate(() => window.api.notes.signIn()), {
      ok: true,
      value: true,
    });
    assert.doesNotMatch(logOf(data), /secret/);
  });

  await t.test('a service worker', async () => {
    const notes = app.windows().find((window) => window.url().includes('/notes/'));
    await notes.getByRole('heading').waitFor();
    await notes.evaluate(async () => void (await navigator.serviceWorker.ready));
    await notes.reload();
    assert.equal(await notes.evaluate(async () => (await fetch('greeting')).text()), 'Hello');
  });
  await app.close();

  await t.test('React, in watch mode', async (t) => {
    const { dev, stop } = startDev(t, [], undefined, project);
    const { page } = await attach(dev);
    await page.goto('app://bundle/counter/index.html');
    const hasPadding = (padding) =>
      page.waitForFunction(
        (wanted) =>
          document.querySelector('button') &&
          getComputedStyle(document.querySelector('button')).padding === wanted,
        padding,
      );
    await hasPadding('8px');
    edit(project, 'renderer/counter/index.tsx', 'padding: 8', 'padding: 28');
    await hasPadding('28px');
    await stop();
  });

  await t.test('a package’s binary, and all else, packaged', { skip: notOnLinux }, async (t) => {
    const packaged = await packageApp(t, project);
    const { page, browser } = await attach(
      startPackaged(t, packaged, tempFolder(), ['--remote-debugging-port=0'], {
        env: { TMPDIR: dirname(project) },
      }),
    );
    assert.match((await page.evaluate(() => window.api.notes.binaryVersion())).value, /^0\.\d+/);
    await assertFirstRecipesWork(page);
    assert.ok((await page.evaluate(() => window.api.notes.print())).ok);
    const session = await browser.newBrowserCDPSession();
    await until(async () =>
      (await session.send('Target.getTargets')).targetInfos.some(({ url }) =>
        url.startsWith('chrome-extension:'),
      ),
    );
  });
});
