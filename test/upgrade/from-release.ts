import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { npm } from '../../scripts/lib/processes.ts';
import { launch } from '../helpers/app.ts';
import { tempFolder, write } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { commit } from '../support/git.ts';
import { create, node, RELEASED, succeed, unpackReleased } from '../support/projects.ts';
import { applyRecipes, recipesOf } from '../support/recipes.ts';

/** Makes a project with a release, stores something in it, upgrades it, adds a feature, and runs its own checks and tests. */
export async function upgradeReleased(t, { version = '0.1.0', isBare, store, style = '' }) {
  const [old, project, data] = [
    unpackReleased(version),
    join(dirname(tempFolder()), `of ${version}`),
    tempFolder(),
  ]; // Tailwind fails at a #.
  await node(
    t,
    ['create/index.js', project, '--name', 'Old App', ...(isBare ? ['--bare'] : [])],
    old,
  );
  if (isBare) applyRecipes(project, recipesOf(old));
  if (style) write(project, '.prettierrc.json', style);
  write(
    project,
    '.env.local',
    `MAIN_API_URL=${await startServer(t, (_request, response) => response.end('Keep notes'))}`,
  );
  npm(['install', '--no-audit'], { cwd: project });
  await succeed(t, project, ['format']);
  await build(t, project);
  const before = await launch(t, { project, data, page: 'home' });
  assert.ok((await before.page.evaluate(store)).ok);
  await before.app.close();
  commit(project);

  const { code, output } = await create(t, '--upgrade', project, '--from', RELEASED);
  assert.equal(code, 0, output);
  assert.deepEqual(readdirSync(join(project, 'scripts')), ['run.js']);
  npm(['install', '--no-audit'], { cwd: project });
  npm(['run', 'add', '--', 'theme'], { cwd: project });
  await succeed(t, project, ['check']);
  await succeed(t, project, ['test']);
  return launch(t, { project, data });
}
