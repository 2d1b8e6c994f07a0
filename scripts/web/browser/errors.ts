// The failures of the browser's storage, as a user reads them.

export const STORAGE_FULL = {
  code: 'disk-full',
  message:
    'The browser has no room left for this app, so it cannot save changes. Free some space on this device, and try again.',
};

export const NO_STORAGE = {
  code: 'storage-unavailable',
  message:
    'This browser does not let the app store its data. Open it over HTTPS, in a current browser, outside a private window, and allow this site to store data.',
};

export const NEWER_DATA = {
  code: 'database-newer',
  message: 'A newer version of this app has updated your data. Reload this page to go on.',
};

export const OUTCOME_UNKNOWN = {
  code: 'database-stopped',
  message:
    'The tab that had the database open stopped before it answered. Check whether the change was saved.',
};

export const cannotOpen = (cause: string): { code: string; message: string } => ({
  code: 'database-error',
  message: `The app cannot open its data: ${cause}`,
});

export const isQuotaError = (error: unknown): boolean =>
  error instanceof DOMException && error.name === 'QuotaExceededError';
