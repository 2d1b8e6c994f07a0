// The tooling wherever packages are installed. Each test does a real install.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { cachedPackages } from '../../scripts/lib/cache.ts';
import { npm } from '../../scripts/lib/processes.ts';
import { attach } from '../helpers/app.ts';
import { edit, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { notOnLinux } from '../helpers/packaged.ts';
import { start } from '../helpers/processes.ts';
import { create, node } from '../support/projects.ts';

const PNPM = 'pnpm@10.34.10';

/** A bare app beside a package in TypeScript, which main and the page both import. */
async function createWorkspace(t, range) {
  const root = join(tempFolder(), '..', range.replace(/\W/g, '-')); // npm reads a # as a URL's.
  const app = join(root, 'apps/desk');
  await create(t, app, '--bare');
  rmSync(join(app, 'package-lock.json'));
  writeAll(root, {
    'packages/greet/package.json':
      '{ "name": "greet", "version": "1.0.0", "type": "module", "exports": "./index.ts" }',
    'packages/greet/index.ts': 'export const greet = (name: string): string => `Hello, ${name}`;\n',
  });
  renameSync(join(app, '.npmrc'), join(root, '.npmrc'));
  edit(app, 'package.json', '"knip"', `"greet": "${range}",\n    "knip"`);
  for (const [file, line] of [
    ['main/handlers.ts', "console.log(greet('main'));"],
    ['renderer/home/index.ts', "document.title = greet('page');"],
  ])
    write(app, file, `import { greet } from 'greet';\n${read(app, file)}\n${line}\n`);
  return { root, app };
}

/** `manager` is its JavaScript entry. */
async function assertCommandsWork(t, manager, { root, app }) {
  const run = (name, ...args) =>
    start(t, process.execPath, [manager, 'run', name, '--', ...args], { cwd: app });
  const opening = () => [
    `--user-data-dir=${tempFolder()}`,
    '--remote-debugging-port=0',
    '--disable-gpu',
  ];
  const hasTitle = (page, title) => page.waitForFunction((text) => document.title === text, title);

  await t.test('add', async () => {
    const { code, output } = await run('add', 'folder-watch', 'component-tests').exited;
    assert.equal(code, 0, output);
    const locks = [root, app].flatMap((folder) =>
      readdirSync(folder).flatMap((name) => (/-lock\./.test(name) ? join(folder, name) : [])),
    );
    assert.equal(locks.length, 1, String(locks));
    assert.match(read(locks[0], ''), /chokidar/);
  });

  for (const command of [['check'], ['test'], ['package', '--dir']])
    await t.test(command.join(' '), async () => {
      const { code, output } = await run(...command).exited;
      assert.equal(code, 0, output);
      if (command[0] === 'test')
        assert.match(output, /example\.test\.ts[^]*✔ changes in a folder[^]*✔ the packaged app/);
      if (command[0] === 'package') assert.ok(existsSync(join(app, 'release/linux-unpacked/desk')));
    });

  await t.test('start', async () => {
    const running = run('start', ...opening());
    await running.printed(/Hello, main/);
    await hasTitle((await attach(running)).page, 'Hello, page');
    await running.kill();
  });

  await t.test('watch mode', async () => {
    const running = run('dev', ...opening());
    const { page } = await attach(running);
    edit(app, 'main/handlers.ts', 'name: app.name', "name: app.name + '!'");
    await running.printed(/Swapped main\/handlers\.ts/);
    assert.equal((await page.evaluate(() => window.api.app.info())).value.name, 'desk!');
    edit(root, 'packages/greet/index.ts', 'Hello', 'Welcome');
    await running.printed(/Welcome, main/);
    await hasTitle((await attach(running)).page, 'Welcome, page');
    process.kill(-Number(running.child.pid), 'SIGINT');
    await running.exited;
  });
}

test('the commands work in npm workspaces', { skip: notOnLinux }, async (t) => {
  const workspace = await createWorkspace(t, '1.0.0');
  write(workspace.root, 'package.json', '{ "workspaces": ["apps/*", "packages/*"] }');
  npm(['install', '--no-audit'], { cwd: workspace.root });
  assert.ok(!existsSync(join(workspace.app, 'node_modules/electron')), 'It is not hoisted.');
  await assertCommandsWork(t, process.env.npm_execpath, workspace);
});

test('the commands work under pnpm', { skip: notOnLinux }, async (t) => {
  const pnpm = join(await cachedPackages([PNPM]), 'node_modules/pnpm/bin/pnpm.cjs');
  const workspace = await createWorkspace(t, 'workspace:*');
  const [, settings] = /```yaml\n([^]*?)```/.exec(read('docs', 'commands.md'));
  writeAll(workspace.root, {
    'package.json': '{}',
    // With nothing hoisted, a package that the tooling does not list cannot be found.
    'pnpm-workspace.yaml': `packages: [apps/*, packages/*]\nhoist: false\nstoreDir: .store\n${settings}`,
  });
  const { code, output } = await node(t, [pnpm, 'install', '--no-frozen-lockfile'], workspace.root);
  assert.equal(code, 0, output);
  await assertCommandsWork(t, pnpm, workspace);
});

test('another app installs electron-esm-check with nothing of the sample or the packager', async (t) => {
  const app = writeAll(tempFolder(), {
    'package.json': '{ "type": "module", "main": "main.js" }',
    'main.js': 'console.log(__dirname);',
  });
  const tarball = (await node(t, ['create/pack-tools.js', app])).output.trim();
  renameSync(tarball, join(app, 'tools.tgz'));
  npm(['install', '--no-audit', '--save-dev', './tools.tgz'], { cwd: app });
  const installed = readdirSync(join(app, 'node_modules'));
  for (const name of [
    'lit',
    'node-sqlite3-wasm',
    'electron',
    'electron-builder',
    'playwright-core',
  ])
    assert.ok(!installed.includes(name), name);

  const args = [process.env.npm_execpath, 'exec', '--no', '--', 'electron-esm-check', '.'];
  const { code, output } = await node(t, args, app);
  assert.equal(code, 1, output);
  const [, page] = /See: (.*)#no-commonjs-globals/.exec(output);
  assert.match(read(page, ''), /### no-commonjs-globals/);
});
