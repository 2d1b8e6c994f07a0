// The tests that a project inherits, on apps of another shape than the template's own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attach } from '../helpers/app.ts';
import { edit, read, tempFolder, write } from '../helpers/folders.ts';
import { notOnLinux } from '../helpers/packaged.ts';
import { build, exitCodeOf, startApp, startScript } from '../helpers/processes.ts';
import { addAfter } from '../support/edits.ts';
import { create, installOffline } from '../support/projects.ts';
import { startDev } from '../support/watch-mode.ts';

async function bareWith(t, onStart = '') {
  const project = tempFolder();
  await create(t, project, '--bare');
  installOffline(project);
  write(
    project,
    'main/hooks.ts',
    `import { app } from 'electron';\n${read(project, 'main/hooks.ts')}`,
  );
  addAfter(project, 'main/hooks.ts', 'void shell;', onStart);
  return project;
}

const livesInTray = (project) =>
  addAfter(
    project,
    'main/policy.ts',
    'Policy = {',
    'keepsRunning: true, startsWithoutWindow: true,',
  );

test(
  'the inherited tests pass with a router, windows that only hide, and no window at the start',
  { skip: notOnLinux },
  async (t) => {
    const project = await bareWith(
      t,
      `app.on('browser-window-created', (_event, window) =>
      window.on('close', (event) => (event.preventDefault(), window.hide())));`,
    );
    livesInTray(project);
    edit(project, 'main/windows/pages.ts', 'home: {', "home: { route: '/',");
    addAfter(
      project,
      'renderer/home/index.ts',
      "page.ts';",
      "history.replaceState(null, '', '/inbox');",
    );
    const { code, output } = await startScript(t, project, ['test', 'e2e']).exited;
    assert.equal(code, 0, output);
  },
);

test('a test that is stuck fails under its own name, and says what it was waiting for', async (t) => {
  const project = await bareWith(t, "app.on('before-quit', (event) => event.preventDefault());");
  const { code, output } = await startScript(t, project, ['test', 'lifecycle'], {
    TEST_PATIENCE_SECONDS: undefined,
  }).exited;
  assert.equal(code, 1);
  assert.match(
    output,
    /✖ a second launch[^]*(Gave up waiting for: the app to quit|timed out after 28000)/,
  );
});

test(
  'with an empty policy, the app quits with its last window',
  { skip: process.platform === 'darwin' },
  async (t) => {
    const project = await bareWith(t);
    await build(t, project);
    const running = startApp(t, tempFolder(), ['--remote-debugging-port=0'], { project });
    await (await attach(running)).page.evaluate(() => void setTimeout(() => window.close()));
    assert.equal(await exitCodeOf(running), 0);
  },
);

test('in watch mode, a restart brings back the window of an app that starts with none', async (t) => {
  const { project, data, dev, saveAndRestart, stop } = startDev(
    t,
    [],
    livesInTray,
    await bareWith(t),
  );
  await dev.printed(/is running with no window/);
  await startApp(t, data, [], { project }).exited;
  await attach(dev);
  await saveAndRestart(
    () => addAfter(project, 'main/hooks.ts', 'void shell;', 'void app.name;'),
    /main/,
  );
  await stop();
});
