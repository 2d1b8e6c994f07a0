import assert from 'node:assert/strict';
import { test } from 'node:test';
import { unwrap } from '../../shared/errors.ts';
import { launch } from '../helpers/app.ts';
import { until } from '../helpers/wait.ts';

test('the task window', async (t) => {
  const { app, page, clickMenu } = await launch(t);
  const field = page.getByLabel('Description');
  const tasks = async () => unwrap(await page.evaluate(() => window.api.tasks.list())).rows;
  const row = (text) => page.getByRole('row').filter({ hasText: text });
  const hasFocus = (locator) =>
    until(() => locator.evaluate((one) => one.getRootNode().activeElement === one));
  const add = async (text) => {
    await field.fill(text);
    await field.press('Enter');
  };

  await t.test('quick entries stay apart, and a refused one comes back', async () => {
    const enterAtOnce = (texts) =>
      field.evaluate((input, all) => {
        for (const text of all) {
          input.value += text;
          input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
        }
      }, texts);
    const tooLong = 'x'.repeat(2001);
    await enterAtOnce(['tea', '', tooLong, 'jam']);
    await page.getByText('at most 2000 characters').waitFor();
    await row('jam').waitFor();
    assert.equal(await field.inputValue(), tooLong);
    const added = await tasks();
    assert.deepEqual(
      added.map(({ description }) => description),
      ['jam', 'tea'],
    );
    for (const { id } of added)
      await page.evaluate((one) => window.api.tasks.remove({ id: one }), id);
    await page.reload();
  });

  await t.test('a half-typed day is explained, and the year 27 is 2027', async () => {
    await page.getByLabel('Due day').pressSequentially('01');
    await add('dated');
    await page.getByText('Fill in its day, month and year').waitFor();
    await page.getByLabel('Due day').fill('0027-01-02');
    await add('dated');
    await row('dated').waitFor();
    assert.equal((await tasks())[0].due, '2027-01-02');
  });

  await t.test(
    'the focus survives deleting the last row, and Undo; Edit › Undo brings a task back',
    async () => {
      await row('dated').getByRole('button', { name: 'Delete' }).click();
      await hasFocus(field);
      await clickMenu('undo');
      await row('dated').waitFor();
      await hasFocus(page.getByRole('grid'));

      await field.pressSequentially('typed');
      await clickMenu('undo');
      await until(async () => (await field.inputValue()) === '');
    },
  );

  await t.test('shortcuts work with Caps Lock', async () => {
    await page.evaluate(() =>
      dispatchEvent(new KeyboardEvent('keydown', { key: 'F', ctrlKey: true })),
    );
    await hasFocus(page.getByLabel('Search'));
  });

  await t.test('pasted lines are in sight, and become a task each', async () => {
    await field.evaluate((area: HTMLTextAreaElement) => {
      area.value = 'one\ntwo\n\nthree';
      area.dispatchEvent(new InputEvent('input', { inputType: 'insertFromPaste', bubbles: true }));
    });
    const button = page.getByRole('button', { name: 'Add 3 tasks' });
    await button.waitFor();
    assert.ok(await field.evaluate((area) => area.scrollHeight <= area.clientHeight + 1));
    await button.click();
    await page.getByText('4 tasks', { exact: true }).waitFor();
  });

  await t.test(
    'a task that the search hides is pointed out, in the smallest window too',
    async () => {
      await page.setViewportSize({ width: 380, height: 370 });
      await page.getByLabel('Search').fill('one');
      await page.getByText('1 task', { exact: true }).waitFor();
      await row('one').getByRole('button', { name: 'Delete' }).click();
      await add('elsewhere');
      for (const name of ['Show', 'Undo']) {
        const { y, height } = (await page
          .getByRole('button', { name, exact: true })
          .boundingBox())!;
        assert.ok(y >= 0 && y + height <= 370, `${name} is at ${y}`);
      }
      await page.getByRole('button', { name: 'Show', exact: true }).click();
      await row('elsewhere').waitFor();
    },
  );
  await app.close();
});
