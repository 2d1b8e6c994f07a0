// Runs in the app, as out/prelink/index.js, just before boot.js imports index.js.
//
// Most of the time that Node takes to load a module goes into finding and reading its file. The build
// knows main's files, so hooks can answer for them at once. Node then links the same modules under
// the same URLs, and the real import finds them in its cache.
//
// The hooks would change how Node loads a package, and `electron` does not load through them at all.
// So all other modules are loaded first, and no code runs until the hooks are gone again.
import { existsSync, readFileSync } from 'node:fs';
import module from 'node:module';

type Next<Context> = (name: string, context: Context) => object;
type Hook<Context> = (name: string, context: Context, next: Next<Context>) => object;
interface Hooks {
  resolve: Hook<{ parentURL?: string }>;
  load: Hook<object>;
}

/** The build's modules that index.js leads to, as paths below out/. The build fills them in. */
declare const OWN_MODULES: string[];

/** From Node 22.15, as in Electron 36. An older one loads main in the usual way. */
const { registerHooks } = module as { registerHooks?: (hooks: Hooks) => { deregister(): void } };
const OUT = new URL('..', import.meta.url).href;

const read = (path: string): string => readFileSync(new URL(OUT + path), 'utf8');

/**
 * Links all that a file of this folder imports, and says whether that worked. None of it runs, as
 * the file's first import is stop.js, which throws 'linked'. `others` imports all but the build's own
 * modules, `others-with-hooks` the same again, and `main` imports index.js.
 */
const link = (name: string): Promise<boolean> =>
  import(`./${name}.js`).catch((thrown) => thrown === 'linked') as Promise<boolean>;

function createHooks(): Hooks {
  const paths = new Set([...OWN_MODULES, 'prelink/others-with-hooks.js', 'prelink/main.js']);
  // Packaging leaves this copy in out/. Outside an asar, a file may have been edited since.
  const hasCopy = OUT.endsWith('.asar/out/') && existsSync(new URL(`${OUT}prelink/sources.json`));
  const copy = hasCopy ? read('prelink/sources.json') : '{}';
  const sources = JSON.parse(copy) as Record<string, string>;
  const isOwn = (url: string): boolean => url.startsWith(OUT) && paths.has(url.slice(OUT.length));
  return {
    resolve(specifier, context, next) {
      const url = specifier.startsWith('.')
        ? new URL(specifier, context.parentURL).href
        : specifier;
      return isOwn(url) ? { url, format: 'module', shortCircuit: true } : next(specifier, context);
    },
    load(url, context, next) {
      if (!isOwn(url)) return next(url, context);
      const path = url.slice(OUT.length);
      return { source: sources[path] ?? read(path), format: 'module', shortCircuit: true };
    },
  };
}

// A failure is left for the real import to meet and report.
if (registerHooks && (await link('others'))) {
  const hooks = registerHooks(createHooks());
  // Node caches a module that has failed, so the hooks must first show that they work in this Electron.
  if (await link('others-with-hooks')) await link('main');
  hooks.deregister();
}
