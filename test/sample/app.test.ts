import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadEnv } from '../../scripts/build/env.ts';
import { unwrap } from '../../shared/errors.ts';
import { attach, launch } from '../helpers/app.ts';
import { assertAccessible } from '../helpers/axe.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged } from '../helpers/packaged.ts';
import { startApp } from '../helpers/processes.ts';

const row = (page, text) => page.getByRole('row').filter({ hasText: text });
async function add(page, text) {
  await page.getByLabel('Description').fill(text);
  await page.keyboard.press('Enter');
  await row(page, text).waitFor();
}

test('the task list', async (t) => {
  const { app, page, data, clickMenu } = await launch(t);
  const markup = "<img src=x> '); DROP TABLE tasks; --";

  await t.test('adds, refuses, edits, completes, deletes and undoes by keyboard', async () => {
    await page.getByText('No tasks yet').waitFor();
    await page.keyboard.press('Enter');
    await page.getByText('Description must not be empty').waitFor();
    await add(page, 'Café');
    await add(page, 'draft');
    await page.getByRole('grid').press('Enter');
    await page.locator('dialog textarea:focus').fill(markup);
    await assertAccessible(page);
    await page.keyboard.press('Enter');
    await row(page, markup).waitFor();
    await page.keyboard.press('Space');
    await page.getByRole('checkbox', { checked: true }).waitFor();
    await page.keyboard.press('Delete');
    await page.getByRole('button', { name: 'Undo' }).waitFor();
    await page.keyboard.press('ControlOrMeta+z');
    await row(page, markup).waitFor();
    assert.equal(await page.locator('img').count(), 0);
    await assertAccessible(page);
  });

  await t.test('axe says what is wrong, and passes over what is marked', async () => {
    const faint = await page.evaluateHandle(() => {
      const text = Object.assign(document.createElement('p'), { textContent: 'Faint' });
      text.style.cssText = 'position: fixed; top: 0; color: #ddd; background: white';
      return document.body.appendChild(text);
    });
    await assert.rejects(assertAccessible(page), /contrast of 1\.\d+[^]*data-axe-skip/);
    await faint.evaluate((text) => (text.dataset.axeSkip = ''));
    await assertAccessible(page);
    await faint.evaluate((text) => text.remove());
  });

  await t.test('keeps a second window in step, and searches', async () => {
    const [other] = await Promise.all([app.waitForEvent('window'), clickMenu('new-window')]);
    await other.getByLabel('Search').fill('cafe');
    await other.getByText('1 task', { exact: true }).waitFor();
    await add(page, 'Cafeteria');
    await row(other, 'Cafeteria').waitFor();
    await other.close();
  });

  await t.test('opens Loaders, with what each process measured', async () => {
    const [loaders] = await Promise.all([
      app.waitForEvent('window'),
      page.getByRole('button', { name: 'Loaders' }).click(),
    ]);
    const answers = async (name) =>
      (await loaders.locator(`facts-card[name=${name}] dd`).allTextContents()).slice(0, 3).join();
    await loaders.locator('startup-timeline').getByText('ready').waitFor();
    const preload = loadEnv('production').sandbox ? 'yes,yes,no' : 'no,yes,yes';
    assert.deepEqual(await Promise.all(['Main', 'Worker', 'Preload', 'Renderer'].map(answers)), [
      'no,yes,yes',
      'no,yes,yes',
      preload,
      'no,no,no',
    ]);
    await loaders.locator('facts-card[name=Main]').getByText('loaders/handlers.js').waitFor();
    await loaders.locator('facts-card[name=Worker]').getByText('worker-facts.js').waitFor();
    await assertAccessible(loaders);
    await loaders.close();
  });

  await t.test('cancels an import, and reaches the last row of a finished one', async (t) => {
    const fileOf = (rows) => write(tempFolder(), 'a.csv', `description\n${'row\n'.repeat(rows)}`);
    const cancelled = startApp(t, data, [`--import=${fileOf(1_900_000)}`]);
    await page.locator('transfer-status').getByRole('button', { name: 'Cancel' }).click();
    assert.equal((await cancelled.exited).code, 1);
    await page.getByText('3 tasks', { exact: true }).waitFor();
    assert.match(
      (await startApp(t, data, [`--import=${fileOf(130_000)}`]).exited).output,
      /Imported 130,000 tasks/,
    );
    await page.getByText(/^130.003 tasks/).waitFor();
    await page.getByRole('grid').press('End');
    await row(page, 'Café').waitFor();
  });

  await t.test('has the tasks after a restart', async (t) => {
    await app.close();
    const again = await launch(t, { data });
    await again.page.getByRole('button', { name: 'Done' }).click();
    await row(again.page, markup).waitFor();
  });
});

test('keys and clicks act on the task that was picked, though rows shift', async (t) => {
  const { page } = await launch(t);
  const shown = () => page.locator('task-row .description').allTextContents();
  for (const text of ['one', 'two', 'three']) await add(page, `task ${text}`);
  await page.getByText('task two').click();
  await page.evaluate(() => window.api.tasks.add({ description: 'task four' }));
  await row(page, 'task four').waitFor();
  await page.keyboard.press('Delete');
  await page.getByText('3 tasks').waitFor();
  assert.deepEqual(await shown(), ['task four', 'task three', 'task one']);

  await row(page, 'task four').getByRole('button', { name: 'Delete' }).click();
  await page.getByText('2 tasks').waitFor();
  await page.mouse.down({ clickCount: 2 }); // The second half of a double click.
  await page.mouse.up({ clickCount: 2 });
  assert.equal(unwrap(await page.evaluate(() => window.api.tasks.list())).total, 2);
});

test('--import and --export print a summary, make no duplicates, and fail with 1', async (t) => {
  const data = tempFolder();
  const run = (...args) => startApp(t, data, args).exited;
  const out = join(data, 'Out.csv');
  assert.match(
    (await run(`--export=${out}`, `--import=${write(data, 'in.csv', 'description\n=1+1')}`)).output,
    /Imported 1 task\.\nExported 1 task\./,
  );
  assert.match(read(data, 'Out.csv'), /,'=1\+1,2,,/);
  assert.match((await run(`--import=${out}`)).output, /Imported 0 tasks\. Skipped 1 task/);
  const { code, output } = await run(
    `--import=${write(data, 'bad.csv', 'description,due\na,3/4/2030')}`,
  );
  assert.equal(code, 1);
  assert.match(output, /Row 2, column due.*--date-order/);

  const unclear = `--import=${write(data, 'other.csv', 'Name,Description,Status\na,b,Done')}`;
  assert.match(
    (await run(unclear)).output,
    /Nothing was imported[^]*"Name", "Description", "Status".*--name-column/,
  );
  assert.match(
    (await run(unclear, '--name-column=name')).output,
    /Imported 1 task\. Read "Name" as name; "Status" as done\. Not read: "Description"\./,
  );

  const foreign = `--import=${write(data, 'es.csv', 'Title,Estado\na,Listo\nb,"Sí, ya"\nc,Nuevo,')}`;
  assert.match((await run(foreign)).output, /"Listo", "Sí, ya", "Nuevo"\. .*--done-values=A,B/);
  assert.match(
    (await run(foreign, '--done-values=listo, "Sí, ya"')).output,
    /Imported 3 tasks\. Check row 4: .* Done: "Listo", "Sí, ya"\. Open: "Nuevo"\.\n/,
  );
});

test(
  'the packaged binary keeps a task, imports, and opens the second window',
  { skip: notOnLinux },
  async (t) => {
    const packaged = await packageApp(t);
    const data = tempFolder();
    const first = startPackaged(t, packaged, data, ['--remote-debugging-port=0']);
    await add((await attach(first)).page, 'Packaged');
    await first.kill();
    const { page, pageAt } = await attach(
      startPackaged(t, packaged, data, ['--remote-debugging-port=0']),
    );
    await row(page, 'Packaged').waitFor();
    startPackaged(t, packaged, data, [
      `--import=${write(data, 'a.csv', 'description\nFrom a file')}`,
    ]);
    await row(page, 'From a file').waitFor();
    await page.getByRole('button', { name: 'Loaders' }).click();
    const loaders = await pageAt('/loaders/');
    await loaders.getByText('app.asar/out/preload').or(loaders.getByText('not a module')).waitFor();
  },
);
