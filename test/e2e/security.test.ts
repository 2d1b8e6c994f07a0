import assert from 'node:assert/strict';
import { test } from 'node:test';
import { policy } from '../../main/policy.ts';
import { contentPolicyOf } from '../../main/security/allowed.ts';
import { loadEnv } from '../../scripts/build/env.ts';
import { contract } from '../../shared/contract.ts';
import { launch } from '../helpers/app.ts';
import { standInBrowser } from '../helpers/browser.ts';
import { testGuards } from '../helpers/guard-tests.ts';
import { limited } from '../helpers/wait.ts';

test('security', async (t) => {
  const browser = standInBrowser();
  const launched = await launch(t, { env: browser.env, page: 'home' });
  const { app, page } = launched;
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

  await testGuards(t, launched, browser);
});
