// The part of the security test that is the same in every app, whatever its policy and contract.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import type { TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import { loadEnv } from '../../scripts/build/env.ts';
import { type launch, logOf } from './app.ts';
import type { standInBrowser } from './browser.ts';
import { tempFolder, write } from './folders.ts';
import { limited, soon } from './wait.ts';

export async function testGuards(
  t: TestContext,
  { app, page, data, clickMenu }: Awaited<ReturnType<typeof launch>>,
  browser: ReturnType<typeof standInBrowser>,
): Promise<void> {
  const { sandbox } = loadEnv('production');

  await t.test('protocol', limited, async () => {
    const get = (path) =>
      page.evaluate(
        (url) =>
          fetch(url).then(({ status, headers }) => `${status} ${headers.get('content-type')}`),
        path,
      );
    const problemPage = await page.evaluate(async () =>
      (await fetch('/problem/index.html')).text(),
    );
    const named = (ending) => new RegExp(`"(/[^"]+\\.${ending})"`).exec(problemPage)?.[1];
    assert.match(await get(named('js')), /^200 text\/javascript/);
    assert.match(await get(named('css')), /^200 text\/css/);
    for (const path of [
      '/missing.js',
      '/home',
      '/..%2fmain/boot.js',
      '/%2e%2e%2f..%2fpackage.json',
      '/..%5cmain%5cboot.js',
    ])
      assert.match(await get(path), /^404/, path);
    for (const path of ['/%E0%A4%A', '/a%00b']) assert.match(await get(path), /^400/, path);
  });

  await t.test('webviews', limited, async () => {
    const guests = await app.evaluate(async ({ BrowserWindow }) => {
      const window = new BrowserWindow({ show: false, webPreferences: { webviewTag: true } });
      const asked = new Promise((done) =>
        window.webContents.on('will-attach-webview', (event) => done(event.defaultPrevented)),
      );
      await window.loadURL('data:text/html,<webview src="about:blank"></webview>');
      return asked.finally(() => window.destroy());
    });
    assert.equal(guests, true);
  });

  await t.test('senders', limited, async () => {
    const preload = resolve(`out/preload/index.${sandbox ? 'cjs' : 'mjs'}`);
    const folder = tempFolder();
    write(folder, 'frame.html', '<p>Frame');
    const foreign = write(folder, 'foreign.html', '<iframe src="frame.html"></iframe>');
    const errors = await app.evaluate(
      async ({ BrowserWindow }, [url, webPreferences]) => {
        const window = new BrowserWindow({ show: false, webPreferences });
        await window.loadURL(url);
        const call =
          '(async () => { while (!window.api) await new Promise((go) => setTimeout(go)); return (await api.app.info()).error; })()';
        return Promise.all(
          window.webContents.mainFrame.framesInSubtree.map(
            (frame) => frame.executeJavaScript(call) as Promise<{ code: string; message: string }>,
          ),
        ).finally(() => window.destroy());
      },
      [
        pathToFileURL(foreign).href,
        { preload, sandbox, nodeIntegrationInSubFrames: true },
      ] as const,
    );
    assert.deepEqual(
      errors.map(({ code, message }) => `${code}: ${/foreign page|subframe/.exec(message)?.[0]}`),
      ['forbidden: foreign page', 'forbidden: subframe'],
    );
  });

  await t.test('navigation and new windows', limited, async () => {
    assert.equal(await page.evaluate(() => window.open('other://new')), null);
    await page.evaluate(
      () => void ((window['isSame'] = true), (location.href = 'app://elsewhere/')),
    );
    await soon(() => logOf(data).includes('Refused to open app://elsewhere/'));
    assert.equal(await page.evaluate(() => window['isSame']), true);
  });

  await t.test('links', { ...limited, skip: process.platform !== 'linux' }, async () => {
    const safe = ['http://127.0.0.1:9/', 'https://127.0.0.1:9/', 'mailto:someone@example.test'];
    for (const url of ['other://link', ...safe]) {
      await page.keyboard.press('Shift'); // A page that embeds a site needs a key for each link.
      await page.evaluate((address) => void window.open(address), url);
    }
    await clickMenu('logs');
    await soon(() => browser.opened().length >= 4);
    assert.deepEqual(browser.opened().sort(), [resolve(data, 'logs'), ...safe]);
  });
}
