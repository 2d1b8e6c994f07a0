// With no debugger attached, which would take the question for itself.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attach, launch, logOf } from '../helpers/app.ts';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { copyProject, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build, exitCodeOf, startApp } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { change } from '../support/edits.ts';
import { startDev } from '../support/watch-mode.ts';

const QUESTION = 'Unsaved changes';
const [LEAVE, STAY] = [0.25, 0.75];
const APP = {
  'renderer/home/index.ts': `
    addEventListener('beforeunload', (event) => event.preventDefault());
    document.body.append(document.createElement('p'));
    document.title = 'Load ' + (sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1);
    console.log(document.title);`,
  // Each line on its input is something to do.
  'main/hooks.ts': `${read('.', 'main/hooks.ts')}
    import { app, BrowserWindow } from 'electron';
    import { Socket } from 'node:net';
    const first = () => BrowserWindow.getAllWindows()[0];
    const actions = {
      close: () => first().once('unresponsive', () => setTimeout(() => console.log('Electron has given up'), 2000)).close(),
      // As in a browser, a page that the user has not touched cannot object to a reload.
      reload: () => first().webContents.executeJavaScript('0', true).then(() => first().reload()),
      quit: () => app.quit(),
      own: () => first().webContents.on('will-prevent-unload', () => console.log('own listener')),
    };
    if (process.env.HAS_INPUT) new Socket({ fd: 0 }).on('data', (text) => String(text).trim().split('\\n').forEach((name) => actions[name]()));`,
};

test('a page with unsaved work', { skip: noDesktop }, async (t) => {
  const project = writeAll(copyProject(), APP);
  await build(t, project);
  const { env, answer, find, windowNamed } = await openDesktop();
  async function open(t) {
    const data = tempFolder();
    const running = startApp(t, data, [], { project, env: { ...env, HAS_INPUT: '1' } });
    await windowNamed('Load 1');
    return { running, data, act: (name) => running.child.stdin.write(`${name}\n`) };
  }

  await t.test(
    'is asked about at a close, a reload and a quit, and is not taken for hung',
    async (t) => {
      const { running, data, act } = await open(t);
      for (const action of ['reload', 'quit', 'close']) {
        act(action);
        await answer(QUESTION, STAY);
      }
      await running.printed(/Electron has given up/);
      assert.doesNotMatch(logOf(data), /not responding/);
      assert.equal(find('Load 1').length, 1);

      act('reload');
      await answer(QUESTION, LEAVE);
      await windowNamed('Load 2');
      act('quit');
      await answer(QUESTION, LEAVE);
      assert.equal(await exitCodeOf(running), 0);
      assert.match(logOf(data), /The database is closed/);
    },
  );

  await t.test('is left to the app’s own listener', async (t) => {
    const { running, data, act } = await open(t);
    act('own\nclose');
    await running.printed(/own listener[^]*Electron has given up/);
    assert.deepEqual([find(QUESTION).length, find('Load 1').length], [0, 1]);
    assert.doesNotMatch(logOf(data), /not responding/);
  });

  await t.test('does not hold up a test', async (t) => {
    await (await launch(t, { project })).app.close();
  });

  await t.test('does not hold up watch mode', async (t) => {
    const { data, dev, save, stop } = startDev(t, [], () => {}, project);
    const { page, browser } = await attach(dev);
    await page.evaluate('0'); // It counts as a touch.
    await browser.close();
    await save(() => change(project, 'preload/index.ts', /^/, 'console.log(1);'), /Load 2/);
    await save(
      () => write(project, 'main/log.ts', `console.log(1);${read('.', 'main/log.ts')}`),
      /Restarting[^]*Load 1/,
    );
    await until(() => logOf(data).includes('The database is closed'));
    await stop();
  });
});
