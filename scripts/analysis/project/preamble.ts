// What each page's HTML gets ahead of its own styles and scripts, whichever bundler builds it.
import { readFileSync } from 'node:fs';
import { isFile } from '../../lib/paths.ts';
import { SHELL_FILES, THEME_LAYER } from '../../lib/shell.ts';
import { insertBeforeFirst } from './html.ts';

/** Its name in out/renderer, without the extension. */
export const SANITIZER = 'sanitize-markup';

const COMMENTS = /^\s*\/\*[^]*?\*\/|(^|\s)\/\/.*/gm;

/** The file is read each time: Vite's server is not told when it is saved. */
export const wantsSanitizer = (): boolean =>
  isFile(SHELL_FILES.policy) &&
  /["'`]sanitize["'`]/.test(readFileSync(SHELL_FILES.policy, 'utf8').replace(COMMENTS, ''));

export function withPreamble(html: string): string {
  // The layer that is named first loses to all other styles, in whatever order a bundler puts them.
  const layer = `<style>@layer ${THEME_LAYER};</style>`;
  const sanitizer = wantsSanitizer() ? `<script src="/${SANITIZER}.js"></script>` : '';
  return insertBeforeFirst(['link', 'style', 'script'], html, layer + sanitizer);
}
