import { app, BrowserWindow, protocol } from 'electron';

protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true } }]);

const reply = (body, type) => new Response(body, { headers: { 'content-type': type } });

app.whenReady().then(async () => {
  protocol.handle('app', ({ url }) =>
    url.endsWith('.js')
      ? reply("console.log('the module ran')", 'text/plain')
      : reply('<script type="module" src="page.js"></script>', 'text/html'),
  );
  const window = new BrowserWindow();
  window.webContents.on('console-message', (event, _level, message) =>
    console.log(event.message ?? message),
  );
  await window.loadURL('app://bundle/');
});
