// Which section of the docs explains a problem.
import type { Code, Diagnostic } from './diagnostic.ts';

export const pageOf = (section: string): string => `docs/esm-rules.md#${section}`;

/** Any other code links to the section of its rule. */
export const SECTIONS: Record<string, Code[]> = {
  [pageOf('syntax-errors')]: [
    'not-javascript',
    'declared-twice',
    'commonjs-global-declared',
    'commonjs-global-twice',
  ],
  [pageOf('packages-that-cannot-be-bundled')]: [
    'package-needs-its-folder',
    'package-does-not-build',
    'package-has-addon',
  ],
  [pageOf('import-attributes')]: [
    'assert-removed',
    'assert-ignored',
    'with-too-new',
    'no-json-attribute',
  ],
  [pageOf('files-that-node-does-not-import')]: ['typescript-package', 'not-importable'],
  [pageOf('variable-imports-in-a-bundle')]: ['variable-import'],
  [pageOf('paths-that-lead-nowhere')]: [
    'no-file',
    'no-file-at-url',
    'no-file-matches',
    'bundler-misses-file',
    'page-needs-file',
    'window-needs-file',
  ],
  [pageOf('paths-that-depend-on-the-working-folder')]: ['relative-preload', 'in-working-folder'],
  [pageOf('files-that-the-packager-leaves-out')]: [
    'file-excluded',
    'file-moved-to-resources',
    'file-outside-app',
    'forge-ships-no-file',
    'no-packaged-entry',
    'path-leaves-output',
  ],
  [pageOf('addons-that-were-never-built')]: ['addon-not-built'],
  [pageOf('paths-that-a-package-does-not-have')]: [
    'not-exported',
    'no-file-in-package',
    'no-package-entry',
  ],
  [pageOf('generated-folders')]: ['generated-folder-left-out', 'generated-folder-missing'],
  [pageOf('packages-for-two-processes')]: ['package-of-other-process'],
  [pageOf('names-of-a-newer-electron')]: ['builtin-too-new', 'export-too-new'],
  'docs/build.md#typescript': ['decorator-metadata'],
  'docs/build.md#vites-spellings': ['import-meta-glob', 'vite-query-in-main'],
  'docs/packaging.md#local-pages': ['local-page-in-asar', 'local-page-not-packaged'],
  'docs/packaging.md#native-packages': ['addon-for-other-abi'],
  'docs/packaging.md#running-a-script-as-node': ['run-as-node'],
  'docs/upgrading.md': ['shell-lacks-export', 'shell-version'],
  'docs/web.md#handlers': ['node-on-web', 'main-value-on-web'],
  'docs/web.md#pages-and-urls': ['url-without-base'],
  'docs/vite.md': ['vite-not-installed', 'vite-refuses-path', 'vite-too-old'],
  'docs/vite.md#moving-existing-pages': ['needs-vite'],
};

export const linkOf = ({ code, rule }: Diagnostic): string | undefined =>
  Object.keys(SECTIONS).find((link) => SECTIONS[link]?.includes(code)) ?? (rule && pageOf(rule));
