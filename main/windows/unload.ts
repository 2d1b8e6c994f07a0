import { app, BrowserWindow, dialog, type MessageBoxSyncOptions, type WebContents } from 'electron';
import { isAppUrl } from '../security/urls.ts';

const QUESTION: MessageBoxSyncOptions = {
  type: 'question',
  title: 'Unsaved changes',
  message: 'Leave this page?',
  detail: 'Changes that you have made may not be saved.',
  buttons: ['Leave', 'Stay'],
  defaultId: 1,
  cancelId: 1,
  noLink: true,
};

/**
 * When a page blocks `beforeunload`, Electron cancels the close, reload or quit and tells nobody.
 * Here the user is asked about our own pages, and no other page gets a say.
 */
export function askBeforeUnload(): void {
  app.on('web-contents-created', (_event, contents) =>
    contents.on('will-prevent-unload', (event) => {
      if (contents.listenerCount('will-prevent-unload') > 1) return; // The app has its own answer.
      // This prevents the preventing.
      if (!isAppUrl(contents.getURL()) || wantsToLeave(contents)) event.preventDefault();
    }),
  );
}

/** It blocks main, since Electron takes the answer only before the listener returns. */
function wantsToLeave(contents: WebContents): boolean {
  const window = BrowserWindow.fromWebContents(contents);
  if (!window?.isVisible() || window.isMinimized())
    return dialog.showMessageBoxSync(QUESTION) === 0;
  return dialog.showMessageBoxSync(window, QUESTION) === 0;
}
