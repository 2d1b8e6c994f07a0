// All features in a Lit and in a React project, added in opposite orders and really installed.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { FEATURE_NAMES } from '../../scripts/add/features/index.ts';
import { describeFeature } from '../../scripts/add/manual.ts';
import { npm } from '../../scripts/lib/processes.ts';
import { remove } from '../../scripts/lib/remove.js';
import { attach, launch } from '../helpers/app.ts';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged } from '../helpers/packaged.ts';
import { build, start, startApp, startScript } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { buildSite, openBrowser, serveSite } from '../helpers/web.ts';
import { addAfter } from '../support/edits.ts';
import { commit, git } from '../support/git.ts';
import { startKeyring } from '../support/keyring.ts';
import { create, node, succeed } from '../support/projects.ts';
import { startDev } from '../support/watch-mode.ts';

const TABLE = `import { blob, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
  export const notes = sqliteTable('notes', { id: integer().primaryKey(), tags: blob({ mode: 'json' }), text: text().notNull(), });`;

const NOTES_HANDLER = "notes: { add: (text) => shell.database.run('addNote', text) },";

const COMPONENT_TESTS = {
  lit: `import '@/home/home-page.ts';
    async function render() {
      const element = document.body.appendChild(document.createElement('home-page'));
      await element.updateComplete;
      return element.shadowRoot;
    }`,
  react: `import { createRoot } from 'react-dom/client'; import { App } from '@/home/App';
    function render() {
      createRoot(document.body).render(<App />);
      return document.body;
    }`,
};

const add = (t, project, name, env = {}) =>
  start(t, process.execPath, [process.env.npm_execpath, 'run', 'add', '--', name], {
    cwd: project,
    env: { npm_config_prefer_offline: 'true', ...env },
  }).exited;

/** A table in two steps, with a hand-written migration between them, and a method that uses it. */
async function useDrizzle(t, project) {
  write(project, 'main/drizzle/schema.ts', TABLE);
  await succeed(t, project, ['db-generate']);
  addAfter(
    project,
    'main/database/migrations.ts',
    '  drizzle0000,',
    `"INSERT INTO notes (text) VALUES ('First')",`,
  );
  addAfter(
    project,
    'main/drizzle/schema.ts',
    'text().notNull(),',
    "isDone: integer({ mode: 'boolean' }).default(false)",
  );
  await succeed(t, project, ['db-generate']);
  assert.match(
    read(project, 'main/database/migrations.ts'),
    /drizzle0000,\s*"INSERT.*",\s*drizzle0001/,
  );
  addAfter(
    project,
    'main/drizzle/queries.ts',
    "'./orm.ts';",
    "import { notes } from './schema.ts';",
  );
  addAfter(
    project,
    'main/drizzle/queries.ts',
    'drizzleQueries = {',
    `addNote: query((orm, text: string) => orm.transaction(async (tx) => {
      await tx.insert(notes).values({ text, isDone: true, tags: ['é'] });
      return tx.query.notes.findMany({ columns: { id: false } });
    })),`,
  );
  addAfter(
    project,
    'shared/contract.ts',
    'contract = {',
    'notes: { add: method(v.string()).returns<{ text: string }[]>() },',
  );
  addAfter(project, 'main/handlers.ts', '  return {', NOTES_HANDLER);
}

function writeTests(project, framework) {
  writeAll(project, {
    'renderer/home/home.test.tsx': `import { expect, test, vi } from 'vitest';
      import { standInApi } from '../../test/helpers/api.ts';
      ${COMPONENT_TESTS[framework]}
      test('the component shows the answer', async () => {
        standInApi({ app: { info: () => ({ name: 'A', version: '7.7', schemaVersion: 1 }) } });
        const root = await Promise.resolve(render());
        (await vi.waitUntil(() => root.querySelector('button'))).click();
        await vi.waitFor(() => expect(root.textContent).toContain('Version 7.7'));
      });
      test('a stream can be cancelled', async () => {
        standInApi({ folderWatch: { *changes() { for (;;) yield { kind: 'added', path: 'a', isFolder: false }; } } });
        const onItem = vi.fn(() => call.cancel());
        const call = window.api.folderWatch.changes(crypto.randomUUID(), onItem);
        expect(await call.done).toMatchObject({ error: { code: 'cancelled' } });
        expect(onItem).toHaveBeenCalledOnce();
      });`,
    'renderer/home/[plain].test.ts':
      "import { test } from 'node:test'; test('is for Node alone', () => {});",
  });
}

async function assertUsageCompiles(t, project) {
  const ofPages = FEATURE_NAMES.filter((name) => describeFeature(name).usage.startsWith('import'));
  assert.equal(ofPages.length, 10);
  for (const name of ofPages)
    write(project, `renderer/usage/${name}.ts`, describeFeature(name).usage);
  const { code, output } = await node(
    t,
    ['node_modules/typescript/bin/tsc', '-p', 'renderer'],
    project,
  );
  remove(join(project, 'renderer/usage'));
  assert.equal(code, 0, output);
}

async function assertAddsNote(page) {
  const notes = await page.evaluate(() => window.api.notes.add('Milk'));
  assert.deepEqual(notes.value, [
    { text: 'First', isDone: false, tags: null },
    { text: 'Milk', isDone: true, tags: ['é'] },
  ]);
}

async function assertWorks(page) {
  await page.locator('#title-bar').waitFor();
  await assertAddsNote(page);
  const answer = await page.evaluate(
    () =>
      new Promise((done) => {
        window.api.sidecar.onLine(done);
        void window.api.sidecar.send('Hello').then((result) => result.ok || done(result));
      }),
  );
  assert.equal(answer, 'You said: Hello');
}

const ORDERS = { lit: FEATURE_NAMES, react: FEATURE_NAMES.toReversed() };

for (const [framework, order] of Object.entries(ORDERS))
  test(`all features in a ${framework} project`, { skip: notOnLinux }, async (t) => {
    const project = mkdtempSync(join(dirname(tempFolder()), `${framework} 任务-`)); // Tailwind fails at a #.
    await create(t, project, '--framework', framework, '--name', 'My App', '--no-database');
    npm(['ci', '--no-audit', '--prefer-offline'], { cwd: project });
    commit(project);

    if (framework === 'lit')
      await t.test('with a registry that has nothing, the project stays as it was', async (t) => {
        const registry = await startServer(t, (_request, response) =>
          response.writeHead(404).end(),
        );
        const { code, output } = await add(t, project, 'folder-watch', {
          npm_config_registry: registry,
        });
        assert.deepEqual([code, git(project, 'status', '--porcelain')], [1, ''], output);
      });

    for (const name of order) {
      const { code, output } = await add(t, project, name);
      assert.equal(code, 0, output);
    }
    await t.test('check passes, with no format before it', (t) => succeed(t, project, ['check']));
    await t.test('what the command prints compiles', (t) => assertUsageCompiles(t, project));
    await useDrizzle(t, project);
    writeTests(project, framework);

    await t.test('all tests pass, each under its own runner, and none is skipped', async (t) => {
      const env = { ...(await startKeyring(t)), NO_COLOR: '1' };
      const { code, output } = await startScript(t, project, ['test'], env).exited;
      assert.equal(code, 0, output);
      for (const wanted of [
        /Tests +4 passed/,
        /✔ is for Node alone/,
        /✔ a secret is kept/,
        /ℹ skipped 0/,
      ])
        assert.match(output, wanted);
      const alone = await node(t, ['node_modules/vitest/vitest.mjs', 'run'], project);
      assert.equal(alone.code, 0, alone.output);
    });

    await t.test('a failure under Vitest fails `npm test`', async (t) => {
      edit(project, 'renderer/example.test.ts', "'50%'", "'51%'");
      const { code, output } = await startScript(t, project, ['test', 'renderer/']).exited;
      assert.deepEqual([code, /ℹ fail 0[^]*Vitest has failed/.test(output)], [1, true], output);
    });

    if (framework === 'lit')
      await t.test('a folder is picked in the system’s dialog', { skip: noDesktop }, async (t) => {
        const [desktop, data, path] = [await openDesktop(), tempFolder(), tempFolder()];
        // The dialog starts in the latest folder.
        write(data, 'settings.json', JSON.stringify({ openedFolders: [{ id: 'known', path }] }));
        const { page } = await launch(t, { project, data, env: desktop.env });
        for (const [share, value] of [
          [0.85, undefined],
          [0.95, path],
        ]) {
          const picking = page.evaluate(() => window.api.localFiles.pick());
          await desktop.answer('Open Folder', share);
          const result = await picking;
          assert.deepEqual([result.ok, result.value?.path], [true, value]);
        }
      });

    await t.test('in watch mode', async (t) => {
      const { dev, save, stop } = startDev(t, [], undefined, project);
      const { page } = await attach(dev);
      await save(
        () => edit(project, 'main/handlers.ts', 'app.name', 'app.name.trim()'),
        /Swapped main\/handlers/,
      );
      await assertWorks(page);
      edit(
        project,
        'renderer/lib/title-bar.ts',
        "id: 'title-bar'",
        "id: 'title-bar', className: 'mt-7'",
      );
      await page.waitForFunction(
        () =>
          getComputedStyle(document.querySelector('#title-bar') ?? document.head).marginTop ===
          '28px',
      );
      await stop();
    });

    if (framework === 'lit')
      await t.test(
        'a server behind a wrapper tells its port, and has time to save at quit',
        async (t) => {
          const [saved, script] = [
            join(tempFolder(), 'saved'),
            read(project, 'sidecar/example.sh'),
          ];
          t.after(() => void write(project, 'sidecar/example.sh', script));
          const server = `trap 'sleep 0.3; echo done > "$SAVED"; exit' TERM; echo 4567; while :; do sleep 1; done`;
          writeAll(project, {
            'sidecar/example.sh': 'sh server.sh; echo',
            'sidecar/server.sh': server,
          });
          addAfter(
            project,
            'main/hooks.ts',
            'void shell;',
            "void shell.sidecar.firstLine().then((port) => console.log('Port', port));",
          );
          await build(t, project);
          const running = startApp(t, tempFolder(), [], { project, env: { SAVED: saved } });
          await running.printed(/Port 4567/);
          running.child.kill('SIGTERM');
          await running.exited;
          assert.ok(existsSync(saved));
        },
      );

    await t.test('on the web, with Drizzle', async (t) => {
      addAfter(project, 'web/handlers.ts', '  return {', NOTES_HANDLER);
      const page = await (await openBrowser(t)).newPage();
      await page.goto((await serveSite(t, await buildSite(t, { project }))).url);
      await page.getByRole('button', { name: 'Ask main' }).waitFor();
      await assertAddsNote(page);
    });

    await t.test('packaged', async (t) => {
      const packaged = await packageApp(t, project);
      assert.ok(
        !existsSync(join(packaged.folder, 'resources/app.asar.unpacked/sidecar')),
        'It is shipped twice.',
      );
      const args = ['--remote-debugging-port=0', 'my-app://show/1'];
      const { page } = await attach(startPackaged(t, packaged, tempFolder(), args));
      await assertWorks(page);
      assert.deepEqual((await page.evaluate(() => window.api.deepLink.take())).value, [
        { url: 'my-app://show/1' },
      ]);
    });
  });
