import { app, BrowserWindow } from 'electron';
import { fileURLToPath } from 'node:url';

app.whenReady().then(() => {
  const window = new BrowserWindow({
    webPreferences: {
      preload: fileURLToPath(new URL('preload.mjs', import.meta.url)),
      sandbox: false,
      contextIsolation: true,
    },
  });
  window.webContents.on('render-process-gone', (_event, { reason }) =>
    console.log(`the renderer is gone: ${reason}`),
  );
  window.webContents.on('console-message', (event, _level, message) =>
    console.log(event.message ?? message),
  );
  window.loadURL(new URL('index.html', import.meta.url).href).catch(console.log);
});
