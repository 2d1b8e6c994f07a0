// The first script of each page. It stands in for the preload, and for main: handlers run in each tab.
import { createApi } from './api.ts';
import { createHandlers, failed, site } from './app.ts';
import { showNotice } from './notice.ts';
import { findPlace } from './routes.ts';
import { createShell } from './shell.ts';
import { followUpdates } from './updates.ts';

findPlace();
if (site.serviceWorker) followUpdates(site.serviceWorker); // First, so that a broken version can be replaced.
try {
  const { shell, ready } = createShell();
  Object.assign(window, { api: createApi(createHandlers(shell), ready), pathOf: () => '' });
} catch (error) {
  showNotice({
    code: 'start-failed',
    message: `The app cannot start: ${failed(error).error.message}`,
  });
  throw error;
}
