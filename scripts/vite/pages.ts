// Makes Vite's server serve the pages at the URLs that they have in a built app.
import { readFile } from 'node:fs/promises';
import {
  applyEdits,
  insertBeforeScripts,
  setAttribute,
  type Tag,
  tagsOf,
} from '../analysis/project/html.ts';
import { diagnostic, WARNING } from '../diagnostics/diagnostic.ts';
import { warn } from '../diagnostics/terminal.ts';
import { DEV_SCRIPT } from '../lib/dev-script.ts';
import { isFile } from '../lib/paths.ts';
import type { Middleware, Server } from './api.ts';
import { portTag } from './client.ts';
import { NONCE_HEADER } from './messages.ts';

/** The page that a URL stands for. A router's path, such as /home/notes/42, is no file. */
function pageAt(url: string, isNavigation: boolean): string | undefined {
  const path = decodeURIComponent(url.replace(/\?.*/s, ''));
  const [, folder] = /^\/([^/\\.][^/\\]*)/.exec(path) ?? [];
  const page = `/${folder}/index.html`;
  const isRoute = isNavigation && !path.endsWith('.html') && !isFile(`renderer${path}`);
  const isWanted = isRoute || (path === page && (isNavigation || !url.includes('?')));
  return folder && folder !== 'public' && isWanted && isFile(`renderer${page}`) ? page : undefined;
}

/** Warns of a policy in a <meta> tag: it applies beside the app's, and would block Vite's socket. */
function warnOfOwnPolicy(page: string, html: string): void {
  const isPolicy = ({ attributes }: Tag): boolean =>
    attributes['http-equiv']?.toLowerCase() === 'content-security-policy';
  if (tagsOf(html, 'meta').some(isPolicy))
    warn(diagnostic('policy-in-meta-tag', {}, { ...WARNING, at: { file: `renderer${page}` } }));
}

/**
 * The inline scripts that load one of Vite's own modules, as React's refresh does. No build has such
 * a script. Any other inline script is refused, as it is in a build.
 */
export const inlineScriptsOfVite = (html: string): Tag[] =>
  tagsOf(html, 'script').filter(
    ({ attributes, text }) => attributes.type === 'module' && /\bimport\b[^<]*["']\/@/.test(text),
  );

const withNonce = (html: string, nonce: string): string =>
  applyEdits(
    html,
    inlineScriptsOfVite(html).map((tag) => setAttribute(tag, 'nonce', nonce)),
  );

export const servePages =
  (server: Server): Middleware =>
  ({ url = '', headers, socket }, response, next) => {
    const page = pageAt(url, headers.accept?.includes('text/html') ?? false);
    if (!page) return next();
    readFile(`renderer${page}`, 'utf8')
      .then((text) => {
        warnOfOwnPolicy(page, text);
        return server.transformIndexHtml(page, text);
      })
      .then((html) => withNonce(html, String(headers[NONCE_HEADER])))
      .then((html) => insertBeforeScripts(html, portTag(socket.localPort) + DEV_SCRIPT))
      .then((html) => response.setHeader('content-type', 'text/html; charset=utf-8').end(html))
      .catch(next);
  };
