import { app, BrowserWindow } from 'electron';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';

const server = createServer((_request, response) =>
  response.setHeader('content-type', 'text/html').end('<html></html>'),
);
await once(server.listen(0, '127.0.0.1'), 'listening');

app.whenReady().then(async () => {
  const window = new BrowserWindow({
    webPreferences: {
      preload: fileURLToPath(new URL('preload.mjs', import.meta.url)),
      sandbox: false,
    },
  });
  window.webContents.on('preload-error', (_event, _path, error) => console.log(error.message));
  await window.loadURL(`http://127.0.0.1:${server.address().port}`);
  console.log(
    `the page sees: ${await window.webContents.executeJavaScript('String(window.answer)')}`,
  );
  app.quit();
});
