// How the packaged app installs an update. Scripts stand in for the installers, and for pkexec.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { chmodSync, chownSync, existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { isRoot } from '../../scripts/electron/system.ts';
import { remove } from '../../scripts/lib/remove.js';
import { logOf } from '../helpers/app.ts';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { copyProject, edit, read, tempFolder, write } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged } from '../helpers/packaged.ts';
import { exitCodeOf } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { until } from '../helpers/wait.ts';

/** Takes the place of the check at start. `updated` is a file that an installer leaves. */
const PROBE = `
  import { app } from 'electron';
  import { existsSync, readFileSync } from 'node:fs';
  import { log } from './log.ts';
  import { beforeExit } from './quit.ts';
  import { checkForUpdatesQuietly, restartIntoUpdateOn } from './updates.ts';
  export async function probe() {
    if (existsSync(app.getPath('userData') + '/updated')) {
      log.info('The update runs with', /NoNewPrivs.*/.exec(readFileSync('/proc/self/status', 'utf8'))[0]);
      return app.quit();
    }
    beforeExit(() => new Promise((done) => setTimeout(done, 1500)));
    await checkForUpdatesQuietly();
    log.info('The check is over.');
    if (process.env.RESTART_AS_ON) await restartIntoUpdateOn(process.env.RESTART_AS_ON);
  }`;

const OUR_PRIVILEGES = notOnLinux || /NoNewPrivs.*/.exec(read('/proc/self', 'status'))[0];
const RESTARTED = new RegExp(
  `database is closed[^]*The update runs with ${OUR_PRIVILEGES}[^]*database is closed`,
);
const logs = (data, pattern) =>
  until(
    () => pattern.test(logOf(data)),
    () => `${pattern} in ${logOf(data)}`,
  );

test('an update', { skip: notOnLinux }, async (t) => {
  let update = '';
  const feed = await startServer(t, ({ url }, response) => {
    const sha512 = createHash('sha512').update(update).digest('base64');
    const files = ['new.AppImage', 'new.deb'].map((name) => ({ url: name, sha512 }));
    response.end(url.includes('.yml') ? JSON.stringify({ version: '999.0.0', files }) : update);
  });
  const project = copyProject();
  write(project, 'main/probe.ts', PROBE);
  edit(
    project,
    'electron-builder.yml',
    'publish: null',
    `publish: { provider: generic, url: "${feed}" }`,
  );
  edit(
    project,
    'main/index.ts',
    'await checkForUpdatesQuietly();',
    "await (await import('./probe.ts')).probe();",
  );
  const packaged = await packageApp(t, project);

  function startAppImage(t, data, platform) {
    const APPIMAGE = write(data, 'old.AppImage', 'old');
    const APPDIR = join(tempFolder(), '.mount');
    const LD_LIBRARY_PATH = `${APPDIR}/usr/lib:/kept`;
    const env = {
      APPIMAGE,
      APPDIR,
      LD_LIBRARY_PATH,
      XDG_CACHE_HOME: data,
      RESTART_AS_ON: platform,
    };
    startPackaged(t, packaged, data, [], { env });
  }

  await t.test(
    'of an AppImage starts after slow clean-ups, with nothing of the old one',
    async (t) => {
      const data = tempFolder();
      update = `#!/bin/sh\n[ -n "$APPIMAGE_EXIT_AFTER_INSTALL" ] && exit
      { echo "$LD_LIBRARY_PATH"; ls -l /proc/$$/fd | grep -c -F '${packaged.folder}'; } > '${data}/updated'
      exec '${packaged.executable}' "$@"\n`;
      startAppImage(t, data, 'linux');
      await logs(data, RESTARTED);
      assert.equal(read(data, 'updated'), '/kept\n0\n');
    },
  );

  await t.test('starts its installer only after the clean-ups, as on Windows', async (t) => {
    const data = tempFolder();
    update = `#!/bin/sh\ncd '${data}' && cp logs/app.log seen && mv seen updated\n`;
    startAppImage(t, data, 'win32');
    await until(() => existsSync(join(data, 'updated')));
    assert.match(read(data, 'updated'), /database is closed/);
  });

  await t.test('of a deb', { skip: noDesktop }, async (t) => {
    const marker = write(packaged.folder, 'resources/package-type', 'deb');
    t.after(() => remove(marker));
    const { env: display, answer } = await openDesktop();
    const [INSTALL, LATER, SKIP] = [0.15, 0.5, 0.85];

    /** Never as root, for whom the updater would call the package manager itself. */
    function prepare(t, pkexec) {
      const [data, bin] = [tempFolder(), tempFolder()];
      const user = isRoot() ? { uid: 65534, gid: 65534 } : {};
      if (user.uid) chownSync(data, user.uid, user.gid);
      const script = `#!/bin/sh\ncd "$HOME"; echo "$4" >> asked; ${pkexec}\n`;
      for (const path of [bin, write(bin, 'pkexec', script)]) chmodSync(path, 0o755);
      const env = {
        ...display,
        HOME: data,
        XDG_CACHE_HOME: data,
        PATH: bin + delimiter + process.env.PATH,
      };
      return {
        data,
        start: () => startPackaged(t, packaged, data, [], { ...user, cwd: data, env }),
        asked: () =>
          existsSync(join(data, 'asked')) ? read(data, 'asked').trim().split('\n') : [],
      };
    }
    async function quit(running, data) {
      await logs(data, /The check is over\.\n$/);
      running.child.kill('SIGTERM');
      assert.equal(await exitCodeOf(running), 0);
    }

    await t.test('asks first, never at quit, and not again for a skipped version', async (t) => {
      const { data, start, asked } = prepare(t, 'exit 0');
      for (const choice of [LATER, SKIP, undefined]) {
        const running = start();
        if (choice) await answer('^Update$', choice);
        else await logs(data, /(The check is over[^]*){3}/);
        await quit(running, data);
      }
      assert.deepEqual(asked(), []);
    });

    await t.test('asks once for a password that is refused, and goes on', async (t) => {
      const { start, asked } = prepare(t, 'exit 126');
      const running = start();
      await answer('^Update$', INSTALL);
      await answer('^Update failed$', 0.5);
      assert.equal(asked().length, 1);
      running.child.kill('SIGTERM');
      assert.equal(await exitCodeOf(running), 0);
    });

    await t.test('restarts into an app that can install the next one', async (t) => {
      const { data, start, asked } = prepare(t, 'touch updated');
      start();
      await answer('^Update$', INSTALL);
      await logs(data, RESTARTED);
      assert.match(asked().join('\n'), /^apt install .*new\.deb$/);
    });
  });
});
