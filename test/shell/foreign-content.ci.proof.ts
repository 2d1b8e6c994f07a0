// What a site, a frame of another origin and a page's webview cannot do to the app or its user.
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { logOf } from '../helpers/app.ts';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { tempFolder } from '../helpers/folders.ts';
import { limited, until } from '../helpers/wait.ts';
import { HAS_SHOWN_PDF, inFrame } from '../support/pages.ts';
import { embed, logged, prepareSites } from './sites.ts';

const countWindows = (app) =>
  app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);
const homeUrl = (app) => app.evaluate(() => windows.show('home').webContents.getURL());
/** It gives false, and so is tried again, until the page has loaded. */
const addFrame = (src) =>
  `(document.readyState === 'complete' && Boolean(document.body.appendChild(Object.assign(document.createElement('iframe'), { src: '${src}' }))))`;
const inWorker = (code) => `new Promise((done) => {
  new Worker(URL.createObjectURL(new Blob([${JSON.stringify(`${code}.then(postMessage)`)}]))).onmessage = ({ data }) => done(data) })`;

const { listed, unlisted, open } = await prepareSites({ after });

test('a foreign frame or window cannot read the app’s files', limited, async (t) => {
  const { app, page } = await open(t);
  await embed(page, 'iframe', { src: listed });
  await app.evaluate(({ BrowserWindow }, url) => new BrowserWindow().loadURL(url), unlisted);
  const read = (options) =>
    `fetch('app://bundle/worker.js', ${options}).then((r) => r.text()).catch(() => '').then((text) => text ? 'read' : 'refused')`;
  const ways = [
    read('{}'),
    read("{ mode: 'no-cors', referrerPolicy: 'no-referrer' }"),
    inWorker(read('{}')),
    "import('app://bundle/worker.js').then(() => 'read', () => 'refused')",
  ];
  for (const way of ways)
    for (const origin of [listed, unlisted])
      assert.equal(await inFrame(app, origin, way), 'refused', way);
  assert.equal(await inFrame(app, 'app://bundle/home', read('{}')), 'read');
  assert.equal(
    await inFrame(app, listed, inWorker(`fetch('${listed}').then((r) => r.status)`)),
    200,
  );

  await embed(page, 'iframe', { src: `${listed}/a.pdf` });
  await inFrame(app, 'chrome-extension:', HAS_SHOWN_PDF);
});

test('a foreign frame cannot put advice into the log', limited, async (t) => {
  const { app, page, data } = await open(t);
  await embed(page, 'iframe', { src: listed });
  const report = {
    'csp-report': { 'effective-directive': 'script-src', 'blocked-uri': 'https://forged.test' },
  };
  // From our own page, which nothing keeps from app://, and which does not know the secret either.
  await page.evaluate(
    (body) => fetch('/.refused', { method: 'POST', body }),
    JSON.stringify(report),
  );
  await inFrame(
    app,
    listed,
    `void (
      console.error("Failed to register a ServiceWorker: The URL protocol of the current origin ('app://bundle')"),
      console.error('Not allowed to load local resource: file:///a. To allow it, add this'))`,
  );
  await logged(data, 'file:///a.%20To%20allow');
  assert.doesNotMatch(logOf(data), /To allow it/);
});

test('a foreign frame cannot send the window anywhere without a click', limited, async (t) => {
  const { app, data } = await open(t);
  await app.evaluate(() => windows.show('home').loadURL('app://bundle/home/second'));
  await inFrame(app, 'app://bundle/home', addFrame(listed));
  await app.evaluate(() => {
    globalThis.visited = [];
    const { webContents } = windows.show('home');
    webContents.on('did-navigate', (_event, url) => visited.push(url));
    webContents.on('did-navigate-in-page', (_event, url, isTop) => isTop && visited.push(url));
  });
  for (const way of [
    "top.location = 'app://bundle/home/third'",
    "top.location = 'app://bundle/home/second#hash'",
    'history.back()',
  ])
    await inFrame(app, listed, `(() => { try { ${way} } catch {} })()`);
  // A navigation of the frame itself comes after those.
  await inFrame(app, listed, "void (location.hash = 'last')");
  await inFrame(app, `${listed}/#last`, 'null');
  assert.deepEqual(await app.evaluate(() => visited), []);

  await app.evaluate((_electron, url) => void windows.openSite(url), `${listed}/top`);
  await inFrame(app, `${listed}/top`, addFrame(unlisted));
  await inFrame(app, unlisted, `void (top.location = '${listed}/sent')`);
  await logged(data, `a redirect for ${listed}/sent with no click or key`);
});

test('a site cannot keep its window from closing, or the app from quitting', async (t) => {
  const { app } = await open(t);
  app.context().on('dialog', () => {}); // Or Playwright would answer.
  async function openClinging(path) {
    await app.evaluate(
      (_electron, url) => void (globalThis.site = windows.openSite(url)),
      listed + path,
    );
    await inFrame(
      app,
      listed + path,
      "void addEventListener('beforeunload', (event) => event.preventDefault())",
    );
  }
  await openClinging('/first');
  await app.evaluate(() => site.close());
  await until(async () => (await countWindows(app)) === 1);
  await openClinging('/second');
  await Promise.all([
    app.waitForEvent('close'),
    app.evaluate((main) => void setImmediate(() => main.app.quit())),
  ]);
});

test('a click is good for one window, download or redirect', { skip: noDesktop }, async (t) => {
  const { env, xdotool } = await openDesktop();
  const holders = {
    'a site': async ({ app }) => (
      await app.evaluate((_electron, url) => void windows.openSite(url, { x: 0, y: 0 }), listed),
      listed
    ),
    async 'a frame in a site'(opened) {
      await holders['a site'](opened);
      await inFrame(opened.app, listed, addFrame(unlisted));
      return unlisted;
    },
    'a frame in our page': async ({ page }) => (
      await embed(page, 'iframe', { src: listed }),
      listed
    ),
  };
  async function prepare(t, show) {
    const opened = await open(t, env);
    const { app } = opened;
    await app.evaluate(({ session }, folder) => {
      windows.show('home').setPosition(0, 0);
      globalThis.downloads = [];
      for (const one of [session.defaultSession, session.fromPartition('persist:sites')])
        one.on('will-download', (event, item) => {
          if (event.defaultPrevented) return;
          item.setSavePath(`${folder}/${downloads.push(new URL(item.getURL()).search)}`);
        });
    }, tempFolder());
    const origin = await show(opened);
    const run = (code) => inFrame(app, origin, `(Boolean(document.body) && (${code}, true))`);
    /** A window takes no click until it has been painted. Later ones must not count as well. */
    async function onClick(code) {
      await run(
        `addEventListener('click', () => { fetch('/clicked'); window.wasClicked = true; ${code} }, { once: true })`,
      );
      await until(async () => {
        xdotool('mousemove', '90', '120', 'click', '1', 'sleep', '1');
        return (
          (await homeUrl(app)).endsWith('/sent') ||
          (await inFrame(app, origin, 'typeof wasClicked')) === 'boolean'
        );
      });
    }
    return { ...opened, run, onClick, downloads: () => app.evaluate(() => downloads) };
  }
  const download = (name) =>
    `document.body.append(Object.assign(document.createElement('iframe'), { src: '/attachment?${name}', hidden: true }))`;

  for (const [name, show] of Object.entries(holders)) {
    await t.test(`${name}: windows`, async (t) => {
      const { app, data, run, onClick } = await prepare(t, show);
      await run(`open('${listed}/unasked')`);
      await logged(data, `a window for ${listed}/unasked with no click`);
      const before = await countWindows(app);
      await onClick(`open('${listed}/first'); open('${listed}/second');`);
      await logged(data, `a window for ${listed}/second with no click`);
      await inFrame(app, `${listed}/first`, 'null');
      // The new window has taken the focus, which is no click.
      await run(`open('${listed}/third')`);
      await logged(data, `a window for ${listed}/third with no click`);
      assert.equal(await countWindows(app), before + 1);
    });

    await t.test(`${name}: downloads`, async (t) => {
      const { data, run, onClick, downloads } = await prepare(t, show);
      await run(download('unasked'));
      await logged(data, '/attachment with no click');
      await onClick(`${download('a')}; ${download('a').replace('attachment', 'attachment2')};`);
      await until(async () => (await downloads()).length > 0);
      await run(download('later').replace('attachment', 'attachment3'));
      await logged(data, '/attachment3 with no click');
      assert.deepEqual(await downloads(), ['?a']);
    });
  }

  await t.test('a frame in our page: a redirect', async (t) => {
    const { page, onClick } = await prepare(t, holders['a frame in our page']);
    await onClick("top.location = 'app://bundle/home/sent';");
    await page.waitForURL('app://bundle/home/sent');
  });

  await t.test('a page with a webview needs none for its own download', async (t) => {
    const { app, downloads } = await prepare(t, ({ page }) =>
      embed(page, 'webview', { src: listed }),
    );
    await inFrame(
      app,
      'app://bundle/home',
      "Object.assign(document.createElement('a'), { download: 'a', href: 'data:,a' }).click()",
    );
    await until(async () => (await downloads()).length === 1);
  });

  await t.test('what main or our page asks for needs no click', async (t) => {
    const { app, downloads } = await prepare(t, holders['a frame in our page']);
    await app.evaluate((_electron, url) => {
      windows.openSite(`${url}?opened`);
      windows.show('home').webContents.downloadURL(`${url}?main`);
    }, `${listed}/attachment`);
    await inFrame(
      app,
      'app://bundle/home',
      "Object.assign(document.createElement('a'), { download: 'a', href: URL.createObjectURL(new Blob(['a'])) }).click()",
    );
    await until(async () => (await downloads()).length === 3);
  });
});

test('a page gets only the listed calls of its webview, and main all', limited, async (t) => {
  const { app, page, data } = await open(t);
  await embed(page, 'webview', { src: listed });
  const call = (name, ...args) =>
    page.evaluate(
      async ([method, values]) => void (await document.querySelector('webview')[method](...values)),
      [name, args],
    );
  await call(
    'executeJavaScript',
    "document.body.appendChild(document.createElement('textarea')).focus()",
  );
  const refused = [
    ['paste'],
    ['pasteAndMatchStyle'],
    ['sendInputEvent', { type: 'keyDown', keyCode: 'V', modifiers: ['control'] }],
    ['print', { silent: true }],
    ['loadURL', 'about:blank', { baseURLForDataURL: 'file:///' }],
    ['loadURL', listed, { extraHeaders: 'a\0: b' }],
    ['setUserAgent', 'a\r\nb: c'],
  ];
  for (const [name, ...args] of refused)
    await assert.rejects(
      call(name, ...args),
      new RegExp(`Refused a page's call of its webview's "${name}"`),
    );
  await assert.rejects(
    page.evaluate(() => void (document.querySelector('webview').userAgent = 'a\nb')),
    /Refused/,
  );
  await logged(data, 'Make that call in main');

  await page.locator('webview').focus();
  await call('insertText', 'typed ');
  await app.evaluate(({ webContents }) =>
    webContents
      .getAllWebContents()
      .find((one) => one.getType() === 'webview')
      .sendInputEvent({ type: 'char', keyCode: 'x' }),
  );
  await inFrame(app, listed, "document.querySelector('textarea').value === 'typed x'");
  await call('loadURL', `${listed}/next`, {
    extraHeaders: 'a: b\n',
    userAgent: 'c',
    httpReferrer: listed,
  });
  await page.evaluate(() => void (document.querySelector('webview').zoomFactor = 2));
});

test('refused calls do not flood the log', limited, async (t) => {
  const { app, data } = await open(t);
  await app.evaluate(() => windows.show('home').loadURL('about:blank'));
  const calls =
    'Promise.all(Array.from({ length: 100 }, () => window.api.app.info())).then((all) => all[99].error.code)';
  await inFrame(app, 'about:blank', "'api' in window");
  assert.equal(await inFrame(app, 'about:blank', calls), 'forbidden');
  assert.equal(logOf(data).match(/foreign page/g).length, 1);
});
