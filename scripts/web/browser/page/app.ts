// All that a page's side of the web edition takes from the app. The build puts the app's own exports
// in place of this file: see APP_FOR_PAGES in ../../app.ts.
import type { Result, Site } from '../messages.ts';

export interface Member {
  kind: 'method' | 'stream' | 'event';
  feature: string;
  name: string;
  channel: string;
  schema?: unknown;
}

export type Handler = (input: unknown, caller: unknown, signal?: AbortSignal) => unknown;

export declare const site: Site;
export declare const contract: object;
export declare const settingsSchema: Record<string, unknown>;
export declare const AppError: new (
  code: string,
  message: string,
  field?: string,
) => Error & { code: string };
export declare function createHandlers(
  shell: object,
): Record<string, Record<string, Handler | undefined> | undefined>;
export declare function mirror(contract: object, build: (member: Member) => unknown): object;
export declare function validate(schema: unknown, input: unknown): unknown;
export declare function failed(error: unknown): Extract<Result, { ok: false }>;
export declare function unwrap(result: Result): unknown;
