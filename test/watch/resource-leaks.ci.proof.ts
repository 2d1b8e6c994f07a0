import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attach } from '../helpers/app.ts';
import { write } from '../helpers/folders.ts';
import { addAfter, put } from '../support/edits.ts';
import { shows } from '../support/pages.ts';
import { startDev } from '../support/watch-mode.ts';

const PROBE = 'main/probe.ts';
let count = 0;
const feature = (setUp = '', top = '') => `
  import { globalShortcut, nativeImage, powerSaveBlocker, session, Tray } from 'electron';
  import * as all from 'electron';
  import { beforeExit } from './quit.ts';
  const icon = nativeImage.createEmpty();
  ${top}
  export function setUpProbe() {
    const [own, other] = [session.defaultSession, session.fromPartition('other')];
    const answer = () => new Response('${++count}');
    ${setUp}
    return async () => ({ name: await globalThis.gate ?? '${count}' });
  }`;

/** How each is made, and how it is stopped. */
const KEPT = {
  'a tray icon': ['const tray = new Tray(icon);', 'tray.destroy()'],
  'the global shortcut': [
    "globalShortcut.register('Alt+F9', answer);",
    "globalShortcut.unregister('Alt+F9')",
  ],
  'a window or view': [
    'const hidden = new all.BrowserWindow({ show: false });',
    'hidden.destroy()',
  ],
  'a listener for "will-download"': [
    "other.once('will-download', answer);",
    "other.off('will-download', answer)",
  ],
  'a power save blocker': [
    "const id = powerSaveBlocker.start('prevent-app-suspension');",
    'powerSaveBlocker.stop(id)',
  ],
  'a handler given to setDevicePermissionHandler': [
    'other.setDevicePermissionHandler(() => false);',
    'other.setDevicePermissionHandler(null)',
  ],
  'a handler given to onCompleted': [
    'own.webRequest.onCompleted(answer);',
    'own.webRequest.onCompleted(null)',
  ],
  'a handler of first:': [
    "all.protocol.handle('first', answer);",
    "own.protocol.unhandle('first')",
  ],
  'a handler of second:': [
    "other.protocol.handle('second', answer);",
    "other.protocol.unhandle('second')",
  ],
};

test('a resource that old code still holds after a swap', async (t) => {
  const { project, dev, pids, save, saveAndRestart, stop } = startDev(t, [], (folder) => {
    write(folder, PROBE, feature());
    addAfter(
      folder,
      'main/handlers.ts',
      "from 'electron';",
      "import { setUpProbe } from './probe.ts';",
    );
    addAfter(folder, 'main/handlers.ts', '      }),\n', 'info: setUpProbe(),');
  });
  let { page } = await attach(dev);
  const answers = () =>
    shows(page, async () => (await window.api.app.info()).value.name, String(count));
  async function swapIn(...code) {
    await save(() => put(project, PROBE, feature(...code)), /Swapped/);
    await answers();
  }
  async function restartWith(code, reason) {
    ({ page } = await saveAndRestart(() => put(project, PROBE, feature(...code)), reason));
    await answers();
  }
  const tidy = Object.values(KEPT)
    .map(([make, end]) => `${make} beforeExit(() => ${end});`)
    .join('\n');

  await t.test('needs no restart if beforeExit stops it', async () => {
    for (const setUp of [tidy, tidy, tidy, '']) await swapIn(setUp);
    // Any restart for those would come before the one for this.
    await swapIn('setInterval(answer, 1e6);');
    await restartWith([], /a timer/);
    assert.equal(pids().length, 2);
  });

  const LATE = 'void Promise.resolve().then(() => new all.Tray(icon));';
  for (const [what, make] of [
    ...Object.entries(KEPT).map(([name, [one]]) => [name, one]),
    ['a tray icon', LATE],
  ])
    await t.test(`restarts the app otherwise: ${make}`, async () => {
      await swapIn(make);
      await restartWith([], new RegExp(`${what}.* from main.probe\\.ts:\\d+:\\d+ is still there`));
    });

  await t.test('restarts the app when only another file is saved', async () => {
    await swapIn(LATE);
    ({ page } = await saveAndRestart(
      () => addAfter(project, 'main/handlers.ts', 'name: app.name', " + ''"),
      /a tray icon/,
    ));
    await restartWith([], /a tray icon/);
  });

  await t.test(
    'restarts the app when code throws half way, as it is set up or as it loads',
    async () => {
      // Only in this process, so that the next one starts.
      const fails = () =>
        `if (process.pid === ${pids().at(-1)}) { const half = new Tray(icon); throw new Error('half'); }`;
      await restartWith([fails()], /a tray icon.* is left of code that failed half way/);
      await restartWith(['', fails()], /a tray icon.* is left of code that failed half way/);
    },
  );

  await t.test('restarts the app when a call in flight delays its release', async () => {
    await save(
      () => put(project, PROBE, feature(`${tidy} globalThis.gate = new Promise(() => {});`)),
      /Swapped/,
    );
    await page.evaluate(async () => {
      void window.api.app.info();
      await window.api.tasks.list(); // Calls arrive in order.
    });
    await restartWith([tidy], /.* cannot be handed over while a call or stream is in flight/);
  });
  await stop();
});
