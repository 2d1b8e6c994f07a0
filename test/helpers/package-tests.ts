// The tests of a packaged app that are the same in every app.
import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { chownSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { remove } from '../../scripts/lib/remove.js';
import { attach, logOf } from './app.ts';
import { tempFolder, write } from './folders.ts';
import { type Packaged, startPackaged } from './packaged.ts';
import { exitCodeOf } from './processes.ts';
import { startServer } from './server.ts';
import { limited, soon } from './wait.ts';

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

/** From a feed on this machine, with each kind of fault. It leaves the package with no feed. */
export async function testUpdates(t: TestContext, packaged: Packaged): Promise<void> {
  const feed = await startFeed(t);
  // What the packager writes when `publish` names a feed.
  const updateSettings = write(
    join(packaged.folder, 'resources'),
    'app-update.yml',
    JSON.stringify({ provider: 'generic', url: feed.url, updaterCacheDirName: 'updater' }),
  );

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
      const { page } = await attach(running);
      assert.equal((await page.evaluate(() => window.api.app.info())).ok, true);
    });
  }
  remove(updateSettings);
}

export async function testAsOrdinaryUser(t: TestContext, packaged: Packaged): Promise<void> {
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
}
