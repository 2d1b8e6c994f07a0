// The web edition as a PWA: installed, offline, and updated while a tab of the old version is open.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { test } from 'node:test';
import { edit, read, tempFolder, write } from '../helpers/folders.ts';
import { soon } from '../helpers/wait.ts';
import { buildSite, openBrowser, serveSite, whenInstalled } from '../helpers/web.ts';
import { call, descriptionsIn, openTab, sampleWithWeb } from '../support/web.ts';

const base = '/my apps/任务/';
const headingOf = (page) => page.getByRole('heading', { level: 1 }).textContent();
const fetchText = (page) => page.evaluate(async () => (await fetch('../edition.txt')).text());

/** Resolves to the state in which the new service worker ends. */
const lookForUpdate = (page) =>
  page.evaluate(async () => {
    const { installing, waiting, active } = await (await navigator.serviceWorker.ready).update();
    const worker = installing ?? waiting ?? active;
    while (!/activated|redundant/.test(worker.state))
      await new Promise((resolve) =>
        worker.addEventListener('statechange', resolve, { once: true }),
      );
    return worker.state;
  });

const installedVersion = (page) =>
  page.evaluate(() => {
    const { serviceWorker } = navigator;
    serviceWorker.controller.postMessage({
      version: document.querySelector('[name=web-version]').content,
    });
    return new Promise((resolve) => (serviceWorker.onmessage = ({ data }) => resolve(data.newest)));
  });

test('a site that is installed', async (t) => {
  const project = await sampleWithWeb(t);
  async function release(name, migration) {
    write(project, 'renderer/public/edition.txt', name);
    write(project, 'renderer/public/help/index.html', `<h1>Help for ${name}</h1>`);
    const app = 'renderer/tasks/task-app.ts';
    write(project, app, read(project, app).replace(/<h1>\w+/, `<h1>${name}`));
    edit(project, 'main/database/queries.ts', 'queries = {', `queries = { is${name}: () => true,`);
    if (migration) edit(project, 'main/database/migrations.ts', '\n];', `\n"${migration}",\n];`);
    return buildSite(t, { project, base });
  }
  const host = await serveSite(t, await release('One'), encodeURI(base));
  const profile = tempFolder();
  let browser = await openBrowser(t, { profile });
  let old = await openTab(browser, host.url);
  await call(old, 'tasks.add', { description: 'First' });
  await whenInstalled(old);

  async function deploy(folder) {
    Object.assign(host, { folder, isOffline: false });
    await soon(async () => {
      await lookForUpdate(old);
      return read(folder, 'index.html').includes(await installedVersion(old));
    });
  }

  await t.test('has all that Chromium asks of an app', async () => {
    const session = await browser.newCDPSession(old);
    assert.deepEqual((await session.send('Page.getInstallabilityErrors')).installabilityErrors, []);
    const { name, start_url } = JSON.parse((await session.send('Page.getAppManifest')).data);
    assert.deepEqual([name, start_url], ['Electron ESM Starter', encodeURI(base)]);
  });

  await browser.close();
  host.isOffline = true;
  browser = await openBrowser(t, { profile });
  await t.test('opens offline, after a restart', async () => {
    old = await openTab(browser, host.url);
    await call(old, 'tasks.add', { description: 'Offline' });
    assert.deepEqual(await descriptionsIn(old), ['First', 'Offline']);
    const part = await old.evaluate(async () =>
      (await fetch('../edition.txt', { headers: { range: 'bytes=1-' } })).text(),
    );
    assert.equal(part, 'ne');
    const help = await browser.newPage();
    await help.goto(`${host.url}help/`);
    assert.equal(await headingOf(help), 'Help for One');
    await help.close();
  });

  const second = await release('Two');
  await t.test('does not take a version that the host has only in part', async () => {
    const first = host.folder;
    // A script that is still the old one, and a host that answers with its index.html for what it lacks.
    for (const [whole, file, instead] of [
      [await release('Half'), 'home/index.js', read(first, 'home/index.js')],
      [second, 'help/index.html', read(second, 'index.html')],
    ]) {
      const partial = tempFolder();
      cpSync(whole, partial, { recursive: true });
      write(partial, file, instead);
      Object.assign(host, { folder: partial, isOffline: false });
      await soon(async () => (await lookForUpdate(old)) === 'redundant');
    }
    const tab = await openTab(browser, host.url);
    assert.deepEqual([await headingOf(tab), await fetchText(tab)], ['One', 'One']);
    await tab.close();
  });

  await t.test('takes a whole one, while the old tab keeps its files, and both write', async () => {
    await deploy(second);
    await old.getByText('A new version of this app is ready.').waitFor();
    host.isOffline = true;
    const tab = await openTab(browser, host.url);
    assert.deepEqual(
      [await headingOf(tab), await fetchText(tab), await fetchText(old)],
      ['Two', 'Two', 'One'],
    );
    assert.ok((await call(tab, 'probe.query', ['isTwo'])).value);
    assert.ok((await call(old, 'tasks.add', { description: 'Old' })).ok);
    await tab.getByText('Old', { exact: true }).waitFor();
    await tab.close();
  });

  await t.test('after a migration, the old tab cannot write, and a reload fixes that', async () => {
    await deploy(await release('Three', 'ALTER TABLE tasks ADD COLUMN note TEXT'));
    const tab = await openTab(browser, host.url);
    assert.equal((await call(tab, 'app.info')).value.schemaVersion, 3);
    assert.equal(
      (await call(old, 'tasks.add', { description: 'Refused' })).error?.code,
      'database-newer',
    );
    assert.ok((await call(tab, 'tasks.add', { description: 'New' })).ok);

    await old.locator('web-notice').getByText('A newer version').waitFor();
    await old.getByRole('button', { name: 'Reload' }).click();
    await old.getByRole('heading', { name: 'Three' }).waitFor();
    assert.deepEqual(await descriptionsIn(old), ['First', 'Offline', 'Old', 'New']);
  });

  await t.test(
    'a version that cannot open the data says why, and the one before still can',
    async () => {
      const working = host.folder;
      const failsToMigrate = await release('Four', 'DELETE FROM tasks; SELECT * FROM nothing_here');
      edit(project, 'main/database/queries.ts', 'export', 'JSON.parse("");\nexport');
      for (const [folder, shown] of [
        [failsToMigrate, /upgrade from schema 3 was undone: no such table/],
        [await release('Five'), /cannot open its data: .*JSON/],
        [working, '4 tasks'],
      ]) {
        await deploy(folder);
        const tab = await browser.newPage();
        await tab.goto(host.url);
        await tab.getByText(shown).first().waitFor();
      }
      const attach = "ATTACH '/app.sqlite.v2.backup' AS old; SELECT seq FROM old.tasks; DETACH old";
      assert.equal((await call(old, 'probe.query', ['sql', ['exec', attach]])).error, undefined);
    },
  );

  await t.test(
    'a page that comes back by the Back button reloads if it is old, and unused versions go',
    async () => {
      for (const tab of browser.pages()) if (tab !== old) await tab.close();
      await deploy(second);
      // Playwright has no back-forward cache. A pin is also kept for a while after its page has gone.
      await old.evaluate(async () => {
        await caches.delete((await caches.keys()).find((name) => name.endsWith('pins')));
        dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }));
      });
      await old.getByRole('heading', { name: 'Two' }).waitFor();
      const versions = () =>
        old.evaluate(
          async () => (await caches.keys()).filter((name) => name.includes('version')).length,
        );
      await soon(async () => (await versions()) <= 2);
    },
  );
});
