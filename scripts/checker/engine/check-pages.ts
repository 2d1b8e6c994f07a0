// Checks a project's pages against its list of windows and its policy, whichever bundler builds them.
import { existsSync } from 'node:fs';
import { parseSource } from '../../analysis/ast/parse.ts';
import { type Tag, tagsOf } from '../../analysis/project/html.ts';
import type { Page } from '../../analysis/project/page.ts';
import { listedPages } from '../../analysis/project/pages-list.ts';
import { policyHas } from '../../analysis/project/policy.ts';
import {
  diagnostic,
  type Diagnostic,
  type Located,
  WARNING,
} from '../../diagnostics/diagnostic.ts';
import { warn } from '../../diagnostics/terminal.ts';
import { SHELL_FILES } from '../../lib/shell.ts';
import { readText } from '../../lib/sources.ts';
import { reportTo } from '../rules/context.ts';

/** Each window in the list needs a page, and a preload that gets built. */
export function checkPagesList(): Located[] {
  const found: Located[] = [];
  for (const { source, entry, page, optionOf } of listedPages()) {
    const preload = optionOf('preload');
    for (const file of [
      `renderer/${page}/index.html`,
      ...(preload ? [`preload/${preload}.ts`] : []),
    ])
      if (!existsSync(file))
        reportTo(found, source)(entry, diagnostic('window-needs-file', { path: file }));
  }
  return found;
}

/** `sources` are the files that its bundle has. */
export function checkPage(
  file: string,
  { missing, candidates }: Page,
  sources: string[],
): Diagnostic[] {
  // Of an index.ts and an index.tsx only one is the entry. The other would be left out in silence.
  const used = candidates.find((one) => sources.includes(one));
  const unused = used ? candidates.filter((one) => !sources.includes(one)) : [];
  return [
    ...missing.map(({ line, ...args }) =>
      diagnostic('page-needs-file', args, { at: { file, line, column: 1 } }),
    ),
    ...unused.map((one) =>
      diagnostic(
        'second-page-entry',
        { used: used ?? '' },
        { at: { file: one, line: 1, column: 1 } },
      ),
    ),
  ];
}

/** With no site listed, a webview is a tag like any other, and the running app cannot tell. */
export function warnOfWebviews(sources: string[]): void {
  for (const file of sources.filter((path) => path.startsWith('renderer/') && existsSync(path))) {
    if (!/\.([jt]sx?|html|vue|svelte)$/.test(file)) continue;
    const text = readText(file);
    const at = text.search(/<webview\b|createElement\(\s*["'`]webview/);
    if (
      at < 0 ||
      parseSource(SHELL_FILES.policy, readText(SHELL_FILES.policy)).named('sites').length > 0
    )
      continue;
    const line = text.slice(0, at).split('\n').length;
    warn(diagnostic('webview-without-sites', {}, { ...WARNING, at: { file, line } }));
  }
}

/** `html` is as Vite has built it, with what its plugins have added. */
export function warnOfInlineScripts(page: string, html: string): void {
  const isInline = ({ attributes: { src, type = '' }, text }: Tag): boolean =>
    src === undefined && !/json|template/i.test(type) && text.trim() !== '';
  if (!tagsOf(html, 'script').some(isInline)) return;
  if (policyHas(/'(unsafe-inline|sha\d+-)/)) return;
  warn(diagnostic('inline-script', {}, { ...WARNING, at: { file: page } }));
}

/** Vite's server gives such a worker an address of its own, and only its build a blob. */
export function warnOfInlineWorker(file: string): void {
  if (policyHas(/worker-src/)) return;
  warn(diagnostic('inline-worker', {}, { ...WARNING, at: { file } }));
}
