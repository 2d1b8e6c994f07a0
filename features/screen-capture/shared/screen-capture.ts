import * as v from 'valibot';
import { method } from './ipc/define.ts';

export interface ScreenSource {
  id: string;
  name: string;
  /** A data: URL. */
  thumbnail: string;
}

/** For renderer/screen-picker/ alone. Other pages learn nothing of what is on the screen. */
export const screenCapture = {
  sources: method(v.undefined()).returns<ScreenSource[]>(),
  choose: method(v.string()).returns<void>(),
};
