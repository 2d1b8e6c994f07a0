// Puts the base before the URLs in a site's files.
import type { Tag } from '../analysis/project/html.ts';
import { servedPathOf } from '../analysis/project/page.ts';
import { publicFiles } from '../build/targets.ts';
import { diagnostic, WARNING } from '../diagnostics/diagnostic.ts';
import { warn } from '../diagnostics/terminal.ts';
import { isFile, isOfPackage } from '../lib/paths.ts';
import { readText } from '../lib/sources.ts';
import { viteConfig } from '../vite/api.ts';
import { below, mapUrlsInHtml, pathOf, rebaseInCode } from './base.ts';
import { changeTexts, type SiteFiles } from './files.ts';

interface Built {
  files: SiteFiles;
  inputs: string[];
  pages: string[];
  version: string;
}

export function pointAtBase(built: Built, base: string): void {
  pointHtmlAtBase(built, base);
  if (base !== '/') pointCodeAtBase(built, base);
}

function pointHtmlAtBase({ files, pages, version }: Built, base: string): void {
  const copied = new Set(publicFiles().map(servedPathOf));
  function change(url: string, { name }: Tag): string {
    const path = pathOf(url);
    const isLinkToPage = name === 'a' && (path === '/' || pages.includes(path.split('/')[1] ?? ''));
    if (!files.has(path) && !isLinkToPage) return url;
    // Unlike Vite's, these names have no hash, and an HTTP cache would give an older version's file.
    const isEntry = !viteConfig() && url === path && /\.(js|css)$/.test(path) && !copied.has(path);
    return below(base, url) + (isEntry ? `?v=${version}` : '');
  }
  changeTexts(files, /\.html?$/, (html) => mapUrlsInHtml(html, change));
}

function pointCodeAtBase({ files, inputs, pages }: Built, base: string): void {
  const named = new Set([
    ...publicFiles().map(servedPathOf),
    ...pages.map((page) => `/${page}/index.html`),
  ]);
  changeTexts(files, /\.(m?js|css|html?)$/, (text) => rebaseInCode(text, base, named).code);

  const sources = [...new Set(inputs)].filter(
    (file) => /\.([cm]?[jt]sx?|vue|svelte)$/.test(file) && !isOfPackage(file) && isFile(file),
  );
  for (const file of sources)
    for (const [index, line] of readText(file).split('\n').entries())
      for (const url of rebaseInCode(line, base, named).left)
        warn(
          diagnostic(
            'url-without-base',
            { url, base },
            { ...WARNING, at: { file, line: index + 1 } },
          ),
        );
}
