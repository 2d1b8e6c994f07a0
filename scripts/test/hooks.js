// Gives a module under test what the build would: its stylesheets, its assets and import.meta.env.
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';

/** @type {{ assets?: string[], env?: object }} */
let settings = {};

/** @type {import('node:module').InitializeHook<typeof settings>} */
export const initialize = (data) => void (settings = data);

const TEXT = /^\.(sql|txt)$/;
const STYLESHEET = /^\.(css|s[ac]ss|less|styl|stylus)$/;
/** In a CSS module, each class keeps its name. */
const CLASS_NAMES = `new Proxy({}, { get: (_all, name) => (typeof name === 'string' ? name : undefined) })`;

/** @type {import('node:module').LoadHook} */
export async function load(url, context, nextLoad) {
  const value = url.startsWith('file:') && (await defaultExportOf(new URL(url)));
  if (value) return { format: 'module', source: `export default ${value};`, shortCircuit: true };

  const loaded = await nextLoad(url, context);
  if (!loaded.source || !loaded.format?.startsWith('module') || url.includes('/node_modules/'))
    return loaded;
  const text =
    typeof loaded.source === 'string' ? loaded.source : new TextDecoder().decode(loaded.source);
  if (!text.includes('import.meta.env')) return loaded;
  // On the first line, so that every line keeps its number.
  const setEnv = `import.meta.env ??= ${JSON.stringify(settings.env ?? {})};`;
  return { ...loaded, source: text.replace(/^(#!.*\n)?/, (shebang) => shebang + setEnv) };
}

/** @type {(url: URL) => Promise<string | undefined>} As code. Undefined for a file that Node is to load. */
async function defaultExportOf(url) {
  const extension = extname(url.pathname);
  if (url.searchParams.has('raw') || TEXT.test(extension))
    return JSON.stringify(await readFile(url, 'utf8'));
  const isAsset =
    url.searchParams.has('url') ||
    url.searchParams.has('inline') ||
    settings.assets?.includes(extension);
  if (isAsset) return JSON.stringify(url.href.replace(/\?.*/, ''));
  return STYLESHEET.test(extension) ? CLASS_NAMES : undefined;
}
