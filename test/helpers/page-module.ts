import { build } from 'esbuild';
import type { JSHandle, Page } from 'playwright-core';

/** Runs a module of renderer/ in a page that need not import it. Resolves to a handle on its exports. */
export async function importInPage<Exports>(page: Page, file: string): Promise<JSHandle<Exports>> {
  const { outputFiles } = await build({
    entryPoints: [file],
    bundle: true,
    format: 'iife',
    globalName: 'exported',
    loader: { '.css': 'empty' },
    write: false,
  });
  return page.evaluateHandle<Exports>(`(() => { ${outputFiles[0]?.text}\nreturn exported; })()`);
}
