// What the tabs, the database worker and the service worker say to each other.

export type Result<Value = unknown> =
  | { ok: true; value: Value }
  | { ok: false; error: { code: string; message: string; field?: string } };

/** The same in all versions of a site, since their tabs may be open side by side. */
export const channelsOf = (storageName: string): Record<'calls' | 'terms', string> => ({
  calls: `${storageName} calls`,
  terms: `${storageName} terms`,
});

/** A query. A term is the life of one database worker, and each call is addressed to one. */
export interface Call {
  /** Starts with that worker's version. */
  term: string;
  /** Also the name of the channel for the reply. */
  tab: string;
  /** Rises with each call of a tab. */
  id: number;
  /** Of the queries and migrations that the tab was built with. */
  version: string;
  /** When it was first sent. */
  time: number;
  name: string;
  input: unknown;
}

export interface Reply {
  id: number;
  result: Result;
}

export type ToWorker = { type: 'open'; storageName: string; version: string } | { type: 'close' };

export type FromWorker =
  | { type: 'opened'; migrations: string[] }
  | { type: 'closed' }
  | { type: 'failed'; error: { code: string; message: string } };

/** What the build tells the scripts of a page. */
export interface Site {
  /** Starts and ends with a slash. */
  base: string;
  /** The start of the name of all that the site stores. One origin may have several sites. */
  storageName: string;
  /** Where each page opens below its folder. */
  routes: Record<string, string>;
  databaseWorker?: string;
  serviceWorker?: string;
}

/** What the build tells the service worker. */
export interface Release extends Pick<Site, 'base' | 'storageName'> {
  version: string;
  pages: string[];
  /** The SHA-256 of each file, by its URL below the base. Some hosts add to HTML, so that has its hash written in it. */
  files: Record<string, string>;
}

/** The names of the meta tags that each page gets. */
export const META = { page: 'web-page', version: 'web-version' };

/** On the window of the tab that has opened the database, with its migrations. Watch mode listens. */
export const OPENED_EVENT = 'web-database-opened';
