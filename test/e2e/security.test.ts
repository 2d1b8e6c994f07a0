import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { policy } from '../../main/policy.ts';
import { contentPolicyOf } from '../../main/security/allowed.ts';
import { loadEnv } from '../../scripts/build/env.ts';
import { contract } from '../../shared/contract.ts';
import type { Failure } from '../../shared/errors.ts';
import { launch, logOf } from '../helpers/app.ts';
import { standInBrowser } from '../helpers/browser.ts';
import { tempFolder, write } from '../helpers/folders.ts';
import { limited, soon } from '../helpers/wait.ts';

test('security', async (t) => {
  const browser = standInBrowser();
  const { app, page, data, clickMenu } = await launch(t, { env: browser.env, page: 'home' });
  const { sandbox } = loadEnv('production');
  const home = await app.browserWindow(page);

  await t.test('preferences', limited, async () => {
    const actual = await home.evaluate(({ webContents }) => webContents.getLastWebPreferences());
    const expected = {
      sandbox,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
      allowRunningInsecureContent: false,
      experimentalFeatures: false,
      webviewTag: Boolean(policy.sites?.length),
    };
    for (const [name, value] of Object.entries(expected)) assert.equal(actual[name], value, name);
    assert.ok(!actual.enableBlinkFeatures);
    assert.deepEqual(
      await page.evaluate(() => [
        location.protocol,
        isSecureContext,
        typeof require,
        typeof process,
      ]),
      ['app:', true, 'undefined', 'undefined'],
    );
  });

  await t.test('bridge', limited, async () => {
    const shape = await page.evaluate(() =>
      Object.entries(window.api).map(([name, members]) => [name, Object.keys(members)]),
    );
    assert.deepEqual(
      shape,
      Object.entries(contract).map(([name, members]) => [name, Object.keys(members)]),
    );
    const refused = await page.evaluate(() => window.api.app.info('extra' as never));
    assert.equal(!refused.ok && refused.error.code, 'invalid-input');

    const heard = await page.evaluateHandle(() => {
      const calls = { once: [] as unknown[], always: [] as unknown[] };
      const stop = window.api.app.onUpdateProgress((...args) => (calls.once.push(args), stop()));
      window.api.app.onUpdateProgress((value) => calls.always.push(value));
      return calls;
    });
    await home.evaluate(({ webContents }) =>
      [0.5, 1].forEach((value) => webContents.send('app.onUpdateProgress', value)),
    );
    await page.waitForFunction(({ always }) => always.includes(1), heard);
    assert.deepEqual((await heard.jsonValue()).once, [[0.5]]);
  });

  await t.test('content policy', limited, async () => {
    const header = await page.evaluate(async () =>
      (await fetch(location.href)).headers.get('content-security-policy'),
    );
    assert.ok(header?.startsWith(contentPolicyOf(policy)));
    const added = policy.contentPolicy?.['script-src'] ?? [];
    assert.ok(header?.includes(["script-src 'self' 'wasm-unsafe-eval'", ...added].join(' ') + ';'));
    // From a timer, since the debugger's own calls are exempt from the policy.
    const errors = await page.evaluate(
      () =>
        new Promise((done) =>
          setTimeout(() => {
            const attempts = [
              () => window['eval']('1'),
              () => (document.createElement('p').innerHTML = '<b>'),
              () => (document.createElement('script').text = '1'),
              () => window['trustedTypes'].createPolicy('in-no-list', {}),
            ];
            done(
              attempts.map((attempt) => {
                try {
                  attempt();
                  return 'allowed';
                } catch (error) {
                  return error.name;
                }
              }),
            );
          }),
        ),
    );
    const unless = (...settings) =>
      settings.includes(policy.trustedTypes) ? 'allowed' : 'TypeError';
    // A page's own default policy decides about markup by itself.
    if (policy.trustedTypes?.includes('default')) return;
    assert.deepEqual(errors, [
      policy.trustedTypes === 'off' && added.includes("'unsafe-eval'") ? 'allowed' : 'EvalError',
      unless('off', 'sanitize'),
      unless('off'),
      unless('off', 'sanitize'),
    ]);
  });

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

  await t.test('permissions', limited, async () => {
    // Written out, and not taken from the shell, so that a change of its defaults shows here.
    const allowed = ['clipboard-sanitized-write', 'fullscreen', 'notifications'];
    const inElectron = {
      camera: 'media',
      microphone: 'media',
      geolocation: 'geolocation',
      'clipboard-read': 'clipboard-read',
      'clipboard-write': 'clipboard-sanitized-write',
      'idle-detection': 'idle-detection',
      notifications: 'notifications',
    };
    for (const [name, permission] of Object.entries(inElectron)) {
      const state = await page.evaluate(
        async (one) => (await navigator.permissions.query({ name: one as PermissionName })).state,
        name,
      );
      const isAllowed = [...allowed, ...(policy.permissions ?? [])].includes(permission);
      assert.equal(state, isAllowed ? 'granted' : 'denied', name);
    }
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
            (frame) => frame.executeJavaScript(call) as Promise<Failure>,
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
});
