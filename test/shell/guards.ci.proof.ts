// What a webview and a site may not do besides going elsewhere, and what Chromium's own contents may.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { launch } from '../helpers/app.ts';
import { noDesktop, openDesktop } from '../helpers/desktop.ts';
import { copyProject, read, tempFolder, write, writeAll } from '../helpers/folders.ts';
import { build, electron } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';
import { HAS_SHOWN_PDF, inFrame } from '../support/pages.ts';
import { startDev } from '../support/watch-mode.ts';
import { embed, logged, pdfLinkingTo, prepareSites } from './sites.ts';

const isAtLeast = (version) =>
  electron.version.localeCompare(version, 'en', { numeric: true }) >= 0;
/** DevTools there withholds extensions from every custom scheme, and no privilege changes that. */
const hidesExtensionsFromSchemes = isAtLeast('34') && !isAtLeast('41.2');

test('with a listed site', async (t) => {
  const { listed, unlisted, requests, open } = await prepareSites(t);

  await t.test('a webview cannot raise its preferences, or take a file along', async (t) => {
    const { app, page, data } = await open(t);
    await embed(page, 'webview', {
      src: listed,
      blinkfeatures: 'MojoJS',
      disablewebsecurity: '',
      partition: 'persist:other',
      preload: 'file:///preload.js',
      webpreferences: 'experimentalFeatures=yes,sandbox=no',
    });
    const found = await app.evaluate(async ({ session, webContents }) => {
      const guest = webContents.getAllWebContents().find((one) => one.getType() === 'webview');
      const { experimentalFeatures, sandbox, webSecurity } = guest.getLastWebPreferences();
      return [
        [experimentalFeatures, sandbox, webSecurity],
        guest.session === session.fromPartition('persist:sites'),
        await guest.executeJavaScript('typeof Mojo'),
      ];
    });
    assert.deepEqual(found, [[false, true, true], true, 'undefined']);
    await logged(data, `a webview's own "enableBlinkFeatures"`);

    const filePath = write(tempFolder(), 'note.txt', 'private');
    await assert.rejects(
      page.evaluate(
        ([url, part]) => document.querySelector('webview').loadURL(url, { postData: [part] }),
        [`${listed}/upload`, { type: 'file', filePath, offset: 0, length: 7, modificationTime: 0 }],
      ),
      /Refused a page's call of its webview's "loadURL"/,
    );
    assert.ok(!requests.includes(`${listed}/upload`));
    await assert.rejects(
      page.evaluate(() => document.querySelector('webview').downloadURL('file:///note.txt')),
      /Refused .*"downloadURL"/,
    );
  });

  await t.test('main’s loadURL of our window rejects, and says what to do', async (t) => {
    const { app } = await open(t);
    const load = (url) => app.evaluate((_electron, to) => windows.show('home').loadURL(to), url);
    await assert.rejects(load(listed), /windows\.openSite/);
    await assert.rejects(load(unlisted), /main\/policy\.ts: sites:/);
  });

  await t.test('a navigation that nothing has stopped is taken down', async (t) => {
    const { app, data } = await open(t);
    await app.evaluate(({ BrowserWindow }, url) => {
      const { webContents } = BrowserWindow.getAllWindows()[0];
      webContents.removeAllListeners('did-start-navigation');
      Object.getPrototypeOf(webContents).loadURL.call(webContents, url).catch(String);
    }, unlisted);
    await logged(data, `sites: ['${unlisted}'],`);
    await inFrame(app, 'about:blank', 'null');
  });

  await t.test(
    'a window made by hand can reload, also after its address has changed',
    async (t) => {
      const { app } = await open(t);
      await app.evaluate(({ BrowserWindow }, url) => new BrowserWindow().loadURL(url), unlisted);
      await inFrame(app, unlisted, "void history.pushState(null, '', '/moved')");
      await inFrame(app, `${unlisted}/moved`, 'void location.reload()');
      await until(() => requests.includes(`${unlisted}/moved`));
    },
  );

  await t.test('the user’s browser', { skip: noDesktop }, async (t) => {
    const { env, xdotool } = await openDesktop();
    const holders = {
      'a site’s window': ({ app }) =>
        app.evaluate((_electron, url) => void windows.openSite(url, { x: 0, y: 0 }), listed),
      'a webview': ({ page }) => embed(page, 'webview', { src: listed, allowpopups: '' }),
      'a site in a subframe': ({ page }) => embed(page, 'iframe', { src: listed }),
    };
    async function openInCorner(t) {
      const opened = await open(t, env);
      await opened.app.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].setPosition(0, 0),
      );
      return opened;
    }
    /** A window takes no click until it has been painted, so this clicks until one has had its effect. */
    const clickUntil = (check, x = 90, y = 120) =>
      until(
        async () =>
          (await check()) ||
          void xdotool('mousemove', `${x}`, `${y}`, 'click', '1', 'sleep', '0.2'),
      );

    for (const [name, show] of Object.entries(holders))
      await t.test(`${name} opens it once for a click, and never without`, async (t) => {
        const opened = await openInCorner(t);
        const { app, data, browser } = opened;
        await show(opened);
        await inFrame(app, listed, `void open('${unlisted}/unasked')`);
        await logged(data, `${unlisted}/unasked in the browser with no click or key`);

        const openTwo = `for (const path of ['first', 'second']) open('${unlisted}/' + path)`;
        await inFrame(
          app,
          listed,
          `addEventListener('click', () => { window.wasClicked = true; ${openTwo} }, { once: true })`,
        );
        await clickUntil(
          async () => (await inFrame(app, listed, 'typeof wasClicked')) === 'boolean',
        );
        await logged(data, `${unlisted}/second in the browser with no click or key`);
        await until(() => browser.opened().length > 0);
        assert.deepEqual(browser.opened(), [`${unlisted}/first`]);
      });

    await t.test('a key does as well as a click', async (t) => {
      const { app, browser } = await openInCorner(t);
      const [site] = await Promise.all([
        app.waitForEvent('window'),
        holders['a site’s window']({ app }),
      ]);
      await inFrame(
        app,
        listed,
        `addEventListener('keydown', () => { window.wasPressed = true; open('${unlisted}/key'); })`,
      );
      // Until it has been painted, a window drops keys as it does clicks.
      await until(async () => {
        await site.keyboard.press('Enter');
        return (await inFrame(app, listed, 'typeof wasPressed')) === 'boolean';
      });
      await until(() => browser.opened().includes(`${unlisted}/key`));
    });

    const pdfFile = write(tempFolder(), 'a.pdf', pdfLinkingTo(`${unlisted}/from-pdf`));
    const viewers = {
      'our window': (_electron) => void windows.show('home').loadURL('app://bundle/a.pdf'),
      'a site’s window': (_electron, { site }) => void windows.openSite(site, { x: 0, y: 0 }),
      'a window made by hand': ({ BrowserWindow }, { file }) =>
        void new BrowserWindow({ x: 0, y: 0 }).loadURL(file),
    };
    for (const [name, show] of Object.entries(viewers))
      await t.test(`the PDF viewer works in ${name}, and its links go there`, async (t) => {
        const { app, browser } = await openInCorner(t);
        await app.evaluate(show, { site: `${listed}/a.pdf`, file: pathToFileURL(pdfFile).href });
        // A click on what the window showed before would count for the link as well.
        await inFrame(app, 'chrome-extension:', HAS_SHOWN_PDF);
        await clickUntil(() => browser.opened().includes(`${unlisted}/from-pdf`), 550, 300);
      });
  });

  await t.test('the PDF viewer works in a subframe', async (t) => {
    const { app, page } = await open(t);
    await embed(page, 'iframe', { src: '/a.pdf' });
    await inFrame(app, 'chrome-extension:', HAS_SHOWN_PDF);
  });

  const inspected = {
    'a web page': ({ BrowserWindow }, url) => {
      const window = new BrowserWindow();
      return window.loadURL(url).then(() => window.webContents.openDevTools());
    },
    'our page': () => windows.show('home').webContents.openDevTools(),
  };
  for (const [name, inspect] of Object.entries(inspected)) {
    const skip =
      name === 'our page' && hidesExtensionsFromSchemes && 'needs Electron 33, or 41.2 and later';
    await t.test(`an extension gets its page in the DevTools of ${name}`, { skip }, async (t) => {
      const { app } = await open(t);
      const extension = writeAll(tempFolder(), {
        'manifest.json':
          '{ "manifest_version": 3, "name": "A", "version": "1", "devtools_page": "tools.html" }',
        'tools.html': '<title>Tools</title>',
      });
      await app.evaluate(async ({ session: { defaultSession } }, folder) => {
        await (defaultSession.extensions ?? defaultSession).loadExtension(folder);
      }, extension);
      await app.evaluate(inspect, unlisted);
      // Under --no-sandbox Electron itself runs no script of such a page, so this only sees it arrive.
      await inFrame(app, 'chrome-extension:', "location.pathname === '/tools.html'");
    });
  }
});

test('with an empty policy, a webview and a service worker are told their lines', async (t) => {
  const project = writeAll(copyProject(), {
    'renderer/home/index.ts': `
      document.body.append(document.createElement('webview'));
      void navigator.serviceWorker.register('/worker.js');`,
  });
  assert.match(await build(t, project), /index\.ts:2: .*webview[^]*main\/policy\.ts: sites:/);
  await logged((await launch(t, { project })).data, 'serviceWorkers: true,');
});

test('DevTools opens in watch mode', async (t) => {
  const { dev, stop } = startDev(t, [], (project) =>
    write(
      project,
      'main/hooks.ts',
      `${read(project, 'main/hooks.ts')}
      import { app } from 'electron';
      app.on('browser-window-created', (_event, { webContents }) => {
        webContents.once('did-finish-load', () => webContents.openDevTools());
        webContents.once('devtools-opened', () => console.log('DevTools has loaded'));
      });`,
    ),
  );
  await dev.printed(/DevTools has loaded/);
  await stop();
});
