// Installs the service worker, and tells the user when it has a newer version than this page.
import { META } from '../messages.ts';
import { showNotice } from './notice.ts';
import { metaOf } from './routes.ts';

const HOUR_MS = 60 * 60 * 1000;
/** By then the HTTP cache has what the page loads, and the service worker need not fetch it again. */
const AFTER_LOAD_MS = 500;

export function followUpdates(url: string): void {
  if (!('serviceWorker' in navigator)) return;
  const { serviceWorker } = navigator;
  const version = metaOf(META.version);

  function compare(): void {
    const { controller } = serviceWorker;
    // At a first visit, it may be that of another site, further up on this host.
    if (controller?.scriptURL === location.origin + url) controller.postMessage({ version });
  }
  serviceWorker.addEventListener('controllerchange', compare);
  // The service worker cannot see a page that waits for the Back button, and may have dropped its files.
  let hasComeBack = false;
  addEventListener('pageshow', ({ persisted }) => {
    hasComeBack = persisted;
    if (persisted) compare();
  });
  serviceWorker.addEventListener(
    'message',
    ({ data }: MessageEvent<{ newest?: string } | null>) => {
      if (!data?.newest) return;
      if (data.newest === version) hasComeBack = false;
      else if (hasComeBack) location.reload();
      else showNotice({ code: 'update-ready', message: 'A new version of this app is ready.' });
    },
  );
  compare();

  async function register(): Promise<void> {
    const registration = await serviceWorker.register(url);
    const check = (): unknown => document.hidden || registration.update().catch(() => {});
    check();
    setInterval(check, HOUR_MS);
    document.addEventListener('visibilitychange', check);
  }
  const warn = (error: unknown): void => console.warn('The app will not open offline.', error);
  addEventListener('load', () => setTimeout(() => void register().catch(warn), AFTER_LOAD_MS));
}
