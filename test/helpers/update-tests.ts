// Has a packaged app fetch an update from a feed on this machine, with each kind of fault.
import assert from 'node:assert/strict';
import { createHash, randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { attach, logOf } from './app.ts';
import { tempFolder, write } from './folders.ts';
import { type Packaged, startPackaged } from './packaged.ts';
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

/** Leaves the package with no feed. */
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
  rmSync(updateSettings);
}
