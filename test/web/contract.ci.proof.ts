// One set of tests of `window.api`, for the sample in Electron and in Chromium.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { launch } from '../helpers/app.ts';
import { assertAccessible } from '../helpers/axe.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';
import { build, startApp } from '../helpers/processes.ts';
import { soon } from '../helpers/wait.ts';
import { buildSite, openBrowser, serveSite } from '../helpers/web.ts';
import { call, descriptionsIn, openTab, sampleWithWeb } from '../support/web.ts';

const AWKWARD = ['=1+1', ' "a", b;\r\nc ', "'@ <img src=x>", '任务 😀'];
const valueOf = async (...args) => {
  const result = await call(...args);
  assert.ok(result.ok, JSON.stringify(result));
  return result.value;
};
const errorOf = async (...args) => (await call(...args)).error;

async function testTasks(t, page, other) {
  await t.test('add, list, search, sort, update, remove and restore', async () => {
    const tea = await valueOf(page, 'tasks.add', {
      description: 'Tea at the café',
      due: '2030-01-02',
    });
    assert.match(tea.id, /^.{14}7/);
    assert.deepEqual(tea, {
      id: tea.id,
      description: 'Tea at the café',
      priority: 2,
      due: '2030-01-02',
      completed: null,
    });
    const jam = await valueOf(other, 'tasks.add', { description: 'Jam', priority: 1 });
    const list = async (query) => (await valueOf(page, 'tasks.list', query)).rows;
    assert.deepEqual(await valueOf(page, 'tasks.list'), { rows: [jam, tea], total: 2 });
    assert.deepEqual(await list({ search: 'CAFE' }), [tea]);
    assert.deepEqual(await list({ sort: 'due', limit: 1 }), [tea]);

    const done = await valueOf(page, 'tasks.update', {
      id: tea.id,
      completed: '2030-01-01T09:00:00Z',
    });
    assert.deepEqual(await list({ status: 'done' }), [done]);
    assert.equal(await valueOf(page, 'tasks.remove', { id: tea.id }), undefined);
    assert.deepEqual(await list({}), [jam]);
    assert.deepEqual(await valueOf(other, 'tasks.restore', { id: tea.id }), done);
    assert.deepEqual(await list({}), [jam, done]);
  });

  await t.test('bad input names its field', async () => {
    assert.deepEqual(await errorOf(page, 'tasks.add', { description: ' ' }), {
      code: 'invalid-input',
      message: 'description: must not be empty',
      field: 'description',
    });
    assert.equal((await errorOf(page, 'tasks.list', { limit: 501 })).field, 'limit');
    assert.equal(
      (await errorOf(page, 'tasks.remove', { id: crypto.randomUUID() })).code,
      'not-found',
    );
  });
}

async function testBridge(t, page, other) {
  await t.test('an event reaches all pages, or the caller, until it is unsubscribed', async () => {
    for (const one of [page, other])
      await one.evaluate(() => {
        window.heard = [];
        window.api.probe.onTold((to) => window.heard.push(to));
        window.api.probe.onTold(() => window.heard.push('unsubscribed'))();
      });
    for (const to of ['caller', 'all']) await valueOf(page, 'probe.tell', to);
    for (const [one, wanted] of [
      [page, ['caller', 'all']],
      [other, ['all']],
    ]) {
      await one.waitForFunction(() => window.heard.includes('all'), null, { polling: 20 });
      assert.deepEqual(await one.evaluate(() => window.heard), wanted);
    }
  });

  await t.test('a stream ends, fails, is refused and is cancelled', async () => {
    const stream = (last, stopAt) =>
      page.evaluate(
        async ([last, stopAt]) => {
          const items = [];
          const { done, cancel } = window.api.probe.count(
            last,
            (item) => items.push(item) === stopAt && cancel(),
          );
          return [(await done).error?.code, items];
        },
        [last, stopAt],
      );
    assert.deepEqual(await stream(3), [undefined, [1, 2, 3]]);
    assert.deepEqual(await stream(2), ['internal', [1, 2]]);
    assert.deepEqual(await stream('x'), ['invalid-input', []]);
    assert.deepEqual(await stream(1e9, 2), ['cancelled', [1, 2]]);
    await soon(() => valueOf(page, 'probe.hasCleanedUp'));
    await page.evaluate(() => {
      const { done, cancel } = window.api.probe.count(
        9,
        () => new Promise(() => setTimeout(() => cancel())),
      );
      return done;
    });
    await soon(() => valueOf(page, 'probe.hasCleanedUp')); // Though `onItem` never settles.
  });

  await t.test('a setting has its default, is checked, and is the same in all pages', async () => {
    assert.equal(await valueOf(page, 'probe.setting'), 5);
    const { code, message, field } = await errorOf(page, 'probe.setting', 'loud');
    assert.deepEqual(
      [code, field, message.startsWith('volume: Invalid type')],
      ['invalid-input', 'volume', true],
    );
    await valueOf(page, 'probe.setting', 7);
    await soon(async () => (await valueOf(other, 'probe.setting')) === 7);
  });
}

async function testConnection(t, page) {
  const query = (name, input) => call(page, 'probe.query', [name, input]);
  const sql = async (...args) => {
    const { value, error } = await query('sql', args);
    return error ? error.message : value;
  };

  await t.test('the connection gives and takes the same values', async () => {
    await sql(
      'exec',
      'CREATE TABLE a (id INTEGER PRIMARY KEY, v UNIQUE); CREATE TABLE b (a REFERENCES a)',
    );
    assert.deepEqual(await sql('run', 'INSERT INTO a (v) VALUES (:v)', { ':v': true }), {
      changes: 1,
      lastInsertRowid: 1,
    });
    const values = [
      2 ** 40,
      2n ** 60n,
      1.5,
      1e300,
      '',
      null,
      new Uint8Array([0, 255]),
      new Uint8Array(),
    ];
    for (const value of values)
      assert.deepEqual(await sql('get', 'SELECT ? AS v', [value]), { v: value });
    assert.deepEqual(await sql('get', 'SELECT typeof(?) AS t', 2 ** 40), { t: 'integer' });
    assert.equal(await sql('get', 'SELECT 1 FROM b'), null);
    assert.deepEqual(await sql('get', 'INSERT INTO a (v) VALUES (2) RETURNING id'), { id: 2 });
    assert.deepEqual(
      await sql('all', 'SELECT id, 7 AS n FROM a WHERE v = 1', [], { expand: true }),
      [{ a: { id: 1 }, $: { n: 7 } }],
    );
    assert.deepEqual((await query('prepared')).value, [
      [{ n: 2 }, [{ n: 6 }], [{ n: 8 }, { n: 10 }]],
      true,
    ]);
  });

  await t.test('and has the same errors', async () => {
    assert.equal(await sql('run', 'INSERT INTO a (v) VALUES (1)'), 'UNIQUE constraint failed: a.v');
    assert.equal(await sql('run', 'INSERT INTO b VALUES (9)'), 'FOREIGN KEY constraint failed');
    assert.equal(await sql('exec', 'SELECT x FROM c'), 'no such table: c');
    assert.equal(await sql('all', 'SELECT x FROM c'), 'no such table: c');
    assert.equal(await sql('get', 'SELECT :a', { a: 1 }), 'Unknown binding parameter: "a"');
    assert.equal(
      await sql('get', 'SELECT ?', [undefined]),
      'Unsupported type for binding: "undefined"',
    );
    assert.match(await sql('get', 'SELECT ?', 'a\0b'), /cannot take text with a NUL/);
  });

  await t.test('async transactions nest, take turns and roll back', async () => {
    assert.deepEqual((await query('transactions')).value, [
      ['fulfilled', 'outer', 'fulfilled'],
      [10, 12, 13, 14, 15, 30, 32, 33, 34, 35],
    ]);
    assert.equal((await query('leaveOpen')).error.message, 'Left open');
    assert.deepEqual((await query('numbers')).value, []);
  });
}

async function testEdition(t, page, other) {
  await testTasks(t, page, other);
  await testBridge(t, page, other);
  await testConnection(t, page);
}

async function importInto(page, file) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Import' }).click(),
  ]);
  await chooser.setFiles(file);
}

test('the sample in both editions', async (t) => {
  const project = await sampleWithWeb(t);
  await build(t, project);
  const { url } = await serveSite(t, await buildSite(t, { project }));

  await t.test('on the desktop', async (t) => {
    const { app, page, clickMenu } = await launch(t, { project });
    const [other] = await Promise.all([app.waitForEvent('window'), clickMenu('new-window')]);
    await other.getByText('No tasks yet').waitFor();
    await testEdition(t, page, other);
    assert.equal(await page.evaluate(() => window.api.tasks.showMenu.isDesktopOnly), undefined);
  });

  await t.test('on the web', async (t) => {
    const browser = await openBrowser(t);
    const [page, other] = [await openTab(browser, url), await openTab(browser, url)];
    await testEdition(t, page, other);

    await t.test('what it lacks answers desktop-only, and says so beforehand', async () => {
      for (const method of ['loaders.open', 'tasks.showMenu', 'probe.useWindow'])
        assert.equal((await errorOf(page, method)).code, 'desktop-only');
      const ofStream = await page.evaluate(() => window.api.tasks.previewImport({}, () => {}).done);
      assert.equal(ofStream.error.code, 'desktop-only');
      const marks = await page.evaluate(() =>
        [window.api.tasks.showMenu, window.api.tasks.add].map((one) => one.isDesktopOnly),
      );
      assert.deepEqual(marks, [true, undefined]);
      assert.deepEqual(await page.locator('header button').allTextContents(), ['Import', 'Export']);
    });
  });

  await t.test('a user carries tasks from the desktop to the web and back', async (t) => {
    const [data, files] = [tempFolder(), tempFolder()];
    const job = async (...args) => (await startApp(t, data, args, { project }).exited).output;
    const page = await openTab(await openBrowser(t), url);
    await job(
      `--import=${write(files, 'first.csv', 'description,due\nFrom the desktop,2030-01-02')}`,
      `--export=${join(files, 'desktop.csv')}`,
    );
    await importInto(page, join(files, 'desktop.csv'));
    await page.getByText('Imported 1 task.').waitFor();
    for (const description of AWKWARD) await valueOf(page, 'tasks.add', { description });

    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Export' }).click(),
    ]);
    await download.saveAs(join(files, 'web.csv'));
    assert.match(
      await job(`--import=${join(files, 'web.csv')}`, `--export=${join(files, 'again.csv')}`),
      /Imported 4 tasks. Skipped 1/,
    );
    assert.equal(read(files, 'again.csv'), read(files, 'web.csv'));
    await assertAccessible(page);

    const second = await openTab(await openBrowser(t), url);
    const goodRows = ',Fine,2,,\n'.repeat(5000);
    for (const [text, message] of [
      ['Name,Status\na,Done', /Nothing was imported from bad.csv. Its first row is not id,/],
      [`id,description,priority,due,completed\n${goodRows},Bad,7,,`, /Row 5002, column priority/],
      ['id,description,priority,due,completed\n,a,2,3/4/2030,', /Row 2, column due/],
    ]) {
      await importInto(second, write(files, 'bad.csv', text));
      await second.getByText(message).waitFor();
    }
    await importInto(second, join(files, 'again.csv'));
    await second.getByText('Imported 5 tasks.').waitFor();
    assert.deepEqual(await descriptionsIn(second), ['From the desktop', ...AWKWARD]);
  });
});
