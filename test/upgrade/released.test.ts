// What each release promised still holds.
import assert from 'node:assert/strict';
import { dirname, join, relative, sep } from 'node:path';
import { test } from 'node:test';
import { OFFERED } from '../../create/tools/package.js';
import { filesIn } from '../../scripts/lib/project.ts';
import { lex } from '../../scripts/analysis/resolve/exports.ts';
import { launch, logOf } from '../helpers/app.ts';
import { read, tempFolder } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { create, installOffline, unpackReleased } from '../support/projects.ts';
import { applyRecipes, assertFirstRecipesWork, recipesOf } from '../support/recipes.ts';

for (const version of ['0.1.0', '0.2.0', '0.3.0']) {
  const released = unpackReleased(version);

  test(`the exports of ${version} keep their paths`, () => {
    const namesIn = (folder, file) => lex(read(folder, file))[1].map(({ name }) => name);
    const files = ['main', 'preload', 'renderer', 'shared', 'scripts', 'create', 'test/helpers']
      .flatMap((folder) => filesIn(join(released, folder)))
      .filter((file) => /\.[jt]s$/.test(file))
      .map((file) => relative(released, file).replaceAll(sep, '/'))
      // From 0.3.0 the tooling is a package, which offers only some of its files.
      .filter(
        (file) => version < '0.3' || !/^(scripts|create)\//.test(file) || OFFERED.includes(file),
      );
    const before = files.flatMap((file) => namesIn(released, file).map((name) => [file, name]));
    assert.ok(before.length > 250);
    assert.deepEqual(
      before.filter(([file, name]) => !namesIn('.', file).includes(name)),
      [],
    );
  });

  test(`the recipes of ${version} apply to a new bare project, and run`, async (t) => {
    const project = join(dirname(tempFolder()), version); // Tailwind fails at a #.
    await create(t, project, '--bare');
    installOffline(project);
    applyRecipes(project, recipesOf(released));
    await build(t, project, [], {
      MAIN_API_URL: await startServer(t, (_request, response) => response.end('Keep notes')),
    });
    const { page, data } = await launch(t, { project, page: 'home' });
    await assertFirstRecipesWork(page);
    assert.match(logOf(data), /The tray icon is up/);
  });
}
