import assert from 'node:assert/strict';
import { chownSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readManifest } from '../../scripts/lib/project.ts';
import { isFuseOn, pathsInArchive } from '../../scripts/package/inspect.ts';
import { attach, logOf } from '../helpers/app.ts';
import { read, tempFolder } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged } from '../helpers/packaged.ts';
import { exitCodeOf } from '../helpers/processes.ts';
import { testUpdates } from '../helpers/update-tests.ts';
import { limited } from '../helpers/wait.ts';

test('the packaged app', { skip: notOnLinux }, async (t) => {
  const packaged = await packageApp(t);
  const resources = join(packaged.folder, 'resources');
  await t.test('holds only out/ and the dependencies', () => {
    const { dependencies = {} } = readManifest();
    const isForDevelopment = (file) =>
      ['lit', 'oxc-parser'].some((name) => file === `/node_modules/${name}` && !dependencies[name]);
    const files = pathsInArchive(join(resources, 'app.asar'));
    assert.deepEqual(files.filter((file) => /^\/[^/]+$/.test(file)).sort(), [
      '/node_modules',
      '/out',
      '/package.json',
    ]);
    assert.deepEqual(
      files.filter((file) => /\.(map|ts)$|\/\.env/.test(file) || isForDevelopment(file)),
      [],
    );
    for (const name of Object.keys(dependencies))
      assert.ok(files.includes(`/node_modules/${name}`), name);
    assert.ok(!readdirSync(resources).includes('default_app.asar'));
  });

  await t.test('fuses', async () => {
    // An app may have turned these on: to run a script as Node, and to use `loadFile`.
    const isSet = (name) =>
      new RegExp(`^ +${name}: true`, 'm').test(read('.', 'electron-builder.yml'));
    const expected = [
      ['RunAsNode', isSet('runAsNode')],
      ['EnableNodeOptionsEnvironmentVariable', false],
      ['EnableNodeCliInspectArguments', false],
      ['OnlyLoadAppFromAsar', true],
      ['EnableEmbeddedAsarIntegrityValidation', true],
      ['EnableCookieEncryption', true],
      ['GrantFileProtocolExtraPrivileges', isSet('grantFileProtocolExtraPrivileges')],
    ] as const;
    for (const [name, isOn] of expected)
      assert.equal(await isFuseOn(packaged.executable, name), isOn, name);
  });

  await testUpdates(t, packaged);

  await t.test(
    'runs for an ordinary user, with Chromium’s sandbox, and with no feed checks for nothing',
    limited,
    async (t) => {
      const data = tempFolder();
      const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
      if (user.uid) chownSync(data, user.uid, user.gid);
      const running = startPackaged(t, packaged, data, ['--remote-debugging-port=0'], {
        ...user,
        cwd: data,
        env: { HOME: data },
      });
      const { browser, page: home } = await attach(running);
      assert.equal((await home.evaluate(() => window.api.app.info())).ok, true);
      // An app may outlive its windows, so it is also told to quit. That gets no answer.
      const session = await browser.newBrowserCDPSession();
      for (const page of browser.contexts().flatMap((one) => one.pages())) await page.close();
      session.send('Browser.close').catch(() => {});
      assert.equal(await exitCodeOf(running), 0);
      assert.ok(!running.child.spawnargs.includes('--no-sandbox'));
      assert.doesNotMatch(logOf(data), /update/i);
    },
  );
});
