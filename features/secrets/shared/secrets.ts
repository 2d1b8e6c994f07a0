import * as v from 'valibot';
import { method } from './ipc/define.ts';

const name = v.pipe(v.string(), v.nonEmpty(), v.maxLength(1000));
const value = v.pipe(v.string(), v.nonEmpty(), v.maxLength(100_000));

export const secrets = {
  hasKeyring: method(v.undefined()).returns<boolean>(),
  save: method(v.strictObject({ name, value })).returns<void>(),
  read: method(name).returns<string | null>(),
  remove: method(name).returns<void>(),
};
