// On the desktop a URL such as /logo.svg starts at the app's own root. Below a base it needs that in front.
import { applyEdits, type Edit, setAttribute, type Tag, tagsOf } from '../analysis/project/html.ts';
import { UserError } from '../lib/user-error.ts';

const URL_ATTRIBUTES = ['src', 'href', 'poster', 'data'];
const AN_ORIGIN = 'https://host.invalid';

/** `app`, `/app` and `/app/` give `/app/`. */
export function baseOf(given: string): string {
  const path = `/${given}/`.replace(/\/+/g, '/');
  if (/[:?#\\'"`$()]|\/\.+\//.test(path))
    throw new UserError(
      `--base needs a path from the host's root, as in --base my-app, and not "${given}".`,
    );
  return new URL(path, AN_ORIGIN).pathname;
}

export const below = (base: string, path: string): string => base + path.slice(1);

/** The file or the route that a URL from the root names. Empty for any other URL. */
export function pathOf(url: string): string {
  try {
    return /^\/(?!\/)/.test(url) ? decodeURIComponent(url.replace(/[?#].*/s, '')) : '';
  } catch {
    return '';
  }
}

/** Changes each URL that a tag has. */
export function mapUrlsInHtml(html: string, change: (url: string, tag: Tag) => string): string {
  function editsOf(tag: Tag): Edit[] {
    return Object.entries(tag.attributes).flatMap(([name, value = '']) => {
      const isList = name === 'srcset' && !value.includes('data:');
      if (!isList && !URL_ATTRIBUTES.includes(name)) return [];
      const changed = isList
        ? value.replace(/(?<=^\s*|,\s*)[^\s,]+/g, (one) => change(one, tag))
        : change(value, tag);
      return changed === value ? [] : setAttribute(tag, name, changed);
    });
  }
  return applyEdits(html, tagsOf(html).flatMap(editsOf));
}

/** A string, an attribute in a template, or a `url()`. After a `+` it is only the end of a URL. */
const WHOLE_URL =
  /(?<=(?<!\+\s*)["'`])\/[^"'`\\<>${}\n]+(?=\\?["'`])|(?<=url\(\s*)\/[^"'`()\s]+(?=\s*\))/g;

/** What comes before a string that the browser is certain to take for a URL. Any other may be plain text. */
const BEFORE_A_URL =
  /(\b(src|href|poster|srcset|srcSet)["']?\s*[=:]|\b(url|fetch|import|Audio|Worker|addModule)\(|\b(from|import))\s*\\?["'`]?$/;

/** In a script or a stylesheet, puts the base before the URLs of these files. Lists those that it cannot be sure of. */
export function rebaseInCode(
  code: string,
  base: string,
  files: Set<string>,
): { code: string; left: string[] } {
  const left: string[] = [];
  const changed = code.replace(WHOLE_URL, (url, offset: number) => {
    if (!files.has(pathOf(url))) return url;
    if (BEFORE_A_URL.test(code.slice(Math.max(offset - 30, 0), offset))) return below(base, url);
    left.push(url);
    return url;
  });
  return { code: changed, left };
}
