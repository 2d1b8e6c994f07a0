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
  const { env, xdotool, focus, find, windowNamed, geometryOf, answer } = await openDesktop();
  const { app, page, clickMenu } = await launch(t, { env });
  const folder = dirname(tempFolder()); // Its name can be typed on any keyboard.
  const tasks = async () => unwrap(await page.evaluate(() => window.api.tasks.list())).rows;

  async function chooseFile(menuItem, title, path) {
    await clickMenu(menuItem);
    await focus(title);
    xdotool('key', 'ctrl+a', 'type', path);
    await answer(title, 0.96); // Open, or Save
  }

  await t.test('Import asks about an ambiguous date, and follows the answer', async () => {
    await chooseFile(
      'import',
      'Import CSV',
      write(folder, 'in.csv', 'description,due\na,3/4/2030'),
    );
    await windowNamed('Date order');
    assert.deepEqual(await tasks(), []);
    await page.getByText('waits for an answer').waitFor();
    assert.equal(await page.locator('transfer-status .error').count(), 0);
    await answer('Date order', 0.5); // Month First
    await page.getByText('Imported 1 task.').waitFor();
    assert.equal((await tasks())[0].due, '2030-03-04');
  });

  await t.test('Export writes the chosen file', async () => {
    await chooseFile('export', 'Export CSV', join(folder, 'out.csv'));
    await page.getByText('Exported 1 task.').waitFor();
    assert.match(read(folder, 'out.csv'), /,a,2,2030-03-04,/);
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

  await t.test('Import asks which columns to use, as often as it must', async () => {
    const file = write(folder, 'other.csv', 'Name,Description,Priority\nFrom the name,notes,5');
    await chooseFile('import', 'Import CSV', file);
    const dialog = page.locator('column-chooser');
    await dialog.getByText('More than one column').waitFor();
    await assertAccessible(page);
    await dialog.locator('[name=description]').selectOption('Name');
    await dialog.getByRole('button', { name: 'Import' }).click();
    await dialog.getByText('priority scale').waitFor();
    await dialog.locator('[name=priority]').selectOption('Leave out');
    await dialog.getByRole('button', { name: 'Import' }).click();
    await page.getByText('Not read: "Description", "Priority"').waitFor();
    assert.equal((await tasks())[0].description, 'From the name');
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
