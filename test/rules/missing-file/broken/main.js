import { app, BrowserWindow } from 'electron';
import { fileURLToPath } from 'node:url';

app.whenReady().then(async () => {
  const window = new BrowserWindow({
    webPreferences: {
      preload: fileURLToPath(new URL('preload.js', import.meta.url)),
      sandbox: false,
    },
  });
  window.webContents.on('preload-error', (_event, _path, error) => console.log(error.message));
  await window.loadURL(new URL('index.html', import.meta.url).href);
  console.log(
    `the page sees: ${await window.webContents.executeJavaScript('String(window.answer)')}`,
  );
  app.quit();
});
