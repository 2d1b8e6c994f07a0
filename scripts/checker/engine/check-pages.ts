import { existsSync, readFileSync } from 'node:fs';
import { bare, nameOf, parseSource, propertyOf, stringOf } from '../../analysis/ast/nodes.ts';
import type { Page } from '../../analysis/project/page.ts';
import { type Problem, reportTo } from '../../diagnostics/diagnostic.ts';
import { readText } from '../../lib/sources.ts';

const LIST = 'main/windows/pages.ts';
const POLICY = 'main/policy.ts';

/** Each window in the list needs a page, and a preload that gets built. */
export function checkPagesList(): Problem[] {
  const problems: Problem[] = [];
  if (!existsSync(LIST)) return problems;
  const source = parseSource(LIST, readText(LIST));
  const report = reportTo(problems, source);
  const init = source.all('VariableDeclarator').find(({ id }) => nameOf(id) === 'pages')?.init;
  const list = init && bare(init);
  for (const entry of list?.type === 'ObjectExpression' ? list.properties : []) {
    if (entry.type !== 'Property' || entry.computed) continue;
    const preload = stringOf(propertyOf(bare(entry.value), 'preload'));
    for (const file of [
      `renderer/${nameOf(entry.key)}/index.html`,
      ...(preload ? [`preload/${preload}.ts`] : []),
    ])
      if (!existsSync(file))
        report(entry, [
          'missing-file',
          `This window needs ${file}, which does not exist.`,
          'Add that file, or correct the name.',
        ]);
  }
  return problems;
}

/** Of a page's index.ts and index.tsx only one is its entry. The other would be left out in silence. */
export function checkEntry({ candidates }: Page, sources: string[]): string[] {
  const used = candidates.find((file) => sources.includes(file));
  return candidates
    .filter((file) => used && !sources.includes(file))
    .map(
      (file) =>
        `${file}:1:1: This page also has ${used}, so this file is left out.\n` +
        '    Fix: Delete one of them, or name the entry in index.html by its own ending.',
    );
}

/** With no site listed, a webview is a tag like any other, and the running app cannot tell. */
export function warnOfWebviews(sources: string[]): void {
  for (const file of sources.filter((path) => path.startsWith('renderer/') && existsSync(path))) {
    if (!/\.([jt]sx?|html|vue|svelte)$/.test(file)) continue;
    const text = readText(file);
    const at = text.search(/<webview\b|createElement\(\s*["'`]webview/);
    if (at < 0 || parseSource(POLICY, readText(POLICY)).named('sites').length > 0) continue;
    console.error(
      `Warning: ${file}:${text.slice(0, at).split('\n').length}: A webview stays empty while no site is listed.\n` +
        `    Fix: Add to ${POLICY}: sites: ['https://example.com'],`,
    );
  }
}

/** `html` is as Vite has built it, with what its plugins have added. */
export function warnOfInlineScripts(page: string, html: string): void {
  const inline =
    /<script\b(?![^>]*\ssrc\s*=)(?![^>]*\stype\s*=\s*["']?[\w/+]*(json|template))[^>]*>\s*[^\s<]/i;
  if (!inline.test(html.replace(/<!--[^]*?-->/g, ''))) return;
  if (policyHas(/'(unsafe-inline|sha\d+-)/)) return;
  console.error(
    `Warning: ${page}: The content policy will refuse this page's inline script.\n` +
      '    Fix: Move its code into a file of the page. See docs/policy.md for the line that would allow it.',
  );
}

/** Vite's server gives such a worker an address of its own, and only its build a blob. */
export function warnOfInlineWorker(file: string): void {
  if (policyHas(/worker-src/)) return;
  console.error(
    `Warning: ${file}: In a build, the content policy will refuse this file's inline worker.\n` +
      `    Fix: Leave out &inline, or add to ${POLICY}: contentPolicy: { 'worker-src': ['blob:'] },`,
  );
}

const policyHas = (words: RegExp): boolean =>
  words.test(readFileSync(POLICY, 'utf8').replace(/^\s*\/\/.*/gm, ''));
