import * as v from 'valibot';
import { placement } from './windows/bounds.ts';

/** What settings.json holds. Give each setting a default: `v.optional(schema, value)`. */
export const settingsSchema = {
  windows: v.optional(v.record(v.string(), placement), {}),
} satisfies Record<string, v.OptionalSchema<v.GenericSchema, unknown>>;
