// What each page's HTML gets ahead of its own styles and scripts, whichever bundler builds it.
import { THEME_LAYER } from '../../lib/shell.ts';
import { insertBeforeFirst } from './html.ts';
import { policyHas } from './policy.ts';

/** Its name in out/renderer, without the extension. */
export const SANITIZER = 'sanitize-markup';

export const wantsSanitizer = (): boolean => policyHas(/["'`]sanitize["'`]/);

export function withPreamble(html: string): string {
  // The layer that is named first loses to all other styles, in whatever order a bundler puts them.
  const layer = `<style>@layer ${THEME_LAYER};</style>`;
  const sanitizer = wantsSanitizer() ? `<script src="/${SANITIZER}.js"></script>` : '';
  return insertBeforeFirst(['link', 'style', 'script'], html, layer + sanitizer);
}
