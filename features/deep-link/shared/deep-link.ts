import * as v from 'valibot';
import { event, method } from './ipc/define.ts';

/** `protocols` in electron-builder.yml has it too. */
export const SCHEME = 'my-scheme';

/** Any web page can make a link, so check `url` like other input. `file` is a path that need not exist. */
export type Opening = { url: string; file?: undefined } | { file: string; url?: undefined };

export const deepLink = {
  /** Those that no page has taken yet. */
  take: method(v.undefined()).returns<Opening[]>(),
  onWaiting: event(),
};
