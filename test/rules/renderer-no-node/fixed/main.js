import { app, BrowserWindow } from 'electron';

app.whenReady().then(async () => {
  const window = new BrowserWindow();
  window.webContents.on('console-message', (event, _level, message) =>
    console.log(event.message ?? message),
  );
  await window.loadURL(new URL('index.html', import.meta.url).href);
});
