// A team's own pages on the web, by esbuild and by Vite: below a base, with a router, and in watch mode.
import assert from 'node:assert/strict';
import { get } from 'node:http';
import { test } from 'node:test';
import { npm } from '../../scripts/lib/processes.ts';
import { edit, read, write, writeAll } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';
import { buildSite, openBrowser, serveSite, whenInstalled } from '../helpers/web.ts';
import { addAfter, change, html, put } from '../support/edits.ts';
import { installFramework, succeed } from '../support/projects.ts';
import { call } from '../support/web.ts';

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';

const LIBRARY = {
  'renderer/public/logo.svg': SVG,
  'renderer/library/cover.svg': SVG,
  'renderer/library/look.css': 'h1 { background: url(/logo.svg), url(./cover.svg) }',
  'renderer/library/lazy.ts': "export const word = 'lazy';",
  'renderer/library/echo.ts': "postMessage('worker');",
  'renderer/library/index.html': html(
    '<h1></h1><img src="/logo.svg"><a href="/home/index.html">Home</a>',
  ),
  'renderer/library/index.ts': `import cover from './cover.svg';
    import './look.css';
    const BASE = import.meta.env.BASE_URL + 'library';
    const worker = new Worker(new URL('./echo.ts', import.meta.url), { type: 'module' });
    const found = await Promise.all([
      new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data))),
      window.api.app.info().then(({ value }) => value.name),
      import('./lazy.ts').then(({ word }) => word),
      ...[fetch(cover), fetch('/logo.svg')].map(async (response) => (await response).status),
    ]);
    const route = location.pathname.slice(BASE.length) + location.search + location.hash;
    document.querySelector('h1').textContent = route + ' ' + found.join();`,
};
const showsRoute = (page, route) =>
  page.getByText(`${route} worker,My App,lazy,200,200`, { exact: true }).waitFor();

/** Failed requests, and all that the page logs as an error, such as a breach of its policy. */
function noteTrouble(page) {
  const trouble = [];
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on(
    'console',
    (message) =>
      message.type() === 'error' && trouble.push(`${message.text()} ${message.location().url}`),
  );
  return trouble;
}

async function askMain(page, answer) {
  await page.getByRole('button', { name: 'Ask main' }).click();
  await page.getByText(answer).waitFor();
}

const PAGE_FILES = { lit: 'renderer/home/home-page.ts', react: 'renderer/home/App.tsx' };

for (const [framework, pageFile] of Object.entries(PAGE_FILES))
  test(`a ${framework} project on the web`, async (t) => {
    const project = await installFramework(t, framework, '--bare');
    npm(['run', 'add', '--', 'web'], {
      cwd: project,
      env: { ...process.env, npm_config_prefer_offline: 'true' },
    });
    if (framework === 'react')
      await t.test('passes check, which finds a wrong handler', async (t) => {
        await succeed(t, project, ['check']);
        edit(project, 'web/handlers.ts', 'name: productName', 'name: productName.length');
        assert.match(
          (await startScript(t, project, ['check']).exited).output,
          /FAIL {2}Types in web\/\nweb\/handlers.ts/,
        );
        edit(project, 'web/handlers.ts', 'productName.length', 'productName');
      });

    writeAll(project, LIBRARY);
    addAfter(project, 'main/windows/pages.ts', 'pages = {', "library: { route: '/' },");
    addAfter(
      project,
      'shared/contract.ts',
      '  app: {',
      'openBook: method(v.undefined()).returns<void>(),',
    );
    addAfter(
      project,
      'web/handlers.ts',
      '    app: {',
      "openBook: () => shell.windows.open('library', { route: '/books/7', params: { a: 1 } }),",
    );

    await t.test('built below a base', async (t) => {
      const host = await serveSite(
        t,
        await buildSite(t, { project, base: '/team/app' }),
        '/team/app/',
      );
      const browser = await openBrowser(t);
      const page = await browser.newPage();
      // With no service worker yet, the host answers a route with 404.html.
      await page.goto(`${host.url}library/books/42?q=a%20b#top`);
      await showsRoute(page, '/books/42?q=a%20b#top');
      await whenInstalled(page);

      host.isOffline = true;
      const trouble = noteTrouble(page);
      await page.reload();
      await showsRoute(page, '/books/42?q=a%20b#top');
      assert.equal(
        await page
          .locator('img')
          .evaluate((image) => image.decode().then(() => image.naturalWidth)),
        9,
      );
      await page.getByRole('link', { name: 'Home' }).click();
      await askMain(page, 'Version 0.1.0, database schema 0');
      const [book] = await Promise.all([browser.waitForEvent('page'), call(page, 'app.openBook')]);
      await showsRoute(book, '/books/7?a=1');
      assert.deepEqual(trouble, []);
      await assert.rejects(
        page.evaluate(() => (document.body.innerHTML = '<b>')),
        /TrustedHTML/,
      );
    });

    await t.test('in watch mode', async (t) => {
      write(project, '.env.local', 'MAIN_TOKEN=top-secret');
      const dev = startScript(t, project, ['dev', '--web', '--port=0']);
      const [url] = await dev.printed(/http:\/\/127.0.0.1:\d+\//);
      const browser = await openBrowser(t);
      const page = await browser.newPage();
      await page.goto(`${url}library/books/1`);
      await showsRoute(page, '/books/1');
      const trouble = noteTrouble(page);
      await page.goto(url);
      await askMain(page, 'database schema 0');

      change(project, pageFile, 'Ask main', 'Ask main again');
      await page.getByText('Ask main again').waitFor();
      // React's refresh keeps the state, where a Lit page reloads.
      assert.equal(
        await page.getByText('database schema 0').count(),
        framework === 'react' ? 1 : 0,
      );

      const reloaded = page.waitForEvent('load');
      change(project, 'main/database/migrations.ts', '\n];', "\n'CREATE TABLE notes (text)'];");
      await reloaded;
      await askMain(page, 'database schema 1');
      assert.deepEqual(trouble, []);

      const notice = page.locator('web-notice');
      for (const [file, from, to, shown] of [
        ['main/database/migrations.ts', '(text)', '(text, day)', 'Migration 1 has been edited'],
        ['main/database/migrations.ts', /'CREATE.*'/, '', 'A migration has been removed'],
        [
          'web/handlers.ts',
          '  return {',
          'shell.tray.show(); return {',
          /cannot start: .*\(shell.tray\)/,
        ],
      ]) {
        const working = read(project, file);
        change(project, file, from, to);
        await notice.getByText(shown).waitFor();
        put(project, file, working);
        await notice.waitFor({ state: 'detached' });
      }

      const queries = 'main/database/queries.ts';
      const working = read(project, queries);
      change(project, queries, /^/, "import 'node:os';");
      await page
        .locator('web-notice')
        .getByText(/cannot use "node:os".*main\/database\/queries.ts/)
        .waitFor();
      write(project, queries, working);
      await page.locator('web-notice').waitFor({ state: 'detached' });

      for (const path of [`@fs${project}/.env.local`, `@fs${project}/main/hooks.ts`, '.env.local'])
        assert.ok([403, 404].includes((await fetch(url + path)).status), path);
      const ofOtherSite = await new Promise((resolve) =>
        get(url, { headers: { host: 'other.example' } }, resolve),
      );
      assert.equal(ofOtherSite.resume().statusCode, 403);
    });
  });
