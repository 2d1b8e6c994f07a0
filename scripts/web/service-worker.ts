// Builds the service worker, with the list of the files that it installs.
import { createHash } from 'node:crypto';
import { encodePath } from '../analysis/project/page.ts';
import { WEB_BROWSERS } from '../analysis/runtime/features.ts';
import { esbuild } from '../build/esbuild.ts';
import type { Release } from './browser/messages.ts';
import { browserPath } from './plugins.ts';

/** At the site's root, which is then its scope with no header. */
export const SERVICE_WORKER = '/service-worker.js';

export const sha256 = (contents: Uint8Array | string): string =>
  createHash('sha256').update(contents).digest('base64');

export async function compileServiceWorker(
  about: Omit<Release, 'files'>,
  files: [string, Uint8Array][],
): Promise<Uint8Array> {
  const hashes = files.map(
    ([path, contents]) => [encodePath(path).slice(1), sha256(contents)] as const,
  );
  const release: Release = { ...about, files: Object.fromEntries(hashes) };
  const { outputFiles } = await esbuild.build({
    entryPoints: [browserPath('offline/index.ts')],
    bundle: true,
    minify: true,
    write: false,
    target: WEB_BROWSERS,
    define: { RELEASE: JSON.stringify(release) },
  });
  return Buffer.concat(outputFiles.map(({ contents }) => contents));
}
