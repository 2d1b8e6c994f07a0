import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { npm } from '../../scripts/lib/processes.ts';
import { readManifest } from '../../scripts/lib/project.ts';
import { attach, launch } from '../helpers/app.ts';
import { edit, read, tempFolder, write } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';
import { addAfter } from '../support/edits.ts';
import { create, succeed } from '../support/projects.ts';
import { applyRecipes, recipesOf } from '../support/recipes.ts';
import { startDev } from '../support/watch-mode.ts';

/** All that the recipe says, in its blocks and in its text. */
function moveToVite(project) {
  const [, recipe] = read('docs', 'vite.md').split('## Moving existing pages');
  const versions = readManifest('create/frameworks').devDependencies;
  const names = /npm install --save-dev (.*)/.exec(recipe)[1].split(' ');
  applyRecipes(project, recipe);
  const manifest = readManifest(project);
  for (const name of names) manifest.devDependencies[name] = versions[name];
  write(project, 'package.json', JSON.stringify(manifest));
  npm(['install', '--no-audit', '--prefer-offline'], { cwd: project });

  const entry = 'renderer/notes/index.ts';
  edit(
    project,
    entry,
    "new URL('./service-worker.ts', import.meta.url)",
    "address, { type: 'module', scope: '/notes/' }",
  );
  write(
    project,
    entry,
    `import address from './service-worker.ts?worker&url';\n${read(project, entry)}`,
  );
}

async function assertPagesWork(page) {
  await page.getByRole('button', { name: 'Ask main' }).click();
  await page.getByText(/^Version/).waitFor();

  await page.goto('app://bundle/library/books/7');
  await page.getByRole('heading', { name: 'Book 7' }).waitFor();

  await page.goto('app://bundle/notes/index.html');
  await page.evaluate(async () => void (await navigator.serviceWorker.ready));
  await page.reload();
  assert.equal(await page.evaluate(async () => (await fetch('greeting')).text()), 'Hello');

  await page.goto('app://bundle/counter/index.html');
  await hasPadding(page, '8px');
}

const hasPadding = (page, padding) =>
  page.waitForFunction(
    (wanted) =>
      [...document.querySelectorAll('button')].some(
        (one) => getComputedStyle(one).padding === wanted,
      ),
    padding,
  );

test('a project with every recipe and Tailwind moves its pages to Vite', async (t) => {
  const project = join(dirname(tempFolder()), 'moved');
  await create(t, project, '--bare');
  applyRecipes(project, recipesOf('.'));
  npm(['install', '--no-audit', '--prefer-offline'], { cwd: project });
  await succeed(t, project, ['add', 'tailwind']);
  edit(project, 'renderer/counter/index.tsx', 'style={{ padding: 8 }}', 'className="p-2"');
  addAfter(
    project,
    'renderer/counter/index.tsx',
    "from 'react-dom/client';",
    "import '../tailwind.css';",
  );
  moveToVite(project);
  await succeed(t, project, ['format']);
  await succeed(t, project, ['check']);

  await t.test('built', async (t) => {
    await build(t, project);
    await assertPagesWork((await launch(t, { project, page: 'home' })).page);
  });

  await t.test('in watch mode', async (t) => {
    const { dev, stop } = startDev(t, [], undefined, project);
    const { page } = await attach(dev);
    await assertPagesWork(page);
    edit(project, 'renderer/counter/index.tsx', 'p-2', 'p-7');
    await hasPadding(page, '28px');
    await stop();
  });
});
