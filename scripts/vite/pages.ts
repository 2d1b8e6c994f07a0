// Gives Vite's server the pages at the addresses that a built app has them at.
import { readFile } from 'node:fs/promises';
import { diagnostic, WARNING } from '../diagnostics/diagnostic.ts';
import { warn } from '../diagnostics/terminal.ts';
import { isFile } from '../lib/paths.ts';
import type { Middleware, Server } from './api.ts';

/** The page that an address stands for. A router's address, such as /home/notes/42, is no file. */
function pageAt(url: string, isNavigation: boolean): string | undefined {
  const path = decodeURIComponent(url.replace(/\?.*/s, ''));
  const [, folder] = /^\/([^/\\.][^/\\]*)/.exec(path) ?? [];
  const page = `/${folder}/index.html`;
  const isRoute = isNavigation && !path.endsWith('.html') && !isFile(`renderer${path}`);
  const isWanted = isRoute || (path === page && (isNavigation || !url.includes('?')));
  return folder && folder !== 'public' && isWanted && isFile(`renderer${page}`) ? page : undefined;
}

/** It holds beside the app's, and would not know of Vite's socket. */
function warnOfOwnPolicy(page: string, html: string): void {
  if (/<meta\s[^>]*content-security-policy/i.test(html.replace(/<!--[^]*?-->/g, '')))
    warn(diagnostic('policy-in-meta-tag', {}, { ...WARNING, at: { file: `renderer${page}` } }));
}

export const servePages =
  (server: Server): Middleware =>
  ({ url = '', headers }, response, next) => {
    const page = pageAt(url, headers.accept?.includes('text/html') ?? false);
    if (!page) return next();
    readFile(`renderer${page}`, 'utf8')
      .then((text) => {
        warnOfOwnPolicy(page, text);
        return server.transformIndexHtml(page, text);
      })
      .then((html) => response.setHeader('content-type', 'text/html; charset=utf-8').end(html))
      .catch(next);
  };
