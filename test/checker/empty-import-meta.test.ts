import { buildSync } from 'esbuild';
import { COMMONJS, testFindings } from './in-process.ts';

const ERROR = 'error empty-import-meta main.js';
const HEAD =
  "import { createRequire } from 'node:module'; import { fileURLToPath } from 'node:url'; import { join } from 'node:path';";
const written = (code) => ({
  ...COMMONJS,
  'main.js': `const { createRequire } = require('module'); ${code}`,
});
function bundled(code, options = {}) {
  const stdin = { contents: HEAD + code };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    platform: 'node',
    write: false,
    logLevel: 'silent',
    ...options,
  });
  return { ...COMMONJS, 'main.js': outputFiles[0].text };
}

testFindings({
  "Rolldown's {}.url is an error": [ERROR, written('createRequire({}.url);')],
  "esbuild's import_meta is an error": [ERROR, bundled('createRequire(import.meta.url);')],
  'an emptied import.meta is found in minified code': [
    ERROR,
    bundled('fileURLToPath(import.meta.url);', { minify: true }),
  ],
  'an emptied import.meta is found as the base of a URL': [
    ERROR,
    bundled("console.log(new URL('a', import.meta.url));"),
  ],
  'an emptied import.meta.dirname is found in a join': [
    ERROR,
    bundled("join(import.meta.dirname, 'a');"),
  ],
  'an emptied import.meta is found behind a variable': [
    ERROR,
    bundled('const { log } = console, url = import.meta.url; log(url, createRequire(url));'),
  ],
  'an emptied import.meta under a condition is a warning': [
    'warning empty-import-meta main.js',
    bundled('if (process.argv[2]) createRequire(import.meta.url);'),
  ],
  'an emptied import.meta with a fallback passes': [
    [],
    bundled('createRequire(import.meta.url ?? __filename);'),
  ],
  'an emptied import.meta as the base of an absolute URL passes': [
    [],
    bundled("console.log(new URL('app://a', import.meta.url));"),
  ],
  'an emptied import.meta in a try passes': [
    [],
    bundled('try { createRequire(import.meta.url); } catch {}'),
  ],
  'a value that the bundler has defined passes': [
    [],
    bundled('createRequire(import.meta.url);', { define: { 'import.meta.url': '__filename' } }),
  ],
  'an object that is filled later passes': [
    [],
    written(
      'const a = {}, b = {}; a.url = __filename; Object.assign(b, a); createRequire(a.url); createRequire(b.url);',
    ),
  ],
});
