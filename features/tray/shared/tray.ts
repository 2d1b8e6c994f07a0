import * as v from 'valibot';
import { method } from './ipc/define.ts';

export const tray = {
  startsAtLogin: method(v.undefined()).returns<boolean>(),
  setStartsAtLogin: method(v.boolean()).returns<void>(),
};
