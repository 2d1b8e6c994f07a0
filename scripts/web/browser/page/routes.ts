// The URLs of the pages. A file host knows no routes, so a page may arrive at the wrong one.
import { META } from '../messages.ts';
import { site } from './app.ts';
import { desktopOnly } from './desktop-only.ts';

export interface Place {
  params?: Record<string, string | number | boolean>;
  route?: string;
}

/** The fragment that carries a route from the host's 404 page to the page that has it. */
const CARRIED = '#route=';

export const metaOf = (name: string): string | undefined =>
  document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content;

const hasPage = (page: string): boolean => Object.hasOwn(site.routes, page);
const folderOf = (page: string): string => `${site.base}${encodeURIComponent(page)}/`;

export function urlOf(page: string, { params = {}, route }: Place = {}): string {
  if (!hasPage(page)) throw desktopOnly(`the page ${page}`);
  const below = (route ?? site.routes[page] ?? '').replace(/^\//, '');
  const url = new URL(folderOf(page) + below, location.href);
  for (const [name, value] of Object.entries(params)) url.searchParams.append(name, String(value));
  return url.href;
}

/** Gives this page the URL that it has on the desktop, before its own scripts read that. */
export function findPlace(): void {
  const { pathname, search, hash } = location;
  const [shown, moveTo] = [metaOf(META.page), (url: string) => history.replaceState(null, '', url)];
  const wanted = Object.keys(site.routes).find((page) => `${pathname}/`.startsWith(folderOf(page)));

  if (wanted && wanted !== shown) {
    const rest = pathname.slice(folderOf(wanted).length) + search + hash;
    location.replace(`${folderOf(wanted)}index.html${CARRIED}${rest}`);
  } else if (wanted && hash.startsWith(CARRIED))
    moveTo(folderOf(wanted) + hash.slice(CARRIED.length));
  else if (!wanted && shown) moveTo(urlOf(shown) + search + hash);
}
