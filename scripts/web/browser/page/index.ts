// The first script of each page. It stands in for the preload, and for main: handlers run in each tab.
import { createApi } from './api.ts';
import { createHandlers, site } from './app.ts';
import { findPlace } from './routes.ts';
import { createShell } from './shell.ts';
import { followUpdates } from './updates.ts';

findPlace();
const { shell, ready } = createShell();
Object.assign(window, { api: createApi(createHandlers(shell), ready), pathOf: () => '' });
if (site.serviceWorker) followUpdates(site.serviceWorker);
