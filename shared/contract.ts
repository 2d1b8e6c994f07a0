// Everything that pages and main can say to each other. The preload, the channel names and the
// types on both sides follow from this object. To add a method, declare it here or in a feature's
// contract, and write the handler that the type checker then asks for.
import * as v from 'valibot';
import { type BridgeOf, event, method } from './ipc/define.ts';
import { loaders } from './loaders.ts'; // sample
import { tasks } from './tasks/contract.ts'; // sample

export interface AppInfo {
  name: string;
  version: string;
  schemaVersion: number; // database
}

export const contract = {
  app: {
    info: method(v.undefined()).returns<AppInfo>(),
    /** How much of an update has been downloaded, from 0 to 1; null when no download is running. */
    onUpdateProgress: event<number | null>(),
  },
  tasks, // sample
  loaders, // sample
};

/** `window.api` */
export type Api = { [Feature in keyof typeof contract]: BridgeOf<(typeof contract)[Feature]> };
