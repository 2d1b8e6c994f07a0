import { app, BrowserWindow, protocol } from 'electron';

const privileges = { standard: true, secure: true };
protocol.registerSchemesAsPrivileged([
  { scheme: 'app', privileges },
  { scheme: 'other', privileges },
]);

app.whenReady().then(async () => {
  protocol.handle('app', () => new Response('A page'));
  const window = new BrowserWindow();
  await window.loadURL('app://bundle/');
  console.log(`secure context: ${await window.webContents.executeJavaScript('isSecureContext')}`);
  app.quit();
});
