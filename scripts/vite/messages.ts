import type { Diagnostic } from '../diagnostics/diagnostic.ts';

/** The server answers only a request that has `key` in this header. */
export const KEY_HEADER = 'x-watch-mode-key';
/** The nonce that the app will put into the content policy of a page. */
export const NONCE_HEADER = 'x-watch-mode-nonce';

export interface ViteAddress {
  port: number;
  key: string;
}

/** From Vite's process to the dev script. */
export type ViteMessage =
  | { type: 'listening'; address: ViteAddress }
  /** All that is wrong with the pages now. */
  | { type: 'problems'; problems: Diagnostic[] }
  /** Vite cannot go on, and its process ends. */
  | { type: 'failed'; problems: Diagnostic[] }
  /** Vite's configuration has changed. */
  | { type: 'outdated' }
  /** Vite has sent the pages a hot update, at this time. */
  | { type: 'updated'; at: number }
  /** Reloads each page that began to load before this time. */
  | { type: 'reload'; at: number };

/** With such a query Vite makes a module of a file, which may be one that the app serves too. */
export const FOR_VITE = /[?&](import|raw|url|inline|direct|worker|worker_file)\b/;
