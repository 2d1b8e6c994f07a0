import * as v from 'valibot';
import { event, method } from './ipc/define.ts';

export const themeSchema = v.picklist(['system', 'light', 'dark']);
export type Theme = v.InferOutput<typeof themeSchema>;

export const theme = {
  get: method(v.undefined()).returns<Theme>(),
  set: method(themeSchema).returns<void>(),
  onChanged: event<Theme>(),
};
