import * as v from 'valibot';
import { event, method } from './ipc/define.ts';

const line = v.pipe(v.string(), v.regex(/^[^\r\n]*$/, 'must be one line, as JSON.stringify gives'));

export const sidecar = {
  send: method(line).returns<void>(),
  onLine: event<string>(),
  /** With its exit code, or null if a signal has ended it. */
  onExit: event<number | null>(),
};
