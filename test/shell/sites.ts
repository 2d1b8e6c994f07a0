// An app that lists one site and has service workers, for the tests of the guards.
import { launch, logOf } from '../helpers/app.ts';
import { standInBrowser } from '../helpers/browser.ts';
import { copyProject, writeAll } from '../helpers/folders.ts';
import { build } from '../helpers/processes.ts';
import { startServer } from '../helpers/server.ts';
import { until } from '../helpers/wait.ts';
import { addAfter, html } from '../support/edits.ts';

const REDIRECTING_WORKER = `
  addEventListener('activate', (event) => event.waitUntil(clients.claim()));
  addEventListener('fetch', (event) => {
    const to = new URL(event.request.url).searchParams.get('worker');
    if (to) event.respondWith(Response.redirect(to));
  });`;

/** One page, all of it a link. */
export const pdfLinkingTo = (url) =>
  [
    '%PDF-1.1',
    '1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj',
    '2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj',
    `3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 600 600]/Annots[<</Subtype/Link/Rect[0 0 600 600]/A<</S/URI/URI(${url})>>>>]>>endobj`,
    'trailer<</Root 1 0 R>>',
  ].join('\n');

export const logged = (data, text) =>
  until(
    () => logOf(data).includes(text),
    () => `"${text}" in ${logOf(data)}`,
  );

export const embed = (page, tag, attributes) =>
  page.evaluate(
    ([name, values]) =>
      new Promise((done) => {
        const element = document.createElement(name);
        for (const entry of Object.entries(values)) element.setAttribute(...entry);
        for (const event of ['load', 'did-stop-loading'])
          element.addEventListener(event, () => done());
        document.body.replaceChildren(element);
      }),
    [tag, attributes],
  );

export async function prepareSites(t) {
  const requests = [];
  function answer({ url, headers }, response) {
    requests.push(`http://${headers.host}${url}`);
    const to = new URL(url, 'http://a').searchParams.get('server');
    const send = (type, body) => response.writeHead(200, { 'content-type': type }).end(body);
    if (to) response.writeHead(302, { location: to }).end();
    else if (url === '/worker.js') send('text/javascript', REDIRECTING_WORKER);
    else if (url.startsWith('/attachment'))
      response.writeHead(200, { 'content-disposition': 'attachment' }).end('a');
    else if (url === '/a.pdf') send('application/pdf', pdfLinkingTo(`${unlisted}/from-pdf`));
    else send('text/html', '<body>A site');
  }
  const [listed, unlisted] = [await startServer(t, answer), await startServer(t, answer)];

  const project = writeAll(copyProject(), {
    'renderer/home/index.html': html('<p>Home'),
    'renderer/home/index.ts': '',
    'renderer/public/worker.js': REDIRECTING_WORKER,
    'renderer/public/a.pdf': pdfLinkingTo(`${unlisted}/from-pdf`),
  });
  addAfter(
    project,
    'main/policy.ts',
    'Policy = {',
    `sites: ['${listed}'], serviceWorkers: true, contentPolicy: { 'frame-src': ["'self'", '${listed}'] },`,
  );
  addAfter(project, 'main/hooks.ts', 'void shell;', 'Object.assign(globalThis, shell);');
  await build(t, project);

  async function open(t, env = {}) {
    const browser = standInBrowser();
    const launched = await launch(t, { project, env: { ...browser.env, ...env } });
    await launched.app.evaluate('void (globalThis.__name = (named) => named)'); // tsx calls this.
    return { ...launched, browser };
  }
  return { listed, unlisted, requests, open };
}
