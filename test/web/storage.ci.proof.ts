// The web edition's data, with tabs that close, crash, hang and freeze, and a storage that fails.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { tempFolder } from '../helpers/folders.ts';
import { soon } from '../helpers/wait.ts';
import { buildSite, openBrowser, serveSite } from '../helpers/web.ts';
import { startFreezableBrowser } from '../support/freezable-browser.ts';
import { call, descriptionsIn, openTab, sampleWithWeb } from '../support/web.ts';

const devTools = (page) => page.context().newCDPSession(page);
const add = (page, description) => call(page, 'tasks.add', { description });

async function crash(page) {
  const crashed = page.waitForEvent('crash');
  (await devTools(page)).send('Page.crash').catch(() => {});
  await crashed;
}

/** Four writers, each of which notes every answer. Resolves once some have come. */
async function keepAdding(page, onAnswer) {
  let count = 0;
  await page.exposeFunction(
    'note',
    (description, result) => (count++, onAnswer(description, result)),
  );
  await page.evaluate(() => {
    let last = 0;
    const writers = Array.from({ length: 4 }, async () => {
      while (!window.shouldStop && last < 450) {
        const description = `Task ${++last}`;
        await window.note(description, await window.api.tasks.add({ description }));
      }
    });
    window.writing = Promise.all(writers);
  });
  await soon(() => count > 30);
  return () => page.evaluate(() => ((window.shouldStop = true), window.writing));
}

function assertEachOnce(stored, answers) {
  assert.equal(new Set(stored).size, stored.length, 'A write was applied twice.');
  assert.deepEqual(
    [...answers].filter(([text, { ok }]) => ok && !stored.includes(text)),
    [],
  );
}

test('the web edition’s storage', async (t) => {
  const { url } = await serveSite(t, await buildSite(t, { project: await sampleWithWeb(t) }));
  /** The first tab has the database. */
  async function openTabs(t) {
    const browser = await openBrowser(t);
    return [await openTab(browser, url), await openTab(browser, url)];
  }

  for (const [how, end] of Object.entries({
    closes: (page) => page.close(),
    crashes: crash,
    'leaves the site': (page) => page.goto('about:blank'),
  }))
    await t.test(`when the tab that has the database ${how}, another goes on`, async (t) => {
      const [first, second] = await openTabs(t);
      assert.deepEqual([first.workers().length, second.workers().length], [1, 0]);
      const answers = new Map();
      const stop = await keepAdding(second, (...answer) => void answers.set(...answer));
      await end(first);
      await soon(() => second.workers().length === 1);
      assert.ok((await add(second, 'After')).ok);
      await stop();
      assertEachOnce(await descriptionsIn(second), answers);
      const failures = [...answers.values()].filter(({ ok }) => !ok);
      t.diagnostic(`${failures.length} of ${answers.size} calls ended in doubt`);
      assert.ok(
        failures.length <= 4 && failures.every(({ error }) => error.code === 'database-stopped'),
      );
    });

  await t.test('when it is frozen, another goes on, and both do after it wakes', async (t) => {
    const open = startFreezableBrowser(t);
    const [first, second] = [await open(url), await open(url)];
    const addIn = async (tab, description) =>
      assert.ok((await tab.evaluate(`window.api.tasks.add({ description: '${description}' })`)).ok);
    const holder = () =>
      second.evaluate('navigator.locks.query().then(({ held }) => held[0]?.clientId)');
    const before = await holder();
    await addIn(second, 'Before');
    await first.setState('frozen');
    await soon(
      async () =>
        (await second.evaluate('window.api.app.info()')).ok && (await holder()) !== before,
    );
    await addIn(second, 'Frozen');
    await first.setState('active');
    await addIn(first, 'Awake');
    assert.equal((await second.evaluate('window.api.tasks.list()')).value.total, 3);
  });

  await t.test('a call is repeated if it had written nothing, and only then', async (t) => {
    let [holder, caller] = await openTabs(t);
    for (const [name, code] of [
      ['hangBeforeWrite', undefined],
      ['hangAfterWrite', 'database-stopped'],
    ]) {
      const answer = call(caller, 'probe.query', [name, name]);
      await soon(() => caller.evaluate((name) => caches.has(name), name));
      await crash(holder);
      assert.equal((await answer).error?.code, code);
      [holder, caller] = [caller, await openTab(caller.context(), url)];
    }
    assert.deepEqual(await descriptionsIn(caller), ['hangBeforeWrite', 'hangAfterWrite']);
  });

  await t.test('a call that the next worker gets again has its first result', async (t) => {
    const [first, second] = await openTabs(t);
    await second.evaluate(() => {
      window.calls = new BroadcastChannel('electron-esm-starter / calls');
      window.calls.onmessage = ({ data }) => (window.seen = { ...window.seen, [data.name]: data });
    });
    const added = await add(second, 'Once');
    await crash(first);
    await call(second, 'app.info');
    const again = await second.evaluate(() => {
      const { addTask, schemaVersion } = window.seen;
      window.calls.postMessage({ ...addTask, term: schemaVersion.term });
      return new Promise((resolve) => {
        new BroadcastChannel(addTask.tab).onmessage = ({ data }) =>
          data.id === addTask.id && resolve(data.result);
      });
    });
    assert.deepEqual([again, await descriptionsIn(second)], [added, ['Once']]);
  });

  await t.test(
    'no tab’s write joins another’s transaction, and all agree on a setting',
    async (t) => {
      const tabs = await openTabs(t);
      assert.match(
        (await call(tabs[1], 'probe.query', ['sql', ['exec', 'BEGIN']])).error.message,
        /must end in the query/,
      );
      await add(tabs[0], 'Kept');
      for (const [index, tab] of tabs.entries())
        await tab.evaluate(
          (volume) =>
            void (new BroadcastChannel('go').onmessage = () =>
              (window.set = window.api.probe.setting(volume))),
          index,
        );
      await tabs[0].evaluate(() => new BroadcastChannel('go').postMessage(0));
      for (const tab of tabs) await soon(() => tab.evaluate(() => window.set));
      await soon(
        async () =>
          (await call(tabs[0], 'probe.setting')).value ===
          (await call(tabs[1], 'probe.setting')).value,
      );
      await tabs[0].reload();
      assert.deepEqual(await descriptionsIn(tabs[0]), ['Kept']);
    },
  );

  await t.test('a page that hangs holds up no other, and Undo outlasts its tab', async (t) => {
    const [first, second] = await openTabs(t);
    const session = await devTools(first);
    await session.send('Debugger.enable');
    const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
    first.evaluate('debugger').catch(() => {});
    await paused;
    assert.ok((await add(second, 'Tea')).ok);
    await second.getByRole('button', { name: 'Delete' }).click();
    await second.getByRole('button', { name: 'Undo' }).waitFor();
    await first.close();
    await second.getByRole('button', { name: 'Undo' }).click();
    await second.getByText('1 task', { exact: true }).waitFor();
  });

  await t.test(
    'in a browser that gives no warning of a freeze, a hidden tab lets go',
    async (t) => {
      const browser = await openBrowser(t);
      await browser.addInitScript(() => delete Document.prototype.onfreeze);
      const page = await openTab(browser, url);
      const other = await openTab(browser, url);
      const waiting = call(other, 'probe.query', ['wait']);
      await call(other, 'app.info');
      await page.evaluate(() => {
        const { postMessage } = Worker.prototype;
        Worker.prototype.postMessage = function (message) {
          postMessage.call(this, message);
          window.hasAskedToClose ||= message.type === 'close';
        };
        Object.defineProperty(document, 'hidden', { value: true });
        document.dispatchEvent(new Event('visibilitychange'));
      });
      // The call that is under way needs a later one.
      await soon(() => page.evaluate(() => window.hasAskedToClose));
      await Promise.all([call(other, 'probe.query', ['release']), waiting]);
      await soon(() => page.workers().length === 0);
      assert.ok((await add(page, 'Hidden')).ok);
    },
  );

  await t.test('a killed browser keeps each acknowledged write, and a setting', async (t) => {
    const profile = tempFolder();
    const browser = await openBrowser(t, { profile });
    const { processInfo } = await (
      await browser.browser().newBrowserCDPSession()
    ).send('SystemInfo.getProcessInfo');
    const page = await openTab(browser, url);
    const answers = new Map();
    await keepAdding(page, (...answer) => void answers.set(...answer));
    await call(page, 'probe.setting', 9);
    const closed = browser.waitForEvent('close');
    process.kill(-processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
    await closed;

    const again = await openTab(await openBrowser(t, { profile }), url);
    assertEachOnce(await descriptionsIn(again), answers);
    assert.equal((await call(again, 'probe.setting')).value, 9);
    const pragma = async (name) =>
      (await call(again, 'probe.query', ['sql', ['get', `PRAGMA ${name}`]])).value[name];
    const found = await Promise.all(
      ['integrity_check', 'foreign_keys', 'journal_mode'].map(pragma),
    );
    assert.deepEqual(found, ['ok', 1, 'wal']);
  });

  await t.test('a full quota gets a message, and loses nothing', async (t) => {
    const browser = await openBrowser(t);
    await browser.addInitScript(
      () => void (navigator.storage.persist = async () => (window.wasAsked = true)),
    );
    const page = await openTab(browser, url);
    await add(page, 'Before');
    assert.ok(await page.evaluate(() => window.wasAsked));
    const session = await devTools(page);
    const { origin } = new URL(url);
    await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
    const { error } = await call(page, 'probe.query', [
      'sql',
      ['exec', 'CREATE TABLE big AS SELECT zeroblob(50000000)'],
    ]);
    assert.equal(error.code, 'disk-full');
    await page.locator('web-notice').getByText('no room left').waitFor();
    await session.send('Storage.overrideQuotaForOrigin', { origin });
    await add(page, 'After');
    assert.deepEqual(await descriptionsIn(page), ['Before', 'After']);
  });

  await t.test('with no such storage, the page says so', async (t) => {
    // Over plain HTTP, only a loopback name has it. This name leads to our server all the same.
    const browser = await openBrowser(t, {
      args: ['--host-resolver-rules=MAP insecure.test 127.0.0.1', '--no-proxy-server'],
    });
    const page = await browser.newPage();
    await page.goto(url.replace('127.0.0.1', 'insecure.test'));
    await page.locator('web-notice').getByText('Open it over HTTPS').waitFor();
    assert.equal((await add(page, 'Tea')).error.code, 'storage-unavailable');
  });
});
