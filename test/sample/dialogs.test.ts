import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { unwrap } from '../../shared/errors.ts';
import { launch } from '../helpers/app.ts';
import { assertAccessible } from '../helpers/axe.ts';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';
import { until } from '../helpers/wait.ts';

test('native dialogs and menus', { skip: noDesktop }, async (t) => {
  const { env, xdotool, focus, find, geometryOf, answer } = await openDesktop();
  const { app, page, clickMenu } = await launch(t, { env });
  const folder = dirname(tempFolder()); // Its name can be typed on any keyboard.
  const tasks = async () => unwrap(await page.evaluate(() => window.api.tasks.list())).rows;

  async function chooseFile(menuItem, path, open = () => clickMenu(menuItem)) {
    const title = menuItem === 'import' ? 'Import CSV' : 'Export CSV';
    await open();
    await focus(title);
    xdotool('key', 'ctrl+a', 'type', path);
    await answer(title, 0.96); // Open, or Save
  }

  await t.test('Import shows the file first, and asks there about an ambiguous date', async () => {
    await chooseFile('import', write(folder, 'in.csv', 'description,due\na,3/4/2030'));
    await page.getByText('"3/4/2030" is ambiguous').waitFor();
    assert.deepEqual(await tasks(), []);
    assert.equal(await page.locator('transfer-status .error').count(), 0);
    await page.locator('[name=dateOrder]:focus').selectOption('Month first');
    await page.keyboard.press('Enter');
    await page.getByText('Imported 1 task.', { exact: true }).waitFor();
    assert.equal((await tasks())[0].due, '2030-03-04');
  });

  await t.test('Export writes the chosen file, which comes back with no dialog', async () => {
    await chooseFile('export', join(folder, 'out.csv'));
    await page.getByText('Exported 1 task.').waitFor();
    assert.match(read(folder, 'out.csv'), /,a,2,2030-03-04,/);
    const byPage = () => page.evaluate(() => void window.api.tasks.importFile());
    await chooseFile('import', join(folder, 'out.csv'), byPage);
    await page.getByText('Imported 0 tasks. Skipped 1 task').waitFor();
  });

  await t.test(
    'the Menu key opens the context menu at its row, and the choice is made',
    async () => {
      await focus(await page.title());
      const windows = find('');
      await page.getByRole('grid').focus();
      xdotool('mousemove', '0', '0', 'key', 'Menu');
      const menu = await until(() => find('').find((id) => !windows.includes(id)));
      const menuTop = geometryOf(menu).y;
      const { y, height } = (await page.getByRole('row').boundingBox())!;
      const pageTop = await app.evaluate(
        ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getContentBounds().y,
      );
      assert.ok(Math.abs(menuTop - (pageTop + y + height)) < height, `The menu is at ${menuTop}.`);

      xdotool('key', 'Down', 'Return'); // Mark as Done
      await page.getByRole('checkbox', { checked: true }).waitFor();
    },
  );

  const dialog = page.locator('column-chooser dialog');
  const shown = async () =>
    (await dialog.getByRole('listitem').allInnerTexts()).join().replace(/\s+/g, ' ');
  const czech = [
    'Název,Stav úkolu (status),Priority,Poznámka',
    '<b>Natřít</b> plot,Hotovo,1,Bílou barvou',
    'Posekat trávu,Čeká,5,Vzadu',
    'Zalít růže,Ověřeno,3,Večer',
  ].join('\n');

  await t.test('the one dialog fits the smallest window, and follows each key', async () => {
    await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(380, 400));
    await page.waitForFunction(() => innerWidth <= 380);
    await chooseFile('import', write(folder, 'czech.csv', czech));
    await dialog.getByText('priority scale').waitFor();
    await dialog.getByText('Hotovo · Čeká · Ověřeno').waitFor();
    await assertAccessible(page);
    await page.keyboard.press('Enter'); // It is refused for now.
    await dialog.locator('[name=priority]:focus').press('Home'); // None
    await dialog.getByText('3 tasks, 0 done').waitFor();
    await dialog.getByText('Tick each status that means done').waitFor();

    for (const key of ['Shift+Tab', 'Shift+Tab', 'Space']) await page.keyboard.press(key);
    await dialog.getByText('3 tasks, 1 done').waitFor();
    assert.equal(await shown(), '<b>Natřít</b> plot Open,Posekat trávu Open,Zalít růže Done');
    await assertAccessible(page);
    const overflow = await dialog.evaluate((box) => {
      const { left, top, right, bottom } = box.getBoundingClientRect();
      const inside = [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight];
      return Math.max(
        -left,
        -top,
        right - document.documentElement.clientWidth,
        bottom - innerHeight,
        ...inside,
      );
    });
    assert.equal(overflow, 0);
    assert.equal((await tasks()).length, 1);

    // Enter comes before the preview of the last change does.
    for (const key of ['Shift+Tab', 'Shift+Tab', 'Space', 'Enter']) await page.keyboard.press(key);
    await page.getByText('Imported 3 tasks.', { exact: true }).waitFor();
    assert.deepEqual(
      (await tasks()).slice(0, 3).map(({ description, completed }) => [description, !!completed]),
      [
        ['Zalít růže', true],
        ['Posekat trávu', false],
        ['<b>Natřít</b> plot', true],
      ],
    );
  });

  await t.test('Escape and a reload cancel it, and leave no parser running', async () => {
    const parsers = () =>
      app.evaluate(
        (main) => main.app.getAppMetrics().filter(({ name }) => name === 'CSV import').length,
      );
    for (const leave of [() => page.keyboard.press('Escape'), () => page.reload()]) {
      await chooseFile('import', write(folder, 'late.csv', `Title\n${'a\n'.repeat(150_000)}"b`));
      await dialog.getByText('Row 150002, column Title: a quote is never closed').waitFor();
      assert.ok(await parsers());
      await leave();
      await until(async () => (await parsers()) === 0);
      assert.equal(await dialog.count(), 0);
    }
    assert.equal((await tasks()).length, 4);
  });

  await t.test('a file that changes meanwhile is shown again, and not imported', async () => {
    await chooseFile('import', write(folder, 'swap.csv', 'Chore,Who\nWash up,Ann'));
    await dialog.getByText('1 task, 0 done').waitFor();
    write(folder, 'swap.csv', 'Who,Chore\nAnn,Wash up\nBo,Dry up');
    await page.keyboard.press('Enter');
    await dialog.getByText('The file has changed.').waitFor();
    await dialog.getByText('2 tasks, 0 done').waitFor();
    await page.keyboard.press('Escape');
    await page.getByText('swap.csv was cancelled').waitFor();
    assert.equal((await tasks()).length, 4);
  });

  await t.test('a page of its own can still answer with chooseColumns alone', async () => {
    await page.evaluate(() => {
      document.querySelector('task-app')!.shadowRoot!.querySelector('column-chooser')!.remove();
      window.api.tasks.onColumnQuestion(
        ({ field }) =>
          void window.api.tasks.chooseColumns(field === 'description' ? { description: 2 } : {}),
      );
    });
    await chooseFile('import', write(folder, 'two.csv', 'Name,Description\na,From the notes'));
    await page.getByText('Imported 1 task.').waitFor();
    assert.equal((await tasks())[0].description, 'From the notes');
  });

  await t.test('a text field has a menu with Paste', async () => {
    await focus(await page.title());
    await app.evaluate(({ clipboard }) => clipboard.writeText('pasted'));
    const windows = find('');
    await page.getByLabel('Description').click({ button: 'right' });
    await until(() => find('').find((id) => !windows.includes(id)));
    xdotool('key', 'Down', 'Return'); // The first item that is enabled.
    await until(async () => (await page.getByLabel('Description').inputValue()) === 'pasted');
  });
});
