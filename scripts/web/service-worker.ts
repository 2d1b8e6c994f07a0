// Builds the service worker, with the list of the files that it installs.
import { tagsOf } from '../analysis/project/html.ts';
import { encodePath } from '../analysis/project/page.ts';
import { WEB_BROWSERS } from '../analysis/runtime/features.ts';
import { esbuild } from '../build/esbuild.ts';
import { textOf } from '../lib/sources.ts';
import { META, type Release } from './browser/messages.ts';
import { sha256 } from './hash.ts';
import { browserPath } from './plugins.ts';

/** At the site's root, which is then its scope with no header. */
export const SERVICE_WORKER = '/service-worker.js';

function hashOf(path: string, contents: Uint8Array): string {
  if (!/\.html?$/.test(path)) return sha256(contents);
  const tag = tagsOf(textOf(contents), 'meta').find(
    ({ attributes }) => attributes.name === META.version,
  );
  return tag?.attributes['data-hash'] ?? '';
}

export async function compileServiceWorker(
  about: Omit<Release, 'files'>,
  files: [string, Uint8Array][],
): Promise<Uint8Array> {
  const hashes = files.map(
    ([path, contents]) => [encodePath(path).slice(1), hashOf(path, contents)] as const,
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
