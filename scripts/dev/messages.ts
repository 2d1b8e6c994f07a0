import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { ViteAddress } from '../vite/messages.ts';

/** What main needs for a hot swap. Modules are given by built URL, and workers by built path. */
export interface Swap {
  handlers: string;
  contract: string;
  /** Every module that has been swapped so far, in its latest version. */
  current: string[];
  /** The modules that this swap loads anew. */
  fresh: string[];
  /** Whether any of main's own modules is new. */
  hasModules: boolean;
  workers: string[];
}

export interface SwapOutcome {
  /** The new code did not load, and the old is still in place. */
  error?: string;
  /** Why a swap would not give what a restart does. */
  restart?: string;
  /** Why no query can run. */
  databaseProblem?: string;
}

/** A window as it was when the app quit for a restart. */
export interface SavedWindow {
  page: string;
  url: string;
  bounds: { x: number; y: number; width: number; height: number };
  /** What `windows.open` was given, less the parent. */
  options: object;
  /** Its parent's place in the list, or -1. */
  parent: number;
  state: unknown;
}

/** How to update a page whose packages stay loaded. */
export interface PageUpdate {
  /** The version of the code that the page should have. */
  version?: number;
  /** The script to run, in a page that has version `from`. */
  script?: string;
  from?: number;
  /** Why the page must reload instead. */
  reload?: string;
}

export interface Update {
  type: 'update' | 'reload';
  /** Paths below out/. */
  changed: string[];
  /** Main has been swapped, so the page should fetch its data again. */
  asksAgain?: boolean;
  /** out/ is still to be written, so a reload would come too early. */
  isAhead?: boolean;
  /** When Vite sent it. */
  at?: number;
  /** By the page's name. */
  pages?: Record<string, PageUpdate>;
}

/** Vite's server, or why there is none. */
export type ViteState = ViteAddress | 'unused' | 'starting' | 'failed';

/** From the dev script to main, which passes all but the first four on to every page. */
export type DevMessage =
  | { type: 'run'; windows?: SavedWindow[] }
  | { type: 'swap'; swap: Swap }
  | { type: 'quit' }
  | { type: 'vite'; state: ViteState }
  | Update
  | { type: 'restore'; state: unknown }
  | { type: 'problems'; problems: Diagnostic[] };

/** From main to the dev script. */
export type AppMessage =
  | { type: 'swapped'; outcome: SwapOutcome }
  | { type: 'restart'; reason: string }
  | { type: 'windows'; windows: SavedWindow[] }
  /** The first page has loaded. */
  | { type: 'idle' };
