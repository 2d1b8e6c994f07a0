// Main's entry in development only: it links the dev script to the pages, then starts the app.
import { app, BrowserWindow, type WebContents } from 'electron';
import type { DevMessage } from './messages.ts';

let problems: DevMessage = { type: 'problems', problems: [] };

function tell(page: WebContents, message: DevMessage): void {
  page
    .executeJavaScript(
      `dispatchEvent(new CustomEvent('dev', { detail: ${JSON.stringify(message)} }))`,
    )
    .catch(console.error);
}

process.on('disconnect', () => app.quit());
process.on('message', (message: DevMessage) => {
  if (message.type === 'quit') return app.quit();
  if (message.type === 'problems') problems = message;
  for (const { webContents } of BrowserWindow.getAllWindows()) tell(webContents, message);
});

app.on('browser-window-created', (_event, { webContents: page }) => {
  page.on('did-finish-load', () => tell(page, problems));
  page.on('preload-error', (_event, _path, error) => console.error(`[preload] ${error.stack}`));
  page.on('console-message', (...args: unknown[]) => {
    // Electron 35 moved these details from the arguments onto the event.
    const [event, , oldMessage, oldLine, oldSource] = args as [
      { message?: string; lineNumber?: number; sourceId?: string },
      number,
      string,
      number,
      string,
    ];
    const { message = oldMessage, lineNumber = oldLine, sourceId = oldSource } = event;
    console.log(
      `[renderer] ${message}${sourceId && !sourceId.endsWith('/dev.js') ? ` (${sourceId}:${lineNumber})` : ''}`,
    );
  });
});

await import('../../main/boot.ts');
