// Every kind of frame, sent in every way to every kind of address.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { logOf } from '../helpers/app.ts';
import { tempFolder, write } from '../helpers/folders.ts';
import { until } from '../helpers/wait.ts';
import { prepareSites } from './sites.ts';

// With no click. shown: in that frame. window: in a new window for sites. -: nowhere in the app, and logged.
const TABLE = `
  frame     | sent by       | ours  | listed | unlisted | file | data
  window    | link          | shown | window | -        | -    | -
  window    | script        | shown | window | -        | -    | -
  window    | loadURL       | shown | -      | -        | -    | -
  window    | debugger      | shown | -      | -        | -    | -
  window    | window.open   | -     | window | -        | -    | -
  window    | worker        | shown | window | -        | -    | -
  site      | link          | -     | shown  | -        | -    | -
  site      | script        | -     | shown  | -        | -    | -
  site      | loadURL       | -     | shown  | -        | -    | -
  site      | window.open   | -     | -      | -        | -    | -
  site      | server        | -     | shown  | -        | -    | -
  site      | worker        | -     | shown  | -        | -    | -
  webview   | link          | -     | shown  | -        | -    | -
  webview   | script        | -     | shown  | -        | -    | -
  webview   | src           | -     | shown  | -        | -    | -
  webview   | loadURL       | -     | shown  | -        | -    | -
  webview   | window.open   | -     | -      | -        | -    | -
  webview   | server        | -     | shown  | -        | -    | -
  webview   | worker        | -     | shown  | -        | -    | -
  subframe  | link          | shown | shown  | -        | -    | -
  subframe  | script        | shown | shown  | -        | -    | -
  subframe  | src           | shown | shown  | -        | -    | -
  subframe  | window.open   | -     | window | -        | -    | -
  subframe  | server        | shown | shown  | -        | -    | -
  subframe  | worker        | shown | shown  | -        | -    | -
  in a site | src           | -     | shown  | shown    | -    | shown
  by hand   | loadURL       | shown | shown  | shown    | shown | shown
  by hand   | script        | -     | shown  | -        | -    | -
  in by hand | src          | -     | shown  | -        | -    | shown`;

/** Runs in main. Makes a new frame of this kind, in place of the last, and sends it to `url`. */
async function send({ BrowserWindow }, { kind, way, url, listed }) {
  await new Promise(setImmediate); // The debugger can break in while a window is in use.
  for (const old of BrowserWindow.getAllWindows().filter(({ id }) => id > 1)) old.destroy();
  const isOurs = ['window', 'webview', 'subframe'].includes(kind);
  const window = isOurs
    ? windows.open('home')
    : kind.endsWith('site')
      ? windows.openSite(listed)
      : new BrowserWindow();
  let contents = window.webContents;
  if (kind.endsWith('by hand')) void contents.loadURL(listed.replace('127.0.0.1', 'localhost'));
  await new Promise((done) => contents.once('did-stop-loading', done));
  const host = contents.mainFrame;

  const tag = kind === 'webview' ? kind : /^(subframe|in )/.test(kind) && 'iframe';
  const first = kind === 'subframe' ? '/home/index.html' : listed;
  contents.once('did-attach-webview', (_event, guest) => (contents = guest));
  if (tag)
    await host.executeJavaScript(`new Promise((done) => {
      window.holder = document.createElement('${tag}');
      holder.setAttribute('allowpopups', '');
      holder.setAttribute('src', '${first}');
      for (const name of ['load', 'did-stop-loading']) holder.addEventListener(name, () => done());
      document.body.append(holder);
    })`);
  const frame = tag === 'iframe' ? host.frames[0] : contents.mainFrame;
  if (way === 'worker')
    await frame.executeJavaScript(
      "navigator.serviceWorker.register('/worker.js').then(() => navigator.serviceWorker.ready).then(() => {})",
    );

  const id = frame.frameTreeNodeId;
  globalThis.isSent = (one) => one.frameTreeNodeId === id;
  const to = JSON.stringify(url);
  const query = `${url.slice(0, 4)}?${way}=${encodeURIComponent(url)}`;
  const ways = {
    link: () =>
      frame.executeJavaScript(
        `Object.assign(document.createElement('a'), { href: ${to} }).click()`,
      ),
    script: () => frame.executeJavaScript(`location.href = ${to}`),
    src: () => host.executeJavaScript(`holder.src = ${to}`),
    loadURL: () => (tag ? host.executeJavaScript(`holder.loadURL(${to})`) : window.loadURL(url)),
    debugger: () => (
      contents.debugger.attach(),
      contents.debugger.sendCommand('Page.navigate', { url })
    ),
    'window.open': () => frame.executeJavaScript(`void open(${to})`),
    server: () => frame.executeJavaScript(`location.href = '${listed}/${query}'`),
    worker: () => frame.executeJavaScript(`location.href = '/home/${query}'`),
  };
  ways[way]().catch(() => {});
}

/** Runs in main. A frame that has failed to load an address shows an error page, which has none. */
async function whereIs({ webContents }, url) {
  await new Promise(setImmediate); // The debugger can break in while a window is half made.
  const all = webContents.getAllWebContents();
  if (all.some((one) => one.isLoading())) return 'loading';
  const frame = all.flatMap((one) => one.mainFrame.framesInSubtree).find((one) => one.url === url);
  if (!frame || (await frame.executeJavaScript('location.href')) !== url) return '-';
  return isSent(frame) ? 'shown' : 'window';
}

test('where a frame may go', async (t) => {
  const { listed, unlisted, requests, open } = await prepareSites(t);
  const targets = {
    ours: 'app://bundle/home/target',
    listed: `${listed}/target`,
    unlisted: `${unlisted}/target`,
    file: pathToFileURL(write(tempFolder(), 'target.txt', 'private')).href,
    data: 'data:text/html,target',
  };
  const [header, ...rows] = TABLE.trim()
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()));

  for (const [kind, way, ...expected] of rows) {
    // The log says each thing once, so each row has an app of its own.
    await t.test(`${kind}, by ${way}`, async (t) => {
      const { app, data } = await open(t);
      requests.length = 0;
      for (const [index, name] of header.slice(2).entries()) {
        const url = targets[name];
        const from = logOf(data).length;
        const logged = () => logOf(data).slice(from);
        await app.evaluate(send, { kind, way, url, listed });
        const place = await until(
          async () => {
            // By its own address: a line about the target before it may come late.
            const isRefused = logged().includes(
              /^http/.test(url) ? new URL(url).origin : name.replace('ours', 'app://'),
            );
            const found = await app.evaluate(whereIs, url);
            return found !== 'loading' && (found !== '-' || isRefused) && found;
          },
          () => `${name} to be shown or refused`,
        );
        assert.equal(place, expected[index], `${name}: ${logged()}`);
        if (place === '-')
          assert.match(logged(), /main\/policy\.ts|windows\.open|npm run add/, name);
        if (place !== '-' || name !== 'unlisted') continue;
        assert.match(logged(), new RegExp(`(sites|'frame-src'): \\['${unlisted}'\\]`));
        if (way !== 'debugger') assert.ok(!requests.includes(url), 'Its server was asked.');
      }
    });
  }
});
