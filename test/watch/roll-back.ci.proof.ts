import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { openDatabase } from '../../main/database/open.ts';
import { attach } from '../helpers/app.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';
import { startScript } from '../helpers/processes.ts';
import { change, put } from '../support/edits.ts';
import { shows } from '../support/pages.ts';
import { startDev } from '../support/watch-mode.ts';

const LIST = 'main/database/migrations.ts';
const withThird = (sql) => read('.', LIST).replace(/^\];/m, `${JSON.stringify(sql)}];`);
const descriptions = async () =>
  (await window.api.tasks.list()).value.rows.map(({ description }) => description);
const schema = async () => (await window.api.app.info()).value.schemaVersion;

function inDatabase(file, sql) {
  const db = openDatabase(file, Array.from({ length: 3 }));
  const rows = db.all(sql);
  db.close();
  return rows.map((row) => Object.values(row)[0]);
}

test('an edit of an applied migration is told of, and can be rolled back', async (t) => {
  const { project, data, dev, save, stop } = startDev(t);
  const rollBack = (env) => startScript(t, project, ['roll-back'], env).exited;
  const { page } = await attach(dev);
  const add = (description) =>
    page.evaluate((one) => window.api.tasks.add({ description: one }), description);
  await add('before');

  await t.test('a mistake in a migration shows over the page, until it is mended', async () => {
    const good = read(project, LIST);
    await save(() => put(project, LIST, withThird('CREATE TABEL notes (one)')), /Save a fix/);
    const overlay = page.locator('pre[role=alert]');
    await overlay.getByText(/was undone: near "TABEL"/).waitFor();
    assert.doesNotMatch(dev.output, /Swapped/);
    await save(() => put(project, LIST, good), /Swapped/);
    await overlay.waitFor({ state: 'detached' });
  });

  await t.test('a new migration does not count as an edit', async () => {
    await save(() => put(project, LIST, withThird('CREATE TABLE notes (\n  one\n)')), /Swapped/);
    await shows(page, schema, 3);
    await save(() => change(project, LIST, '  one', '      one'), /Swapped/);
    assert.doesNotMatch(dev.output, /roll-back/);
    assert.match(
      (await rollBack()).output,
      /no edit of an applied migration, so nothing was changed/,
    );
  });

  await t.test('the data of an installed app is left alone', async () => {
    await shows(page, schema, 3);
    await add('after');
    await save(
      () => change(project, LIST, '  one', '  one, two'),
      /Migration 3 has been edited[^]*npm run roll-back/,
    );
    const appData = join(data, '..');
    const { code, output } = await rollBack({ XDG_CONFIG_HOME: appData, APPDATA: appData });
    assert.match(output, /may be the data of an installed app/);
    assert.equal(code, 1);
    await shows(page, descriptions, ['after', 'before']);
  });

  await t.test('while watch mode runs', async () => {
    const from = dev.output.length;
    const { code, output } = await rollBack();
    assert.equal(code, 0, output);
    await dev.printed(/being rolled back[^]*DevTools listening.*\n/);
    await shows((await attach(dev)).page, descriptions, ['before']);
    assert.doesNotMatch(dev.output.slice(from), /has been edited/);
    await stop();
    const copy = join(/until now is in (.*)/.exec(output)[1], 'app.sqlite');
    assert.deepEqual(inDatabase(copy, 'SELECT description FROM tasks ORDER BY 1'), [
      'after',
      'before',
    ]);
    const columns = "SELECT name FROM pragma_table_info('notes')";
    assert.deepEqual(inDatabase(join(data, 'data/app.sqlite'), columns), ['one', 'two']);
  });

  await t.test('an edit made while it did not, of a migration older than any backup', async (t) => {
    change(project, 'main/tasks/schema.ts', 'CREATE TABLE', 'CREATE TABLE extra (one); $&');
    const again = startScript(t, project, ['dev', `--user-data-dir=${data}`, '--disable-gpu']);
    await again.printed(/Migration 1 has been edited/);
    again.child.kill('SIGINT');
    await again.exited;
    write(data, 'data/backups/daily.sqlite', '');
    const { output } = await rollBack({ XDG_CONFIG_HOME: tempFolder() });
    assert.match(output, /the database starts empty/);
    assert.equal(existsSync(join(data, 'data/app.sqlite')), false);
    const kept = readdirSync(/until now is in (.*)/.exec(output)[1]);
    assert.deepEqual(kept.sort(), ['app.sqlite', 'app.sqlite.v2.backup', 'backups']);
  });
});
