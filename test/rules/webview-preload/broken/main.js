import { app, BrowserWindow } from 'electron';
import { fileURLToPath } from 'node:url';

app.whenReady().then(async () => {
  const window = new BrowserWindow({ webPreferences: { webviewTag: true, sandbox: false } });
  window.webContents.on('will-attach-webview', (_event, preferences) => {
    preferences.preload = fileURLToPath(new URL('preload.mjs', import.meta.url));
    preferences.sandbox = true;
  });
  window.webContents.on('did-attach-webview', (_event, guest) => {
    guest.on('preload-error', (_event, _path, error) => console.log(error.message));
    guest.on('did-finish-load', () => {
      guest
        .executeJavaScript('String(window.answer)')
        .then((answer) => console.log(`the page sees: ${answer}`));
    });
  });
  await window.loadURL(new URL('index.html', import.meta.url).href);
});
