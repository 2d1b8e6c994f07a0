// Vite's server would answer any program on this machine, and hand it any file of the project.
import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Middleware } from './api.ts';
import { KEY_HEADER } from './messages.ts';

/** The folders that Vite may serve. It adds each file that a page's modules, HTML or CSS name. */
export function foldersForPages(): string[] {
  const own = ['renderer', 'shared', '.cache/node_modules'].map((folder) => resolve(folder));
  const installed = foldersUpFrom(process.cwd()).map((folder) => join(folder, 'node_modules'));
  return [
    ...own,
    ...installed.filter((folder) => existsSync(folder)).map((folder) => realpathSync(folder)),
  ];
}

const foldersUpFrom = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];

/** Lets Vite serve a file named by `new URL(…, import.meta.url)`, which it rewrites but would refuse. */
export function allowNamedFiles(): object {
  let allowed: string[] = [];
  return {
    name: 'electron-esm:named-files',
    enforce: 'post',
    configResolved: (config: { server: { fs: { allow: string[] } } }) =>
      void (allowed = config.server.fs.allow),
    transform: {
      order: 'post',
      handler(code: string): void {
        for (const [, url = ''] of code.matchAll(/new URL\(\s*"\/@fs([^"?#]+)/g)) {
          const file = decodeURI(url).replace(/^\/(?=\w:)/, '');
          if (!allowed.includes(file)) allowed.push(file);
        }
      },
    },
  };
}

/** Refuses a request without the key, which only our app has. */
export const admitOnlyApp =
  (key: string): Middleware =>
  ({ headers }, response, next) =>
    headers[KEY_HEADER] === key
      ? next()
      : response.writeHead(403).end('Only the app may ask this server.');

/** Limits `/__open-in-editor` to the allowed files, since Vite's `fs.allow` does not apply to it. */
export const openOnly =
  (isAllowed: (file: string) => boolean): Middleware =>
  ({ url = '' }, response, next) => {
    const asked = new URL(url, 'http://a').searchParams.get('file') ?? '';
    const path = asked.startsWith('file://') ? fileURLToPath(asked) : resolve(asked);
    const file = path.replace(/(:\d+){1,2}$/, '').replaceAll('\\', '/');
    if (isAllowed(file)) next();
    else response.writeHead(403).end('That is no file of a page.');
  };
