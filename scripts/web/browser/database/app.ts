// All that the database worker takes from the app. The build puts the app's own exports in place of
// this file: see APP_FOR_DATABASE in ../../app.ts.
import type { Result } from '../messages.ts';
import type { Database } from './driver.ts';

export declare const queries: Record<string, (db: Database, input: unknown) => unknown>;
export declare const migrations: string[];
export declare const CheckedConnection: typeof Database;
export declare const topLevel: { hasOpenTransaction?: boolean };
export declare const AppError: new (code: string, message: string) => Error;
export declare function failed(error: unknown): Extract<Result, { ok: false }>;
export declare function migrate(db: Database, file: string, migrations: string[]): void;
export declare function enqueueCall(
  isInTransaction: () => boolean,
  work: () => Promise<void>,
): void;
export declare function ownsTransaction(): boolean;
