import { app, BrowserWindow, protocol } from 'electron';
import { fileURLToPath } from 'node:url';

protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true } }]);
const headers = { 'content-type': 'text/html', 'content-security-policy': "script-src 'self'" };

app.whenReady().then(async () => {
  protocol.handle('app', () => new Response('<p>A page</p>', { headers }));
  const window = new BrowserWindow({
    webPreferences: {
      preload: fileURLToPath(new URL('preload.mjs', import.meta.url)),
      sandbox: false,
    },
  });
  window.webContents.on('preload-error', (_event, _path, error) => console.log(error.message));
  await window.loadURL('app://bundle/');
  console.log(
    `the page sees: ${await window.webContents.executeJavaScript('String(window.answer)')}`,
  );
  app.quit();
});
