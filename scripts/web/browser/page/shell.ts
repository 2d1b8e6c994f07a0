// What handlers are handed in a browser.
import { site } from './app.ts';
import { connectToDatabase } from './database.ts';
import { withDesktopOnlyRest } from './desktop-only.ts';
import { emit, emitTo } from './events.ts';
import { type Place, urlOf } from './routes.ts';
import { loadSettings } from './settings.ts';

/** Pages open as tabs. `show` goes to the tab that it has opened before. */
const windows = withDesktopOnlyRest('shell.windows', {
  open: (page: string, place?: Place): void => void open(urlOf(page, place)),
  show(page: string): void {
    const url = urlOf(page);
    const tab = open('', `${site.storageName} ${page}`);
    if (tab?.location.href === 'about:blank') tab.location.replace(url);
    tab?.focus();
  },
});

export function createShell(): { shell: object; ready: Promise<void> } {
  const { settings, loaded } = loadSettings();
  const services = site.databaseWorker && { database: connectToDatabase(site.databaseWorker) };
  const shell = withDesktopOnlyRest('shell', { ...services, settings, windows, emit, emitTo });
  return { shell, ready: loaded };
}
