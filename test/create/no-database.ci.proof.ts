// A project with no database passes its own commands.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { npm } from '../../scripts/lib/processes.ts';
import { attach } from '../helpers/app.ts';
import { edit, linkModules, tempFolder } from '../helpers/folders.ts';
import { create, succeed } from '../support/projects.ts';
import { startDev } from '../support/watch-mode.ts';

test('check, test, package and watch mode, with a service of its own', async (t) => {
  const project = tempFolder();
  await create(t, project, '--no-database', '--name', 'App');
  npm(['ci', '--no-audit', '--prefer-offline'], { cwd: project });
  assert.ok(!existsSync(join(project, 'node_modules/node-sqlite3-wasm')));
  await succeed(t, project, ['check']);
  await succeed(t, project, ['test']); // That packages it too.

  edit(project, 'main/services.ts', 'return {', "return { word: await Promise.resolve('mine'),");
  const { dev, data, save, stop } = startDev(t, [], undefined, project);
  const { page } = await attach(dev);
  await save(() => edit(project, 'main/handlers.ts', 'app.name', 'shell.word'), /Swapped/);
  assert.equal((await page.evaluate(() => window.api.app.info())).value.name, 'mine');
  await stop();
  assert.ok(!existsSync(join(data, 'data')));
});

test('check passes with the tooling as source, whose features import a database', async (t) => {
  const project = tempFolder();
  await create(t, project, '--no-database', '--with-scripts', '--name', 'App');
  linkModules(project);
  await succeed(t, project, ['check']);
});
