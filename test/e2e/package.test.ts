import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { chownSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { readManifest } from '../../scripts/lib/project.ts';
import { isFuseOn, pathsInArchive } from '../../scripts/package/inspect.ts';
import { attach, logOf } from '../helpers/app.ts';
import { read, tempFolder, write } from '../helpers/folders.ts';
import { notOnLinux, packageApp, startPackaged } from '../helpers/packaged.ts';
import { exitCodeOf } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { limited, soon } from '../helpers/wait.ts';

const update = randomBytes(200_000);
const checksumOf = (bytes) => createHash('sha512').update(bytes).digest('base64');

async function startFeed(t) {
  const feed = { fault: '', url: '' };
  feed.url = await startServer(t, ({ url }, response) => {
    const sha512 = checksumOf(feed.fault === 'checksum' ? 'other' : update);
    if (feed.fault === '404') response.writeHead(404).end();
    else if (url?.includes('.yml'))
      response.end(
        JSON.stringify({
          version: '999.0.0',
          files: [{ url: 'new.AppImage', sha512, size: update.length }],
        }),
      );
    else if (feed.fault === 'drop')
      response
        .writeHead(200, { 'content-length': update.length })
        .write(update.subarray(0, 999), () => response.destroy());
    else response.end(update);
  });
  return feed;
}

test('the packaged app', { skip: notOnLinux }, async (t) => {
  const feed = await startFeed(t);
  const packaged = await packageApp(t);
  const resources = join(packaged.folder, 'resources');
  // What the packager writes when `publish` names a feed.
  const updateSettings = write(
    resources,
    'app-update.yml',
    JSON.stringify({ provider: 'generic', url: feed.url, updaterCacheDirName: 'updater' }),
  );

  async function assertWorks(running) {
    const attached = await attach(running);
    assert.equal((await attached.page.evaluate(() => window.api.app.info())).ok, true);
    return attached;
  }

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
    const expected = [
      ['RunAsNode', false],
      ['EnableNodeOptionsEnvironmentVariable', false],
      ['EnableNodeCliInspectArguments', false],
      ['OnlyLoadAppFromAsar', true],
      ['EnableEmbeddedAsarIntegrityValidation', true],
      ['EnableCookieEncryption', true],
      // An app that uses `loadFile` may have turned this one on.
      [
        'GrantFileProtocolExtraPrivileges',
        /^ +grantFileProtocolExtraPrivileges: true/m.test(read('.', 'electron-builder.yml')),
      ],
    ] as const;
    for (const [name, isOn] of expected)
      assert.equal(await isFuseOn(packaged.executable, name), isOn, name);
  });

  const outcomes = {
    none: /Update 999\.0\.0 is downloaded and verified/,
    checksum: /Update failed: sha512 checksum mismatch/,
    404: /Update failed: .*404/,
    drop: /Update failed: .*(net::ERR_|abort)/,
  };
  for (const [fault, outcome] of Object.entries(outcomes)) {
    await t.test(`update, with fault: ${fault}`, limited, async (t) => {
      feed.fault = fault;
      const data = tempFolder();
      // An AppImage's launcher sets this variable, which tells the updater what to replace.
      const env = { APPIMAGE: write(data, 'old.AppImage', 'old'), XDG_CACHE_HOME: data };
      const running = startPackaged(t, packaged, data, ['--remote-debugging-port=0'], { env });
      await soon(
        () => outcome.test(logOf(data)),
        () => `${outcome} in ${logOf(data)}`,
      );
      await assertWorks(running);
    });
  }

  await t.test(
    'runs for an ordinary user, with Chromium’s sandbox, and with no feed checks for nothing',
    limited,
    async (t) => {
      rmSync(updateSettings);
      const data = tempFolder();
      const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
      if (user.uid) chownSync(data, user.uid, user.gid);
      const running = startPackaged(t, packaged, data, ['--remote-debugging-port=0'], {
        ...user,
        cwd: data,
        env: { HOME: data },
      });
      const { browser } = await assertWorks(running);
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
