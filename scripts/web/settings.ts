// web/site.json, and what else the site takes from the project.
import { existsSync } from 'node:fs';
import { findPages } from '../analysis/project/page.ts';
import { listedPages } from '../analysis/project/pages-list.ts';
import { PROBLEM_PAGE } from '../lib/shell.ts';
import { readText } from '../lib/sources.ts';
import { messageOf, UserError } from '../lib/user-error.ts';
import { WEB_HANDLERS_FILE } from '../lib/web.ts';

export const SETTINGS_FILE = 'web/site.json';

export interface Settings {
  /** Names all that the site stores in a browser. */
  storageName: string;
  desktopOnlyPages: string[];
  /** Laid over the manifest that the build makes. */
  manifest: Record<string, unknown>;
}

export function requireWebFeature(): void {
  if (!existsSync(WEB_HANDLERS_FILE))
    throw new UserError(`This project has no ${WEB_HANDLERS_FILE}. Run \`npm run add -- web\`.`);
}

export function readSettings(): Settings {
  try {
    const settings = JSON.parse(readText(SETTINGS_FILE)) as Partial<Settings>;
    const { storageName, desktopOnlyPages = [], manifest = {} } = settings;
    if (!storageName || typeof storageName !== 'string')
      throw new Error('"storageName" must be a name');
    if (!Array.isArray(desktopOnlyPages)) throw new Error('"desktopOnlyPages" must be a list');
    if (!manifest || manifest.constructor !== Object)
      throw new Error('"manifest" must be an object');
    return { storageName, desktopOnlyPages, manifest };
  } catch (error) {
    throw new UserError(`Cannot use ${SETTINGS_FILE}: ${messageOf(error)}`);
  }
}

export const htmlOf = (page: string): string => `renderer/${page}/index.html`;

/** The site's pages, each with where it opens below its folder. */
export function findRoutes({ desktopOnlyPages }: Settings): Record<string, string> {
  const routes = new Map(listedPages().map(({ page, optionOf }) => [page, optionOf('route')]));
  const all = findPages().map((file) => file.split('/')[1] ?? '');
  const unknown = desktopOnlyPages.find((page) => !all.includes(page));
  if (unknown !== undefined)
    throw new UserError(
      `${SETTINGS_FILE} names the page "${unknown}", and the pages are ${all.join(', ')}.`,
    );
  const pages = all.filter(
    (page) => !desktopOnlyPages.includes(page) && `/${page}/` !== PROBLEM_PAGE.path,
  );
  if (!pages.includes('home'))
    throw new UserError(`The site opens with ${htmlOf('home')}, which it does not have.`);
  return Object.fromEntries(pages.map((page) => [page, routes.get(page) ?? '/index.html']));
}
