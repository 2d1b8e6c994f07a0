import type { PageOptions } from './options.ts';

export type { PageOptions };

/** The app's windows. Each shows the folder of the same name in renderer/. */
export const pages = {
  home: { width: 860, height: 680 },
  loaders: { width: 1080, height: 760, preload: 'loaders' }, // sample
} satisfies Record<string, PageOptions>;

export type Page = keyof typeof pages;
