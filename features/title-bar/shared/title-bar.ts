import * as v from 'valibot';
import { method } from './ipc/define.ts';

const color = v.pipe(v.string(), v.hexColor());

export const titleBar = {
  /** Of the system's controls. */
  setColors: method(v.strictObject({ color, symbolColor: color })).returns<void>(),
  showMenu: method(v.strictObject({ x: v.number(), y: v.number() })).returns<void>(),
};
